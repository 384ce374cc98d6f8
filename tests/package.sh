#!/usr/bin/env bash
# Installs the crate both ways that users do, from its package and from a git URL, and runs each
# binary in an empty folder. The git install takes the last commit.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD

tests/need.sh libegl1 libegl-mesa0 libgl1-mesa-dri xvfb xauth libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A debug build in the tests' target folder shares their compiled dependencies. The crate itself
# runs little here, so optimizing it would cost more time than it saves.
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false

install_and_run() {
    local name=$1
    shift
    cargo install --locked --debug --target-dir "$root/target" --root "$work/$name" "$@"
    mkdir "$work/$name/empty"
    (
        cd "$work/$name/empty"
        unset DISPLAY WAYLAND_DISPLAY
        ledwall=../bin/ledwall
        $ledwall
        $ledwall render ledwall.png -o wall.png -e billboard3 -e bloom
        $ledwall render ledwall.png -o fast.png --preset stadium --engine fast
        test -s wall.png
        test -s fast.png
        $ledwall verify
        xvfb-run --auto-servernum $ledwall demo --window 640x480 --frames 3
    )
    echo "installed from $name: ok"
}

cargo package --locked --no-verify --allow-dirty --target-dir "$work"
tar -xzf "$work"/package/ledwall-*.crate -C "$work"

install_and_run the-package --path "$work"/ledwall-*/
install_and_run a-git-url --git "file://$root" --rev "$(git rev-parse HEAD)" ledwall

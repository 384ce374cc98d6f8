#!/usr/bin/env bash
# Usage: package.sh package|git
# Installs the crate as users do, from its package or from a git URL, and runs the binary in an
# empty folder. The git install takes the last commit.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD

tests/need.sh libegl1 libegl-mesa0 libgl1-mesa-dri xvfb xauth libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

case ${1-} in
package)
    cargo package --locked --no-verify --allow-dirty --target-dir "$work"
    tar -xzf "$work"/package/ledwall-*.crate -C "$work"
    from=(--path "$work"/ledwall-*/)
    ;;
git) from=(--git "file://$root" --rev "$(git rev-parse HEAD)" ledwall) ;;
*) echo "Give package or git" >&2 && exit 2 ;;
esac

# A debug build in the tests' target folder shares their compiled dependencies. The crate itself
# runs little here, so optimizing it would cost more time than it saves.
cargo install --locked --debug --target-dir "$root/target" --root "$work" \
    --config profile.dev.package.ledwall.opt-level=0 "${from[@]}"

mkdir "$work/empty"
cd "$work/empty"
unset DISPLAY WAYLAND_DISPLAY
ledwall=../bin/ledwall
$ledwall
$ledwall render ledwall.png -o wall.png -e billboard3 -e bloom
$ledwall render ledwall.png -o fast.png --preset stadium --engine fast
test -s wall.png
test -s fast.png
$ledwall verify
xvfb-run --auto-servernum $ledwall demo --window 640x480 --frames 3
echo "installed from $1: ok"

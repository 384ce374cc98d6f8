#!/usr/bin/env bash
# Usage: screenshot.sh FILE
# Checks `fit` and `diff` on a real screenshot of the part II shader in another program. FILE is
# display_color_dmd2.png from the Mission Pinball Framework's documentation, which is not part of
# this repository. Without it the status is 77, for "not run".
set -euo pipefail
if [[ ! -f ${1-} ]]; then
    echo "It needs display_color_dmd2.png, from the Mission Pinball Framework's documentation" >&2
    exit 77
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cp "$1" "$work/shot.png"
cd "$(dirname "$0")/.."
tests/need.sh libegl1 libegl-mesa0 libgl1-mesa-dri imagemagick jq
cargo test --locked --test suite --no-run
ledwall=$PWD/target/debug/ledwall
cd "$work"

"$ledwall" fit shot.png -o found.toml --json | jq --exit-status '
    .parameters == { pixelSize: 5, columns: 0, pixelRadius: 0.25, tolerance: 0.1 }
    and .pitch == 5 and .region == [79, 239, 640, 160]'

# The picture that went in.
convert -size 40x160 xc:#{ff0000,ffa500,ffff00,008000,0000ff,800080,ffc0cb,dddddd} \
    xc:#{bbbbbb,888888,666666,444444,333333,222222,111111,000000} +append png24:bars.png
"$ledwall" render bars.png -o ours.png --preset found.toml
"$ledwall" diff ours.png shot.png --align --tolerance 1 --json |
    jq --exit-status '.region == [79, 239, 640, 160] and .max_error <= 1'

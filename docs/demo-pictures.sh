#!/usr/bin/env bash
# Makes docs/pictures/demo*.jpg from the built-in poster. Needs ImageMagick.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --release
ledwall=$PWD/target/release/ledwall

# A JPEG that keeps the colour of single LEDs.
shot() {
    local name=docs/pictures/$1
    shift
    "$ledwall" demo --screenshot "$name.png" "$@"
    convert "$name.png" -sampling-factor 4:4:4 -quality 82 "$name.jpg"
    rm "$name.png"
}

shot demo --engine fast --camera -33,-3,21
shot demo-passes --engine reference --preset night --pass 4 --with source
shot demo-split --engine reference --zoom 2 --with split --window 1000x660 \
    -e curves:ramp=0/0,0.25/0.4,0.7/0.85,1/1 -e billboard2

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

shot demo --engine fast --night 0.85 --camera -36,-4,21.5
shot demo-passes --engine reference --preset night --pass 4 --with source
shot demo-split --engine reference --zoom 2 --with split --window 1000x600 \
    -e levels:minInput=0.05,gamma=1.2 -e billboard2

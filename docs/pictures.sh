#!/usr/bin/env bash
# Makes the pictures in docs/pictures/ from the built-in poster and the test card.
set -euo pipefail
cd "$(dirname "$0")/.."

cargo build --release
ledwall=$PWD/target/release/ledwall
card=$PWD/tests/reference/card.png
ramp=$PWD/tests/reference/ramp.png
mkdir -p docs/pictures
cd docs/pictures

effect() {
    "$ledwall" render "$card" -o "$1.png" -e "$1${2:+:$2}"
}

effect billboard1
effect billboard2
effect billboard3 luminanceSteps=5
effect billboard4 luminanceSteps=5,colorBoost=0.08,burntOutPercent=0.2
effect levels minInput=0.2,maxInput=0.9,gamma=0.6
effect brightness-contrast brightness=0.1,contrast=1.8
effect curves "ramp=$ramp"
effect bloom sigma=8

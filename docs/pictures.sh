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

# The gallery of led.md.
for wall in billboard3 led; do
    "$ledwall" demo --screenshot "far-$wall.png" --bare --window 420x280 --night 1 --camera 50,5,20 -e "$wall"
done
for preset in stadium transit pinball worn; do
    "$ledwall" demo --screenshot "$preset.jpg" --bare --window 768x384 --view flat --zoom 0.75 --preset "$preset"
done
for shape in round square rounded rgb; do
    "$ledwall" render "$card" -o "shape-$shape.png" --size 192x120 -e "led:columns=8,rows=5,shape=$shape,tolerance=0.04"
done

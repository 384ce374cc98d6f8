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
for swell in 0 1; do
    "$ledwall" demo --screenshot "swell-$swell.png" --bare --window 384x240 --view flat --zoom 1.5 -e "led:swell=$swell"
done
for preset in stadium transit pinball worn; do
    "$ledwall" demo --screenshot "$preset.jpg" --bare --window 768x384 --view flat --zoom 0.75 --preset "$preset"
done
for shape in round square rounded rgb smd; do
    "$ledwall" render "$card" -o "shape-$shape.png" --size 192x120 -e "led:columns=8,rows=5,shape=$shape,tolerance=0.04,swell=0"
done
"$ledwall" demo --screenshot close-up.jpg --bare --window 768x384 --view flat --zoom 5 --preset close-up
"$ledwall" render "$card" -o shape-core.png --size 192x120 -e led:columns=8,rows=5,core=0.7,tolerance=0.04,swell=0

# The three.js page, with the three.js that tests/run.sh installs.
page=$(mktemp -d)
trap 'rm -rf "$page"' EXIT
"$ledwall" export --target three -o "$page" -e led:pixelSize=8,swell=0.4,glow=0.25,core=0.5,emission=1.4,falloff=0.6
sed -i "s|https://cdn.jsdelivr.net/npm/three@[0-9.]*|file://$PWD/../../tests/npm/node_modules/three|; s|</style>|p { display: none; }&|" "$page/index.html"
sandbox=()
((EUID != 0)) || sandbox=(--no-sandbox)
chromium --headless "${sandbox[@]}" --use-angle=swiftshader --enable-unsafe-swiftshader --allow-file-access-from-files \
    --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync \
    --user-data-dir="$page/profile" --window-size=880,480 --virtual-time-budget=3000 --screenshot="$page/shot.png" "$page/index.html"
convert "$page/shot.png" -gravity north -crop 880x380+0+0 +repage -quality 92 -sampling-factor 1x1 three.jpg

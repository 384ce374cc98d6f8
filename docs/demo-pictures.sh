#!/usr/bin/env bash
# Makes the pictures of the demo and of the page in docs/pictures/. Needs ImageMagick, Xvfb, xdotool
# and Chromium.
set -euo pipefail
cd "$(dirname "$0")/.."

if [[ ${1-} != --on-xvfb ]]; then
    cargo build --release
    exec xvfb-run --auto-servernum --server-args '-screen 0 1280x720x24' docs/demo-pictures.sh --on-xvfb
fi

# Usage: shot NAME X Y OPTION...
# The real window with the pointer at X,Y, as a JPEG that keeps the colour of single LEDs.
# $THEN is more for xdotool to do there.
shot() {
    target/release/ledwall demo --window 1280x720 --with pause "${@:4}" &
    xdotool search --sync --onlyvisible --name '^ledwall$' mousemove "$2" "$3"
    sleep 2
    xargs --no-run-if-empty xdotool <<< "${THEN-}"
    # Until the opening hint has gone.
    sleep 6
    import -window root -sampling-factor 4:4:4 -quality 82 "docs/pictures/$1.jpg"
    kill $!
    wait $! || true
}

shot demo 0 0 --camera -33,-3,21
shot demo-region 565 395 --lesson 3 --set luminanceSteps=7 --camera -25,0,0.62
shot demo-passes 480 330 --lesson 9 --set passes=2 --pass 5
shot demo-split 0 0 --lesson 8 --with split
THEN='click 1 sleep 1 mousemove 400 600 click 5 sleep 1 mousemove 150 631 sleep 1 click 1 sleep 1 mousemove 0 0' \
    shot demo-trace 400 130 --lesson 3 --view flat --with source

mine=$(mktemp -d)
trap 'rm -r "$mine"' EXIT

target/release/ledwall demo --screenshot "$mine/billboard.png" --bare --window 1680x840 \
    --preset stadium --columns 128 --night 0.74 --camera -32,-3,18.5

# As root, Chromium starts only without its sandbox.
browser=(chromium --headless --use-angle=swiftshader --enable-unsafe-swiftshader --user-data-dir="$mine/profile"
    --disable-background-networking)
[[ $(id -u) != 0 ]] || browser+=(--no-sandbox)
"${browser[@]}" --window-size=1366,940 --virtual-time-budget=5000 --screenshot="$mine/page.png" \
    "file://$PWD/glsl/ready/index.html"
mogrify -path docs/pictures -format jpg -sampling-factor 4:4:4 -quality 85 "$mine"/{billboard,page}.png

# The exercise of star-leds.md.
sed -e "/^uniform float pixelRadius/a $(grep '^uniform sampler2D' docs/star-leds.md)" \
    -e "/^    gl_FragColor/i \\$(grep '^    gradient' docs/star-leds.md)" \
    glsl/tutorial/billboard2.frag > "$mine/billboard2.frag"
THEN='mousemove 400 600 click --repeat 12 5 sleep 1 mousemove 470 150' \
    shot demo-stars 0 0 --lesson 2 --view flat --zoom 2 --with source --shader-dir "$mine" \
    --set pixelSize=16 --set stencil=docs/pictures/star.png

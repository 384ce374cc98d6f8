#!/bin/sh
# HEADING
set -eu
here=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)

# shellcheck disable=SC2154 # derive sets the sizes
passes() {
    : PASSES
}

# derive NAME WIDTH HEIGHT: works out two formulas, as NAME_width and NAME_height.
derive() {
    width=$(calculate "$2") height=$(calculate "$3")
    eval "$1_width=$width $1_height=$height"
    sizes="$sizes,$1Width=(float)$width,$1Height=(float)$height"
}

calculate() {
    LC_ALL=C awk -v source_width="$source_width" -v source_height="$source_height" \
        -v output_width="$output_width" -v output_height="$output_height" "
        function floor(x) { return int(x) }
        function min(a, b) { return a < b ? a : b }
        function max(a, b) { return a > b ? a : b }
        BEGIN { print ($1) }"
}

# pass SHADER HEIGHT WIDTH...: draws a frame that is a stack of pictures of these widths.
pass() {
    shader=$1 height=$2
    shift 2
    width=$(printf '%s\n' "$@" | sort -n | tail -n 1)
    printf '\n!\tglshader\tfragment="%s"' "$(escape <"$here/$shader")"
    printf '\n\tuniforms="uniforms,%s"' "$sizes"
    frame "width=$width,height=$height"
}

# texture FILE TOP WIDTH HEIGHT: draws a picture into the room that the pass before left for it.
texture() {
    printf '\n!\tgloverlay\tlocation="%s"\toffset-y=%s\toverlay-width=%s\toverlay-height=%s' \
        "$(printf %s "$here/$1" | escape)" "$2" "$3" "$4"
    frame "width=$width,height=$height"
}

frame() {
    printf '\n!\tvideo/x-raw(memory:GLMemory),%s' "$1"
}

escape() {
    sed 's/["\\]/\\&/g'
}

fail() {
    printf '%s\n' "$@" >&2
    exit 2
}

is_size() {
    expr "$1" : '[1-9][0-9]*x[1-9][0-9]*$' >/dev/null
}

# elements SOURCE_SIZE OUTPUT_SIZE: tabs part its words, since gst-launch-1.0 would escape spaces.
elements() {
    source_width=${1%x*} source_height=${1#*x} output_width=${2%x*} output_height=${2#*x}
    sizes="sourceWidth=(float)$source_width,sourceHeight=(float)$source_height"
    sizes="$sizes,outputWidth=(float)$output_width,outputHeight=(float)$output_height"
    printf glcolorconvert
    frame format=RGBA,texture-target=2D
    passes
    printf '\n!\tidentity'
}

usage() {
    fail "usage: sh play.sh FILE [WxH [ELEMENT...]]" "       sh play.sh --print SOURCE_WxH OUTPUT_WxH"
}

[ $# -ge 1 ] || usage
[ $# -lt 2 ] || is_size "$2" || usage
if [ "$1" = --print ]; then
    is_size "${3-}" || usage
    elements "$2" "$3"
    echo
    exit
fi

# The stacks' sizes follow from the source's, so decode one frame to learn it.
file=$1
location="location=\"$(printf %s "$file" | escape)\""
source_size=$(gst-launch-1.0 -v filesrc "$location" ! decodebin ! videoconvert ! fakesink name=probe num-buffers=1 |
    sed -n 's/.*probe.*caps = .*[ ,]width=(int)\([0-9]*\), height=(int)\([0-9]*\).*/\1x\2/p' | tail -n 1)
[ -n "$source_size" ] || fail "$file: GStreamer finds no picture in it"
output_size=${2-$source_size}

if [ $# -gt 2 ]; then shift 2; else set -- glimagesink; fi
# One argument for each word: all of the shaders together may be too long for one.
set -f
IFS=$(printf '\t')
# shellcheck disable=SC2046
exec gst-launch-1.0 -q filesrc "$location" ! decodebin ! videoconvert ! glupload ! \
    $(elements "$source_size" "$output_size") ! "$@"

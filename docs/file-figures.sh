#!/usr/bin/env bash
# Prints the table of time and memory in performance.md. Needs ffmpeg and GNU time.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --quiet --release
ledwall=${CARGO_TARGET_DIR:-target}/release/ledwall
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# Seconds and peak memory of one `render` of the `day` preset, which must end with status $1.
measure() {
    local expected=$1 status=0 seconds kilobytes
    shift
    command time -q -f '%e %M' -o "$work/time" "$ledwall" render "$@" 2>"$work/said" || status=$?
    if ((status != expected)); then
        cat "$work/said" >&2
        exit 1
    fi
    read -r seconds kilobytes <"$work/time"
    printf ' %s s, %d MB |' "$seconds" $((kilobytes / 1024))
}

row() {
    printf '| %s |' "$1"
    for engine in reference fast; do
        measure "$2" "$work/$3" -o "$work/out.${3##*.}" --engine "$engine"
    done
    echo
}

# A moving test pattern of size $1, as file $2, of $3 frames.
pattern() {
    ffmpeg -v error -f lavfi -i "testsrc2=$1" -frames "${3:-1}" -q 2 "$work/$2"
}

echo '| Input | Reference engine | Fast engine |'
echo '|---|---|---|'
for case in 2:1732x1154 20:5478x3652 100:12248x8166; do
    pattern "${case#*:}" "${case%:*}.jpg"
    row "JPEG, ${case%:*} megapixels" 0 "${case%:*}.jpg"
done
for frames in 100 1000; do
    pattern 320x240 "$frames.gif" "$frames"
    row "GIF, 320x240, $frames frames" 0 "$frames.gif"
done
pattern 16x16 long.gif 50001
row 'Refusing a GIF of 50001 frames' 2 long.gif

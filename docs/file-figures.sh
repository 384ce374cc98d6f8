#!/usr/bin/env bash
# Prints the table of time and memory in performance.md. Needs ffmpeg and GNU time.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo build --quiet --release
ledwall=${CARGO_TARGET_DIR:-target}/release/ledwall
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# Seconds and peak memory of `render` with the `day` preset, in each engine.
row() {
    local seconds kilobytes
    printf '| %s |' "$1"
    for engine in reference fast; do
        command time -f '%e %M' -o "$work/time" \
            "$ledwall" render "$work/$2" -o "$work/out.${2##*.}" --engine "$engine" 2>"$work/said" ||
            { cat "$work/said" >&2 && false; }
        read -r seconds kilobytes <"$work/time"
        printf ' %s s, %d MB |' "$seconds" $((kilobytes / 1024))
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
    row "JPEG, ${case%:*} megapixels" "${case%:*}.jpg"
done
pattern 320x240 long.gif 1000
row 'GIF, 320x240, 1000 frames' long.gif

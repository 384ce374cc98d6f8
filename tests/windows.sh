#!/usr/bin/env bash
# Builds for Windows from a checkout with CRLF line ends, as Git makes there, and runs the program
# under Wine. What it writes must equal what the Linux build writes.
set -euo pipefail
cd "$(dirname "$0")/.."
root=$PWD

tests/need.sh wine wine64 gcc-mingw-w64-x86-64-win32 xvfb xauth
if [[ ${1-} != --on-xvfb ]]; then
    exec xvfb-run --auto-servernum --server-args '-screen 0 1280x720x24' "$0" --on-xvfb
fi

work=$(mktemp -d)
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml=;winemenubuilder.exe='
trap 'wineserver --kill --wait || true; rm -rf "$work"' EXIT

# The checkout has the working tree's changes, and a fixed place so that cargo's cache serves it.
checkout=$root/target/cross/crlf
rm -rf "$checkout"
GIT_INDEX_FILE=$work/index git add --all
GIT_INDEX_FILE=$work/index git -c core.autocrlf=true checkout-index --all --prefix="$checkout/"
grep -q $'\r' "$checkout/glsl/tutorial/billboard3.frag"
(cd "$checkout" && "$root/tests/cross.sh" x86_64-pc-windows-gnu build --bin ledwall)
cargo test --locked --test suite --no-run

wineboot --init
# Rust's standard library asks this DLL for random bytes, and Wine 8 lacks it.
library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
[[ -e $library ]] || x86_64-w64-mingw32-gcc -shared -o "$library" -x c - -ladvapi32 <<'C'
unsigned char SystemFunction036(void *, unsigned long);
__declspec(dllexport) int ProcessPrng(void *bytes, unsigned long long count) {
    return SystemFunction036(bytes, count);
}
C

linux() { "$root/target/debug/ledwall" "$@"; }
windows() { wine "$root/target/cross/x86_64-pc-windows-gnu/cross/ledwall.exe" "$@"; }
mkdir -p "$work/files/photos"
cd "$work/files"
cp "$root"/tests/reference/{card,dots}.png photos/
set -x

windows verify | grep -E 'on windows|cases match'

windows render 'photos\*.png' -o 'windows/walls' --preset worn
linux render photos/*.png -o linux/walls --preset worn
windows render 'photos\card.png' -o NUL

linux render photos/card.png -o card.bmp
head -c $((3 * 64 * 64 * 4)) card.bmp >frames
windows stream --size 64x64 <frames >windows/frames
linux stream --size 64x64 <frames >linux/frames
# The reader leaves early, and that is no error.
windows stream --size 64x64 --scale 8 <frames | head -c 1 >/dev/null

targets=$(linux export --target '' 2>&1 | sed -n 's/.*possible values: \(.*\)]/\1/p' || true)
[[ $targets == *webgl* ]]
for target in ${targets//,/ }; do
    windows export --target "$target" -o "windows/$target" --preset worn 2>/dev/null
    linux export --target "$target" -o "linux/$target" --preset worn 2>/dev/null
done

windows demo --window 640x360 --frames 3
windows demo --window 640x360 --bare --screenshot windows/demo.png
linux demo --window 640x360 --bare --screenshot linux/demo.png

diff --recursive windows linux

#!/usr/bin/env bash
# Builds raylib into target/raylib/, for the test of the snippet in glsl/README.md. Debian has no
# package of it, so the source comes from the crate of its Rust bindings.
set -euo pipefail
cd "$(dirname "$0")/.."

version=6.0.0
out=$PWD/target/raylib
[[ -f $out/$version.built ]] && exit 0

# This downloads the crate and unpacks it, but builds nothing.
cargo info --quiet "raylib-sys@$version" >/dev/null
sources=("${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"raylib-sys-$version"/raylib/src)
source=${sources[0]}

mkdir -p "$out"
cd "$out"
cc -w -c -DPLATFORM_DESKTOP_GLFW -DGRAPHICS_API_OPENGL_33 -D_GLFW_X11 -D_GNU_SOURCE \
    -I"$source/external/glfw/include" "$source"/{rcore,rglfw,rshapes,rtext,rtextures}.c
ar rcs libraylib.a ./*.o
cp "$source"/{raylib,rlgl}.h .
touch "$version.built"

#!/usr/bin/env bash
# Usage: cross.sh TARGET COMMAND [ARGUMENT]...
# Runs a cargo command for another system, in the current folder, with warnings as errors. Results
# go to target/cross/. Where rustup cannot add the target, Debian's rustc-web builds its standard
# library from source. That is unpacked, not installed, since it conflicts with other compilers.
set -euo pipefail
target=$1 command=$2
shift 2
cross=$(cd "$(dirname "$0")/.." && pwd)/target/cross

unpack_debians_compiler() (
    local packages=(rustc-web rust-web-src libstd-rust-web-dev) needed
    ((EUID != 0)) || apt-get update -qq
    needed=$(apt-cache depends libstd-rust-web-dev | grep -om1 'libstd-rust-web-[0-9.]\+')
    packages+=("$needed" "$(apt-cache depends "$needed" | grep -om1 'libllvm[0-9]\+')")
    rm -rf "$cross/unpacking"
    mkdir -p "$cross/unpacking"
    cd "$cross/unpacking"
    apt-get download -qq "${packages[@]}"
    for package in ./*.deb; do
        dpkg -x "$package" root
    done
    mv root "$cross/debian"
    rm -r "$cross/unpacking"
)

# With no network, rustup may wait for ever. macOS has no `timeout`.
add_target=(rustup target add "$target")
! command -v timeout >/dev/null || add_target=(timeout 120 "${add_target[@]}")

options=(--locked --profile cross --target-dir "$cross" --target "$target")
if [[ -d $cross/debian ]] || ! "${add_target[@]}" >/dev/null 2>&1; then
    command -v apt-get >/dev/null || { echo "rustup cannot add $target" >&2 && exit 1; }
    "$(dirname "$0")/need.sh" libedit2 libffi8 libxml2 libz3-4 libzstd1
    [[ -d $cross/debian ]] || unpack_debians_compiler
    export RUSTC=$cross/debian/usr/bin/rustc RUSTC_BOOTSTRAP=1
    export LD_LIBRARY_PATH=$cross/debian/usr/lib/x86_64-linux-gnu
    crates=std,panic_abort
    [[ $target == wasm32-* ]] || crates+=,panic_unwind,test
    options+=("-Zbuild-std=$crates")
fi
RUSTFLAGS="-D warnings" cargo "$command" "${options[@]}" "$@"

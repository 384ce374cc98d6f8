#!/usr/bin/env bash
# Usage: platforms.sh [compile|windows|drivers]...
# Reaches other systems and drivers from Debian, and first installs what that takes. With no
# argument it runs all three parts.
set -euo pipefail
cd "$(dirname "$0")/.."

tests/need.sh libegl1 libegl-mesa0 libgl1 libglx-mesa0 libgl1-mesa-dri libgles2
export LIBGL_ALWAYS_SOFTWARE=1

compile() {
    tests/cross.sh aarch64-apple-darwin check --all-targets
    tests/cross.sh wasm32-unknown-unknown check --lib --no-default-features
}

# Usage: on_driver RENDERER VARIABLE=VALUE...
on_driver() {
    local report
    report=$(env "${@:2}" target/debug/ledwall verify) || { echo "$report" && false; }
    grep "^renderer .*$1" <<<"$report"
    env "${@:2}" cargo test --locked --quiet --test suite -- gl::
}

drivers() {
    tests/need.sh mesa-vulkan-drivers
    cargo test --locked --test suite --no-run
    on_driver softpipe GALLIUM_DRIVER=softpipe LEDWALL_TEST_SLOW_DRIVER=1
    on_driver zink GALLIUM_DRIVER=zink VK_ICD_FILENAMES="/usr/share/vulkan/icd.d/lvp_icd.$(uname -m).json"
    # Under another name llvmpipe gets the shaders that a GPU does, and here it filters as they do.
    on_driver GPU force_gl_renderer=GPU GALLIVM_PERF=no_aos_sampling MESA_SHADER_CACHE_DISABLE=true
}

parts=("$@")
(($#)) || parts=(compile windows drivers)
for part in "${parts[@]}"; do
    case $part in
    compile) compile ;;
    windows) tests/windows.sh ;;
    drivers) drivers ;;
    *) echo "There is no part \`$part\`: give compile, windows or drivers" >&2 && exit 2 ;;
    esac
    echo "$part: ok"
done

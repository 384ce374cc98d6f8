#!/usr/bin/env bash
# Usage: platforms.sh [compile|windows|drivers|angle]...
# Reaches other systems and drivers from Debian, and first installs what that takes. With no
# argument it runs them all.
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
    # Its shader cache takes no notice of that setting, so this run has a cache of its own.
    on_driver GPU force_gl_renderer=GPU GALLIVM_PERF=no_aos_sampling \
        MESA_SHADER_CACHE_DIR="$PWD/target/gpu-shaders"
}

# As WebGL 1, from the oldest Chromium that Debian offers: later ones leave these libraries empty.
angle() {
    tests/need.sh gcc xvfb xauth libxnvctrl0
    cargo test --locked --test suite --no-run
    local folder=$PWD/target/angle version
    local libraries=$folder/usr/lib/chromium
    if [[ ! -d $libraries ]]; then
        version=$(apt-cache madison chromium-common | awk '{ print $3 }' | sort -V | head -n 1)
        mkdir -p "$folder"
        [[ -z $version ]] ||
            (cd "$folder" && apt-get download -qq "chromium-common=$version" && dpkg -x ./*.deb .)
    fi
    if ! grep -qs glRequestExtensionANGLE "$libraries/libGLESv2.so"; then
        echo "angle: NOT RUN, as Debian no longer offers a Chromium that has its libraries"
        return
    fi
    gcc -Wall -Werror -shared -fPIC tests/angle.c -o "$folder/libEGL.so.1" \
        -Wl,--no-as-needed "$libraries/libEGL.so" -ldl
    local ledwall=(xvfb-run -a env "LD_LIBRARY_PATH=$folder:$libraries"
        ANGLE_DEFAULT_PLATFORM=swiftshader target/debug/ledwall)
    "${ledwall[@]}" verify --gl es2 | tee "$folder/report"
    grep -q "^version .*ES 2.0 (ANGLE" "$folder/report"
    "${ledwall[@]}" demo -p stadium --gl es2 --window 640x360 --screenshot "$folder/demo.png"
}

parts=("$@")
(($#)) || parts=(compile windows drivers angle)
for part in "${parts[@]}"; do
    case $part in
    compile) compile ;;
    windows) tests/windows.sh ;;
    drivers) drivers ;;
    angle) angle ;;
    *) echo "There is no part \`$part\`: give compile, windows, drivers or angle" >&2 && exit 2 ;;
    esac
    echo "$part: done"
done

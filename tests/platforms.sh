#!/usr/bin/env bash
# Usage: platforms.sh compile|windows|drivers|angle|ffmpeg
# Reaches other systems, drivers and ffmpeg releases from Debian, and first installs what that takes.
# Status 77 means that the check could not be run.
set -euo pipefail
cd "$(dirname "$0")/.."

tests/need.sh libegl1 libegl-mesa0 libgl1 libglx-mesa0 libgl1-mesa-dri libgles2
export LIBGL_ALWAYS_SOFTWARE=1

not_run() {
    echo "NOT RUN: $1" >&2
    exit 77
}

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
    # Its name differs between releases, and zink hangs on one that is not there.
    local lavapipe
    lavapipe=$(find /usr/share/vulkan/icd.d -name lvp_icd.json -o -name "lvp_icd.$(uname -m).json" | grep -m 1 .)
    on_driver zink GALLIUM_DRIVER=zink VK_ICD_FILENAMES="$lavapipe"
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
    grep -qs glRequestExtensionANGLE "$libraries/libGLESv2.so" ||
        not_run "Debian no longer offers a Chromium that has ANGLE's libraries"
    gcc -Wall -Werror -shared -fPIC tests/angle.c -o "$folder/libEGL.so.1" \
        -Wl,--no-as-needed "$libraries/libEGL.so" -ldl
    local ledwall=(xvfb-run -a env "LD_LIBRARY_PATH=$folder:$libraries"
        ANGLE_DEFAULT_PLATFORM=swiftshader target/debug/ledwall)
    "${ledwall[@]}" verify --gl es2 | tee "$folder/report"
    grep -q "^version .*ES 2.0 (ANGLE" "$folder/report"
    "${ledwall[@]}" demo -p stadium --gl es2 --window 640x360 --screenshot "$folder/demo.png"
    "${ledwall[@]}" trace tests/reference/card.png --at 20,0 -e billboard4 --gl es3 | grep -E 'pixelBin +2, '
}

# Usage: on_ffmpeg FOLDER PACKAGE LACKING
on_ffmpeg() {
    local folder=$PWD/target/$1 features
    [[ -x $folder/bin/ffmpeg ]] || micromamba create --quiet --yes --prefix "$folder" --channel conda-forge "$2"
    features=$("$folder/bin/ffmpeg" -v error -filters && "$folder/bin/ffmpeg" -v error -encoders)
    [[ $features != *" $3 "* ]] || { echo "$2 was chosen for its lack of $3, but has it" >&2 && false; }
    # Its other programs stay off the PATH.
    mkdir -p "$folder/only"
    ln -sf "$folder"/bin/{ffmpeg,ffprobe} "$folder/only"
    "$folder/bin/ffmpeg" -version | sed -n 1p
    PATH=$folder/only:$PATH tests/run.sh files::video files::sequences
}

other_ffmpegs() {
    command -v micromamba >/dev/null || not_run "other releases of ffmpeg come through micromamba"
    on_ffmpeg ffmpeg-9 'ffmpeg=9' zscale
    on_ffmpeg ffmpeg-8-lgpl 'ffmpeg=8.0.1=lgpl*' libx264
}

case ${1-} in
compile | drivers | angle) "$1" ;;
ffmpeg) other_ffmpegs ;;
windows) tests/windows.sh ;;
*) echo "Give one of compile, windows, drivers, angle or ffmpeg" >&2 && exit 2 ;;
esac
echo "$1: passed"

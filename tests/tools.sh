# shellcheck shell=sh
# For run.sh: each thing that a test's `#[ignore = "needs ..."]` may name. It expects $tools, a
# folder at the start of the PATH, and $ledwall, the program.

# Usage: packages_of NEED
# Its Debian packages.
packages_of() {
    case $1 in
    Mesa) echo libegl1 libegl-mesa0 libgl1 libglx-mesa0 libgl1-mesa-dri libgles2 ;;
    lavapipe) echo mesa-vulkan-drivers ;;
    Xvfb) echo "$(packages_of Mesa)" xvfb libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0 ;;
    weston) echo "$(packages_of Mesa)" weston libwayland-client0 libwayland-egl1 ;;
    bash | ffmpeg | mpv | shellcheck | xdotool) echo "$1" ;;
    Chromium) echo chromium ;;
    glslangValidator) echo glslang-tools ;;
    GLFW) echo libglfw3-dev ;;
    "GNU time") echo time ;;
    GStreamer) echo gstreamer1.0-gl gstreamer1.0-plugins-base gstreamer1.0-plugins-good gstreamer1.0-tools ;;
    ImageMagick) echo imagemagick ;;
    libplacebo) echo ffmpeg ;;
    LÖVE) echo love ;;
    luacheck) echo lua-check ;;
    moderngl) echo python3-moderngl python3-pil ;;
    npm) found npm || echo npm ;;
    raylib) echo gcc libgl-dev libx11-dev libxcursor-dev libxi-dev libxinerama-dev libxrandr-dev ;;
    RetroArch) echo retroarch ;;
    setpriv) echo util-linux ;;
    stb) echo libstb-dev ;;
    "util-linux's script") echo bsdutils ;;
    *) echo "tests/tools.sh does not know \`$1\`" >&2 && return 1 ;;
    esac
}

# Usage: is_usable NEED
# Tries it. What needs no root is fetched or built first.
# shellcheck disable=SC2154
is_usable() {
    case $1 in
    Mesa) LIBGL_ALWAYS_SOFTWARE=1 "$ledwall" info | grep '^renderer.*llvmpipe' ;;
    lavapipe) ls /usr/share/vulkan/icd.d/lvp_icd*.json ;;
    Xvfb) is_usable Mesa && found Xvfb && has_library libXcursor && has_library libXi.so &&
        has_library libX11-xcb && has_library libxkbcommon-x11 ;;
    weston) is_usable Mesa && found weston && has_library libwayland-egl ;;
    # Fedora's own ffmpeg lacks these decoders.
    ffmpeg) found ffprobe && [ "$(ffmpeg -decoders | grep -cE '^ V[^ ]* (h264|hevc|libvpx-vp9) ')" = 3 ] ;;
    Chromium) has_timeout && adopt chromium reads_files chromium chromium-browser google-chrome ;;
    GLFW) echo '#include <GLFW/glfw3.h>' | cc -E - ;;
    stb) echo '#include <stb/stb_image.h>' | cc -E - ;;
    "GNU time") adopt time is_gnu time gtime ;;
    GStreamer) has_timeout && gst-inspect-1.0 glshader && gst-inspect-1.0 pngenc && gst-inspect-1.0 vp9dec ;;
    ImageMagick) convert -version | grep ImageMagick && found compare ;;
    libplacebo) ffmpeg -filters | grep " libplacebo " ;;
    LÖVE) found love ;;
    moderngl) /usr/bin/python3 -c 'import moderngl, PIL' ;;
    npm) [ -n "$(find tests/npm/node_modules/.package-lock.json -newer tests/npm/package-lock.json)" ] ||
        npm ci --prefix tests/npm --no-audit --no-fund ;;
    raylib) tests/raylib.sh ;;
    RetroArch) found retroarch ;;
    "util-linux's script") script --version | grep util-linux ;;
    *) found "$1" ;;
    esac
}

found() { command -v "$1" >/dev/null; }
has_library() { PATH=$PATH:/sbin ldconfig -p | grep "$1"; }
has_timeout() { adopt timeout is_gnu timeout gtimeout; }
is_gnu() { "$1" --version 2>&1 | grep -E 'GNU|coreutils'; }

# A snap starts, but sees no file in the temporary folder.
reads_files() (
    page=$(mktemp -d)
    trap 'rm -rf "$page"' EXIT
    echo seen >"$page/page.html"
    set -- "$1" --headless --disable-gpu --disable-background-networking --user-data-dir="$page"
    [ "$(id -u)" != 0 ] || set -- "$@" --no-sandbox
    timeout 60 "$@" --dump-dom "file://$page/page.html" | grep seen
)

# Usage: adopt NAME TRIAL PROGRAM...
# The first of these programs that passes the trial goes by NAME, as the tests call it.
# shellcheck disable=SC2154
adopt() (
    name=$1 trial=$2
    shift 2
    [ ! -e "$tools/$name" ] || return 0
    IFS=:
    for program in "$@"; do
        for folder in $PATH; do
            if [ -x "$folder/$program" ] && "$trial" "$folder/$program"; then
                printf '#!/bin/sh\nexec "%s" "$@"\n' "$folder/$program" >"$tools/$name"
                chmod +x "$tools/$name"
                return 0
            fi
        done
    done
    return 1
)

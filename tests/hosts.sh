#!/usr/bin/env bash
# Runs every export and ready-made file in the real program, and lints the scripts that they carry.
# On Debian it first installs those programs, and tests/npm/ pins the rest.
# Arguments go to the test harness: --nocapture prints each PSNR.
set -euo pipefail
cd "$(dirname "$0")/.."

mesa=(libegl1 libegl-mesa0 libgl1 libglx-mesa0 libgl1-mesa-dri libgles2 mesa-vulkan-drivers)
gstreamer=(gstreamer1.0-gl gstreamer1.0-plugins-base gstreamer1.0-plugins-good gstreamer1.0-tools)
linters=(lua-check shellcheck)
tests/need.sh "${mesa[@]}" xvfb ffmpeg mpv retroarch love chromium "${gstreamer[@]}" "${linters[@]}"
tests/need.sh gcc libglfw3-dev libstb-dev python3-moderngl python3-pil
tests/raylib.sh
command -v npm >/dev/null || tests/need.sh npm
npm ci --prefix tests/npm --no-audit --no-fund

export LIBGL_ALWAYS_SOFTWARE=1
cargo test --locked --test suite -- --include-ignored export::hosts:: "$@"

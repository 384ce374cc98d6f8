#!/usr/bin/env bash
# Runs the tests, including those that plain `cargo test` leaves out because they need Mesa or
# another program. Arguments go to the test harness: a name to filter by, say.
# The exports are tested in their hosts by hosts.sh.
set -euo pipefail
cd "$(dirname "$0")/.."

mesa=(libegl1 libegl-mesa0 libgl1 libglx-mesa0 libgl1-mesa-dri libgles2)
x11=(xvfb xdotool libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0)
wayland=(weston libwayland-client0 libwayland-egl1)
tools=(glslang-tools imagemagick ffmpeg chromium time bsdutils)
tests/need.sh "${mesa[@]}" "${x11[@]}" "${wayland[@]}" "${tools[@]}"

# These tests steer Mesa, and compare with programs on Xvfb. Plain `cargo test` uses the GPU.
export LIBGL_ALWAYS_SOFTWARE=1
cargo test --locked -- --include-ignored --skip export::hosts:: "$@"

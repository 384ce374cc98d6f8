#!/usr/bin/env bash
# The checks that .ci/run has no time for: the long runs of tests, and other systems, drivers and
# ffmpeg releases. Run them after a change to GL, contexts, video, comparing or the dependencies.
set -euo pipefail
cd "$(dirname "$0")/.."
export CI=true

# These rely on things that no clone can install. Status 77 says that one did not run.
not_run=()
if_possible() {
    local status=0
    "$@" || status=$?
    if ((status == 77)); then not_run+=("$*"); else return $status; fi
}

tests/run.sh ::slow_ export::hosts
if_possible tests/platforms.sh ffmpeg
tests/platforms.sh windows
tests/platforms.sh drivers
if_possible tests/platforms.sh angle
if_possible tests/screenshot.sh "${PINBALL_SCREENSHOT:-../shared/screenshots/pinball-colour-bars.png}"
tests/package.sh git

if ((${#not_run[@]})); then
    printf 'NOT RUN: %s\n' "${not_run[@]}"
    echo "Every other check passed."
else
    echo "Every check ran, and passed."
fi

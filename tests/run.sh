#!/bin/sh
# Runs every test that this machine can, and ends with a list of the rest and what they need. As
# root on Debian or Ubuntu it first installs that. Under CI=true, a test that cannot run is a failure.
# Arguments go to the test harness: a name to filter by, say.
set -eu
cd "$(dirname "$0")/.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tools=$work/bin ledwall=${CARGO_TARGET_DIR:-target}/debug/ledwall
mkdir "$tools"
PATH=$tools:$PATH
# shellcheck source=tests/tools.sh
. tests/tools.sh

# Asked for benchmarks, the harness runs no test, and prints each with its reason to be ignored.
cargo test --locked --test suite -- --bench --format pretty --color never "$@" >"$work/listing"
sed -n 's/^test \(.*\) \.\.\. ignored/\1/p' "$work/listing" >"$work/tests"
# A line for each test and each of its needs.
awk -F ', needs ' '{ for (n = split($2, needs, /, | and /); n > 0; n--) print $1, needs[n] }' \
    "$work/tests" >"$work/pairs"
cut -d ' ' -f 2- "$work/pairs" | sort -u >"$work/needs"

packages=$(packages_of Mesa)
while read -r need; do
    packages="$packages $(packages_of "$need")"
done <"$work/needs"
# shellcheck disable=SC2046,SC2086
tests/need.sh $(printf '%s\n' $packages | sort -u) || true

: >"$work/lacking"
while read -r need; do
    is_usable "$need" </dev/null >"$work/trial" 2>&1 && continue
    echo "$need" >>"$work/lacking"
    [ "${CI-}" != true ] || tail "$work/trial" >&2
done <"$work/needs"
while read -r name need; do
    if grep -qxF "$need" "$work/lacking"; then echo "$name"; fi
done <"$work/pairs" | sort -u >"$work/skipped"

# Many tests steer Mesa, or compare with programs on Xvfb. Without it, the GPU draws.
if is_usable Mesa >/dev/null 2>&1; then
    export LIBGL_ALWAYS_SOFTWARE=1
fi
# Mesa ignores $HOME. If the user's real one cannot be written, it says so among our messages.
export XDG_CACHE_HOME="${XDG_CACHE_HOME:-$work}"
status=0
# shellcheck disable=SC2046
cargo test --locked --no-fail-fast -- --include-ignored $(sed 's/^/--skip /' "$work/skipped") "$@" || status=$?

if [ ! -s "$work/skipped" ]; then
    echo "No test was left out."
    exit $status
fi
# As `--skip` does, this matches any part of a name.
grep -F -f "$work/skipped" "$work/tests" >"$work/not-run"
echo "NOT RUN: $(grep -c '' "$work/not-run") tests"
sed 's/^/  /' "$work/not-run"
echo "This machine lacks:"
while read -r need; do
    debian=$(packages_of "$need")
    echo "  $need${debian:+ (on Debian: $debian)}"
done <"$work/lacking"
if [ "${CI-}" = true ]; then
    echo "Under CI=true, no test may be left out." >&2
    exit 1
fi
exit $status

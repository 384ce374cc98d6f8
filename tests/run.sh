#!/bin/sh
# Runs the tests that this machine can, and ends with a list of the rest and what they need. As root
# on Debian or Ubuntu it first installs that. Under CI=true, a test that cannot run is a failure.
# Arguments go to the test harness: a name to filter by, say. With none, the run is quick: it leaves
# the tests named slow_... to slow.sh, and two in three of the chains for each export's real host.
set -eu
cd "$(dirname "$0")/.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tools=$work/bin ledwall=${CARGO_TARGET_DIR:-target}/debug/ledwall
mkdir "$tools"
PATH=$tools:$PATH
# shellcheck source=tests/tools.sh
. tests/tools.sh

if [ $# = 0 ]; then
    set -- --skip ::slow_
    export LEDWALL_TEST_QUICK=1
fi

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
# Most of the tests' time goes into compiling shaders for small pictures. So llvmpipe does not
# optimize them, and every program shares one cache. Mesa also complains among our messages if its
# usual one cannot be written.
export GALLIVM_PERF="${GALLIVM_PERF-nopt}" MESA_SHADER_CACHE_DIR="$work/shaders"
# One more than the cores, as tests wait for windows and for their turn at the driver.
export RUST_TEST_THREADS="${RUST_TEST_THREADS:-$(($(getconf _NPROCESSORS_ONLN) + 1))}"
status=0
# The unit tests run little, and optimizing the crate a second time would take a minute.
cargo test --locked --lib --config profile.dev.package.ledwall.opt-level=0 -- "$@" || status=$?
# shellcheck disable=SC2046
cargo test --locked --test suite -- --include-ignored $(sed 's/^/--skip /' "$work/skipped") "$@" || status=$?
cargo test --locked --doc -- "$@" || status=$?

if [ ! -s "$work/skipped" ]; then
    echo "This machine lacks nothing that these tests need."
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

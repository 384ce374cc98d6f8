#!/bin/sh
# Usage: need.sh PACKAGE...
# Installs those of these Debian packages that are missing, as root or under CI=true. Anywhere else
# it changes nothing, and only names them.
set -eu

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    exit 0
fi

missing=
for package in "$@"; do
    if [ "$(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null | sort -u)" != installed ]; then
        missing="$missing $package"
    fi
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" = 0 ]; then
    as_root=
elif [ "${CI-}" = true ] && sudo -n true 2>/dev/null; then
    as_root=sudo
else
    echo "Not installed:$missing" >&2
    exit 0
fi

$as_root apt-get update -qq
# Ubuntu has no package `chromium`, and apt would take a snap for it.
set --
for package in $missing; do
    [ -z "$(apt-cache madison "$package")" ] || set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0
echo "Installing the packages that the tests need: $*" >&2
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"

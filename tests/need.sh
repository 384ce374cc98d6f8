#!/usr/bin/env bash
# Usage: need.sh PACKAGE...
# Installs those of these Debian packages that are missing. On other systems it names them.
set -euo pipefail

if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "These tests need your system's equivalents of the Debian packages: $*" >&2
    exit 0
fi

missing=()
for package in "$@"; do
    if [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null | sort -u) != installed ]]; then
        missing+=("$package")
    fi
done
((${#missing[@]})) || exit 0

echo "Installing the packages that the tests need: ${missing[*]}" >&2
as_root=(env)
((EUID == 0)) || as_root=(sudo env)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"

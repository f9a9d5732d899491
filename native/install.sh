#!/usr/bin/env bash
# Installs the missing Debian or Ubuntu packages of the named groups in packages.txt.
#   native/install.sh run test
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)

wanted=()
for group in "${@:-run}"; do
    read -ra packages <<<"$(awk -v group="$group" '$1 == group { printf "%s ", $2 }' "$here/packages.txt")"
    wanted+=("${packages[@]}")
done

if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu, so nothing is installed. See to the equivalents of: ${wanted[*]}" >&2
    exit 0
fi

missing=()
for package in "${wanted[@]}"; do
    [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

as_root=()
if [ "$(id -u)" -ne 0 ]; then
    command -v sudo >/dev/null || { echo "Have an administrator run: apt-get install ${missing[*]}" >&2; exit 1; }
    as_root=(sudo)
fi
echo "Installing with apt-get: ${missing[*]}"
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null

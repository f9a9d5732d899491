#!/usr/bin/env bash
# Installs what is missing, then runs build.cake. For example: ./build.sh --target=Example
set -euo pipefail
cd "$(dirname "$0")"

if ! command -v dotnet >/dev/null; then
    echo "The .NET 10 SDK is needed, and \"dotnet\" is not on the path." >&2
    exit 1
fi

# Only the target counts, since a filter may hold any word.
target=$(echo " $*" | tr '[:upper:]' '[:lower:]' | sed -nE 's/.* --target[= ]([a-z]+).*/\1/p')
case "$target" in
    lint | format | publish | pack) ;;
    example) native/install.sh run ;;
    pictures) native/install.sh run test pictures ;;
    *) native/install.sh run test ;;
esac

# No build server outlives the build.
export MSBUILDDISABLENODEREUSE=1 DOTNET_CLI_USE_MSBUILD_SERVER=0 UseSharedCompilation=false DOTNET_NOLOGO=1
dotnet tool restore --verbosity quiet >/dev/null
exec dotnet cake build.cake "$@"

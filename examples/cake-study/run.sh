#!/usr/bin/env bash
# Runs build.cake with the addin that "./build.sh --target=Pack" made, and the Cake of this checkout.
source "$(dirname "$0")/../common.sh"
export SCHA_FEED="${SCHA_FEED:-$(cd "$here/../../artifacts/packages" && pwd)}"
cp "$here/build.cake" "$here/job.toml" .

# A copy of an earlier pack with the same version would hide the new one.
rm -rf tools
script=$PWD/build.cake
cd "$here" && dotnet cake "$script"

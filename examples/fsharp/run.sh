#!/usr/bin/env bash
# Runs rough-box.fsx with the packages that "./build.sh --target=Pack" made. It needs no network.
source "$(dirname "$0")/../common.sh"
export SCHA_FEED="${SCHA_FEED:-$(cd "$here/../../artifacts/packages" && pwd)}"
export SCHA_RESTORED="${NUGET_PACKAGES:-$HOME/.nuget/packages}"
cp "$here/rough-box.fsx" .
cp "$here/packed.config" nuget.config

# A cached copy of an earlier pack with the same version would hide the new one, so the cache is a new one too.
cache=$(mktemp -d)
trap 'rm -rf "$cache"' EXIT
export NUGET_PACKAGES=$cache

# F# Interactive restores in a project elsewhere, which is told of the sources, and to fetch no second FSharp.Core.
RestoreConfigFile=$PWD/nuget.config DisableImplicitFSharpCoreReference=true dotnet fsi rough-box.fsx

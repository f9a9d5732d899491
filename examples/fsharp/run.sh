#!/usr/bin/env bash
# Runs rough-box.fsx with the packages that "./build.sh --target=Pack" made. It needs no network.
source "$(dirname "$0")/../common.sh"
use_packed_packages
cp "$here/rough-box.fsx" .

# F# Interactive restores in a project elsewhere, which is told of the sources, and to fetch no second FSharp.Core.
RestoreConfigFile=$PWD/nuget.config DisableImplicitFSharpCoreReference=true dotnet fsi rough-box.fsx

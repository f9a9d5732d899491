#!/usr/bin/env bash
# Builds and runs the program with the packages that "./build.sh --target=Pack" made. It needs no network.
source "$(dirname "$0")/../common.sh"
use_packed_packages
cp "$here"/*.cs "$here/OwnCode.csproj" .

# It is a project of its own, even where this folder lies inside the checkout.
dotnet run --disable-build-servers -p:ImportDirectoryBuildProps=false -p:ImportDirectoryPackagesProps=false -p:NuGetAudit=false

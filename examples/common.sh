# Sourced by each example's run.sh: finds scha, and moves to the output folder given as the first argument (default: out).
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
PATH="${SCHA_FOLDER:-$here/../../artifacts/scha}:$PATH"
mkdir -p "${1:-out}"
cd "${1:-out}"

# make_part NAME turns NAME.geo beside the example into NAME.step.
make_part() { gmsh "$here/$1.geo" -0 -o "$1.step" -v 0 >/dev/null; }

# use_packed_packages has NuGet take our packages from "./build.sh --target=Pack", and all others from where the build left them.
# A cached copy of an earlier pack with the same version would hide the new one, so the cache is a new one too.
use_packed_packages() {
    export SCHA_FEED="${SCHA_FEED:-$(cd "$here/../../artifacts/packages" && pwd)}"
    export SCHA_RESTORED="${NUGET_PACKAGES:-$HOME/.nuget/packages}"
    cp "$here/../packed.config" nuget.config
    NUGET_PACKAGES=$(mktemp -d)
    export NUGET_PACKAGES
    trap 'rm -rf "$NUGET_PACKAGES"' EXIT
}

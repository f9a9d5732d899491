# Sourced by each example's run.sh: finds scha, and moves to the output folder given as the first argument (default: out).
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
PATH="${SCHA_FOLDER:-$here/../../artifacts/scha}:$PATH"
mkdir -p "${1:-out}"
cd "${1:-out}"

# make_part NAME turns NAME.geo beside the example into NAME.step.
make_part() { gmsh "$here/$1.geo" -0 -o "$1.step" -v 0 >/dev/null; }

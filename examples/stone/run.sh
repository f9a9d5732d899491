#!/usr/bin/env bash
# A stone given as STL, as a scanner would give it, made rough all over and across its edges.
source "$(dirname "$0")/../common.sh"
gmsh "$here/stone.geo" -2 -clmax 2 -o stone.stl -v 0 >/dev/null

scha mesh stone.stl --face all --hurst 0.8 --rms 0.25 --wavelengths 3,12 --seed 1 -o stone.inp -o stone.vtu

#!/usr/bin/env bash
# The paper's example: indices 10 to 40 of a patch, stretched over the top of a box, at two refinements.
# A synthetic patch with the radius and Hurst exponent of the paper's stone stands in for its scan.
source "$(dirname "$0")/../common.sh"
make_part box

scha generate --hurst 0.95 --rms 1.2 --radius 24 --wavelengths 1.15,50 --seed 10 -o patch.scha.json
for size in 1 0.5; do
    scha mesh box.step --face z=max --roughness patch.scha.json --indices 10,40 --mapping stretch --size $size \
        -o box-$size.inp -o box-$size.vtu
done

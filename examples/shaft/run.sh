#!/usr/bin/env bash
# A small patch covers a shaft's whole seat at true scale, with no seam.
source "$(dirname "$0")/../common.sh"
make_part shaft

scha generate --hurst 0.8 --rms 50um --radius 6 --wavelengths 1.2,3 --seed 1 -o patch.scha.json
scha mesh shaft.step --face "type=cylinder and largest" --roughness patch.scha.json -o shaft.inp -o shaft.vtu

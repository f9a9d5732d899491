#!/usr/bin/env bash
# The main job: a STEP part and a coefficient file in, a rough volume mesh out.
source "$(dirname "$0")/../common.sh"
make_part flange

scha generate --hurst 0.8 --rms 0.1 --radius 27 --wavelengths 2.5,10 --seed 1 -o rough.scha.json
scha faces flange.step
scha mesh flange.step --face z=max --roughness rough.scha.json -o flange.inp -o flange.vtu -o flange.msh

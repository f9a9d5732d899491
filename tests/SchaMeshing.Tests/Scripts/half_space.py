"""half_space.py REFERENCE HEIGHTS SIDE DEPTH FORCE...

Presses a rigid flat on a square steel layer with the reference solver, and prints the contact fraction, the approach, the mean gap and the
stiffness at each force. HEIGHTS is a text matrix at the centres of cells, which is mirrored.
"""
import json
import os
import sys

import numpy as np

sys.path.insert(0, os.path.dirname(sys.argv[1]))
import halfspace

heights = np.loadtxt(sys.argv[2])
side, depth, *forces = map(float, sys.argv[3:])
heights = halfspace.mirrored(heights - heights.mean())
kernel = halfspace.compliance(heights.shape, (2 * side, 2 * side), 210000, 0.3, depth)
rows, pressure = [], None
for force in forces:
    pressure, gap, approach = halfspace.solve(heights, kernel, force / side**2, 1e-7, pressure)
    closer = halfspace.solve(heights, kernel, 1.02 * force / side**2, 1e-7, pressure)[1]
    rows.append({"fraction": halfspace.area_fraction(pressure), "approach": approach, "gap": gap.mean(),
                 "stiffness": 0.02 * force / (gap.mean() - closer.mean())})
print(json.dumps(rows))

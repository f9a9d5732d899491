"""half_space_curve.py REFERENCE HEIGHTS WIDTH HEIGHT periodic|mirrored PRESSURE...: the reference's curve at E* = 1."""
import importlib.util
import json
import sys

import numpy as np

spec = importlib.util.spec_from_file_location("reference", sys.argv[1])
reference = importlib.util.module_from_spec(spec)
spec.loader.exec_module(reference)

heights = np.loadtxt(sys.argv[2])
sides = np.array([float(sys.argv[4]), float(sys.argv[3])])
if sys.argv[5] == "mirrored":
    y, x = np.indices(heights.shape)
    plane = np.column_stack([np.ones(heights.size), x.ravel(), y.ravel()])
    heights -= (plane @ np.linalg.lstsq(plane, heights.ravel(), rcond=None)[0]).reshape(heights.shape)
    heights, sides = reference.mirrored(heights), 2 * sides
kernel = reference.compliance(heights.shape, sides, 1, 0)


def point(load):
    pressure, gap, _ = reference.solve(heights, kernel, load, tolerance=1e-12)
    step = 1e-3 * load
    below, above = (reference.solve(heights, kernel, load + change, 1e-12, pressure)[1].mean() for change in (-step, step))
    return {"area_fraction": reference.area_fraction(pressure), "mean_gap": gap.mean(), "stiffness": 2 * step / (below - above)}


print(json.dumps([point(float(load)) for load in sys.argv[6:]]))

"""Has NumPy and SciPy write a surface of 14 x 11 points, 2 apart, in one of the ways that users do: scan_arrays.py KIND PATH"""
import sys

import numpy as np
from scipy.io import savemat

kind, path = sys.argv[1:]
row, column = np.mgrid[:11, :14]
x, y = 2.0 * column, 2.0 * row
z = np.round(0.5 * np.sin(0.9 * column + 0.3 * row + 0.2) + 0.3 * np.cos(1.3 * row) + 0.0137, 4)
points = np.c_[x.ravel(), y.ravel(), z.ravel()]
first = (14 * row + column)[:-1, :-1].ravel()
faces = np.r_[np.c_[first, first + 1, first + 15], np.c_[first, first + 15, first + 14]]

arrays = {
    "matrix": z,
    "small": z[:4, :5],
    "fortran": np.asfortranarray(z),
    "big-endian": z.astype(">f4")[None],
    "list": points,
    "rows": points.T.copy(),
    "planes": np.stack([x, y, z]),
    "triples": np.dstack([x, y, z]),
    "complex": z * 1j,
}
workspaces = {
    "heights": {"intensity": 3 * z + 9, "Z": z, "note": "text", "dx": 2.0},
    "surf": {"X": x, "Y": y, "Z": z},
    "sides": {"x": x[0], "y": y[:, 0], "z": z},
    "cloud": {"pts": points},
    "paper": {"f": faces + 1.0, "v": points},
    "from-zero": {"tri": faces.T.astype("int32"), "xyz": points.T},
    "structure": {"fv": {"vertices": points, "faces": (faces + 1).astype("uint16")}},
}
if kind in arrays:
    np.save(path, arrays[kind])
else:
    savemat(path, workspaces[kind], do_compression=kind != "structure")
print("{}")

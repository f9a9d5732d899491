"""Workspaces in the layout of the paper's code.

    workspace.py read FILE.mat               prints thetas, phis and rec
    workspace.py cap|sphere|hemisphere FILE.mat plain|packed
                                             first writes a random one, from SciPy's special functions
"""
import json
import sys

import numpy as np
from scipy.io import loadmat, savemat
from scipy.optimize import brentq
from scipy.special import factorial, hyp2f1, lpmv

TOP, CAP = 4, np.radians(25)


def series(l, m, theta):
    return np.sin(theta) ** m * hyp2f1(m - l, m + l + 1, m + 1, np.sin(theta / 2) ** 2)


def degrees(m):
    def slope(l):
        return series(l, m, CAP + 1e-5) - series(l, m, CAP - 1e-5)
    grid = np.arange(m + 0.3, 60, 0.5)
    return [0.0] * (m == 0) + [brentq(slope, a, b, xtol=1e-13) for a, b in zip(grid, grid[1:]) if slope(a) * slope(b) < 0]


def haines(l, m):
    if m == 0:
        return 1
    p = (l / m) ** 2 - 1
    return (2.0 ** -m / np.sqrt(m * np.pi) * ((l + m) / (l - m)) ** (l / 2 + 0.25) * p ** (m / 2)
            * np.exp(-(1 + 1 / p) / (12 * m) + (1 + 3 / p ** 2 + 4 / p ** 3) / (360 * m ** 3)))


def write(kind, path, packed):
    rng = np.random.default_rng(1)
    theta = rng.uniform(0, {"cap": CAP, "hemisphere": np.pi / 2, "sphere": np.pi}[kind], 60)
    phi = rng.uniform(-np.pi, np.pi, 60)
    basis, table = np.zeros((60, (TOP + 1) ** 2), complex), np.zeros((TOP + 1, TOP + 1))
    for m in range(TOP + 1):
        roots = degrees(m) if kind == "cap" else None
        for k in range(m, TOP + 1):
            if kind == "cap":
                # Like the authors' tables, this one skips a root.
                l = table[k, m] = roots[k - m + (k == TOP and m == 1)]
                row, f = m, haines(l, m) * series(l, m, theta)
            else:
                x, c = (np.cos(theta), 4) if kind == "sphere" else (2 * np.cos(theta) - 1, 2)
                row, f = -m, np.sqrt((2 * k + 1) * factorial(k - m) / (c * np.pi * factorial(k + m))) * lpmv(m, k, x)
            basis[:, k * k + k + row] = f * np.exp(1j * m * phi)
            basis[:, k * k + k - row] = (-1) ** m * f * np.exp(-1j * m * phi)
    q = 0.1 * (rng.normal(size=((TOP + 1) ** 2, 3)) + 1j * rng.normal(size=((TOP + 1) ** 2, 3)))
    q[3] += [10, 10j * (1 if packed else -1), 0]
    variables = {"name": "stone", "options": {"plot": True}, "huge": np.zeros((700, 700)), "qm_k": q,
                 "thetas": theta[:, None], "phis": phi[:, None], "rec": (basis @ q).real}
    if kind == "cap":
        variables.update(theta_c=CAP, eigen_table=table)
    savemat(path, variables, do_compression=packed)


if sys.argv[1] != "read":
    write(sys.argv[1], sys.argv[2], sys.argv[3] == "packed")
saved = loadmat(sys.argv[2])
print(json.dumps({"thetas": saved["thetas"].ravel().tolist(), "phis": saved["phis"].ravel().tolist(), "rec": saved["rec"].tolist()}))

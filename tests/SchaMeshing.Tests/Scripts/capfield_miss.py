"""The largest distance of a mesh's rough nodes from the independent evaluator's surface, over its RMS height.

    capfield_miss.py TOOLS MESH.inp FILE.scha.json CX,CY,CZ NX,NY,NZ
"""
import sys

import numpy as np

sys.path.insert(0, sys.argv[1])
import audit_inp  # noqa: E402
import capfield  # noqa: E402

centre, normal = (np.array(text.split(","), float) for text in sys.argv[4:6])
x = np.eye(3)[1 if abs(normal[0]) >= np.sqrt(0.5) else 0]
x = x - (x @ normal) * normal
x /= np.linalg.norm(x)
p = audit_inp.Mesh(sys.argv[2]).points("rough") - centre
exact = capfield.height(capfield.load(sys.argv[3]), p @ x, p @ np.cross(normal, x), indices=(2, np.inf))
print(abs(p @ normal - exact).max() / exact.std())

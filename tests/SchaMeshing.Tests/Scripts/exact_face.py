"""Compares a written rectangular face with the surface that docs/meshing.md promises for one copy of a patch.

    exact_face.py DECK.inp FILE.scha.json REQUEST

REQUEST is JSON. "corner", "first_edge" and "second_edge" give the smooth face, whose outward normal is the cross product of
the edges. The other keys are optional, and are those of a job file's face: indices, wavelengths, origin, rotate, fade, and
scale, rms or rms_slope.
"""
import json
import sys

import numpy as np

from cap_surface import CapSurface
from deck import Deck, sample_facets

# Points along each edge of the face for its level. With 200, the level is within 2e-4 of its limit, creases of the fade included.
GRID = 200


class ExactFace:
    def __init__(self, path, request):
        self.patch = CapSurface(path, request.get("indices"), request.get("wavelengths"))
        self.corner = np.array(request["corner"], float)
        self.edges = np.array([request["first_edge"], request["second_edge"]], float)
        self.lengths = np.linalg.norm(self.edges, axis=1)
        self.normal = np.cross(*self.edges) / self.lengths.prod()

        # Place: the model's x, or its y where the normal is within 45 degrees of x, turned counter-clockwise.
        axis = np.eye(3)[1 if abs(self.normal[0]) >= np.sqrt(0.5) else 0]
        x = axis - (axis @ self.normal) * self.normal
        x /= np.linalg.norm(x)
        turn = np.radians(request.get("rotate", 0))
        self.x = np.cos(turn) * x + np.sin(turn) * np.cross(self.normal, x)
        self.y = np.cross(self.normal, self.x)
        self.origin = np.array(request.get("origin", self.corner + self.edges.sum(axis=0) / 2))

        # The widest disc on a rectangle is as wide as its shorter edge.
        self.fade = request.get("fade", min(max(self.patch.wavelengths), self.lengths.min() / 10))

    def unfaded(self, points):
        return self.patch.height((points - self.origin) @ self.x, (points - self.origin) @ self.y)

    def envelope(self, points):
        if self.fade == 0:
            return 1
        along = (points - self.corner) @ self.edges.T / self.lengths
        t = np.clip(np.minimum(along, self.lengths - along).min(axis=-1) / self.fade, 0, 1)
        return 3 * t ** 2 - 2 * t ** 3

    def height(self, points):
        """Before the level is set."""
        return self.envelope(points) * self.unfaded(points)

    def levels(self):
        """Sq, Sdq, and Sq without the fade, before the level is set. The two grids differ so that no point is on a crease."""
        shares = np.meshgrid((np.arange(GRID) + 0.5) / GRID, (np.arange(GRID + 1) + 0.5) / (GRID + 1))
        points = self.corner + np.stack(shares, axis=-1) @ self.edges
        heights = self.height(points)
        step = 1e-7 * self.lengths.min()
        slopes = [(self.height(points + step * way) - heights) / step for way in (self.x, self.y)]
        return heights.std(), np.sqrt(np.mean(np.hypot(*slopes) ** 2)), self.unfaded(points).std()


def compare(deck, face, request):
    sq, sdq, sq_unfaded = face.levels()
    scale = request.get("scale", 1)
    if "rms" in request:
        scale = request["rms"] / sq
    if "rms_slope" in request:
        scale = request["rms_slope"] / sdq

    # The nodes' shape and their level are told apart, since the product samples the level at fewer points.
    nodes = deck.points[deck.node_sets["rough"]]
    written, exact = (nodes - face.corner) @ face.normal, face.height(nodes)
    written_scale = (written @ exact) / (exact @ exact)

    # The distance of the facets from the exact surface, along their own normals.
    points, areas = sample_facets(deck, "rough")
    weights = areas @ face.normal
    above = (points - face.corner) @ face.normal - written_scale * face.height(points)
    distances = above * weights / np.linalg.norm(areas, axis=1)

    return {
        "furthest_node": abs(written / written_scale - exact).max() / sq,
        "written_scale": written_scale,
        "scale": scale,
        "sq": written_scale * sq,
        "sdq": written_scale * sdq,
        "sq_unfaded": written_scale * sq_unfaded,
        "deviation": np.sqrt(np.average(distances ** 2, weights=weights)) / (written_scale * sq),
        "fade": face.fade,
        "wavelengths": [min(face.patch.wavelengths), max(face.patch.wavelengths)]}


if __name__ == "__main__":
    asked = json.loads(sys.argv[3])
    print(json.dumps(compare(Deck(sys.argv[1]), ExactFace(sys.argv[2], asked), asked)))

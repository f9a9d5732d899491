"""Prints the RMS height and slope of a written surface, from its facets alone, over the smooth shape that it stands on.

    measure_face.py DECK.inp SURFACE plane                  a plane across z
    measure_face.py DECK.inp SURFACE disc X Y RADIUS        the same, within a circle
    measure_face.py DECK.inp SURFACE cylinder RADIUS        about the z axis
    measure_face.py DECK.inp SURFACE sphere RADIUS          about the origin
"""
import json
import sys

import numpy as np

from deck import Deck, sample_facets

path, surface, shape = sys.argv[1:4]
sizes = [float(text) for text in sys.argv[4:]]
points, areas = sample_facets(Deck(path), surface)

# The smooth shape's normal under each point, and the factor by which each axis of a tangent grows at that height.
if shape in ("plane", "disc"):
    heights = points[:, 2]
    normals = np.array([0.0, 0.0, 1.0])
    growth = np.ones_like(points)
    area_growth = 1
else:
    round_axes = np.array([1, 1, shape == "sphere"])
    radii = np.linalg.norm(points * round_axes, axis=1)
    heights = radii - sizes[0]
    normals = points * round_axes / radii[:, None]
    growth = np.where(round_axes, radii[:, None] / sizes[0], 1)
    area_growth = (radii / sizes[0]) ** (round_axes.sum() - 1)

# Slopes and means are per unit of the smooth shape's length and area.
along_normal = (areas * normals).sum(axis=1, keepdims=True)
slopes = np.linalg.norm(growth * (areas / along_normal - normals), axis=1)
weights = abs(along_normal[:, 0]) / area_growth
if shape == "disc":
    weights *= np.linalg.norm(points[:, :2] - sizes[:2], axis=1) < sizes[2]

mean = np.average(heights, weights=weights)
print(json.dumps({
    "sq": np.sqrt(np.average((heights - mean) ** 2, weights=weights)),
    "sdq": np.sqrt(np.average(slopes ** 2, weights=weights))}))

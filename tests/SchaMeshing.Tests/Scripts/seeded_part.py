"""Makes the part of a seed, as STEP, or as the STL that OpenCASCADE gives at a random tolerance: seeded_part.py SEED FOLDER

Prints its kind, its file and its volume. The kinds take turns, and each comes as STEP and as STL in turn.
"""
import json
import math
import os
import random
import sys

import gmsh

occ = gmsh.model.occ
seed = int(sys.argv[1])
draw = random.Random(seed).uniform


def solid(tag):
    return [(3, tag)]


def solids(entities):
    return [entity for entity in entities if entity[0] == 3]


def prism(corners, height):
    points = [occ.addPoint(x, y, 0) for x, y in corners]
    lines = [occ.addLine(point, points[(i + 1) % len(points)]) for i, point in enumerate(points)]
    return solids(occ.extrude([(2, occ.addPlaneSurface([occ.addCurveLoop(lines)]))], 0, 0, height))


def booleans():
    """A block with a boss, upright holes, a cross bore and a dimple, which may run into each other."""
    width, depth, height = draw(25, 45), draw(20, 30), draw(8, 14)
    part = solid(occ.addBox(0, 0, 0, width, depth, height))
    boss = occ.addCone(draw(8, width - 8), depth / 2, height / 2, 0, 0, height, draw(5, 7), draw(2, 4.5))
    part, _ = occ.fuse(part, solid(boss))
    tools = [occ.addCylinder(draw(4, width - 4), draw(4, depth - 4), -1, 0, 0, 40, draw(1, 3)) for _ in range(int(draw(1, 4)))]
    tools.append(occ.addCylinder(draw(5, width - 5), -1, height / 2, draw(-4, 4), depth + 2, 0, draw(1, 3)))
    tools.append(occ.addSphere(draw(5, width - 5), 0, draw(0, height), draw(2, 4)))
    for tool in tools:
        part, _ = occ.cut(part, solid(tool))


def fillets():
    """A block, a wedge or a stepped shaft, with all its edges rounded."""
    choice = draw(0, 3)
    if choice < 1:
        part = solid(occ.addBox(0, 0, 0, draw(15, 40), draw(12, 25), draw(8, 15)))
    elif choice < 2:
        part = prism([(0, 0), (draw(25, 40), 0), (draw(12, 22), draw(15, 25)), (draw(-5, 5), draw(12, 20))], draw(8, 15))
    else:
        head = solid(occ.addCylinder(0, 0, 0, 0, 0, draw(8, 15), draw(11, 15)))
        part, _ = occ.fuse(head, solid(occ.addCylinder(0, 0, 1, 0, 0, draw(25, 45), draw(4, 6))))
    occ.synchronize()
    faces = gmsh.model.getBoundary(part, oriented=False)
    edges = {abs(tag) for face in faces for _, tag in gmsh.model.getBoundary([face], oriented=False)}
    rounded = [edge for edge in sorted(edges) if choice < 2 or gmsh.model.getType(1, edge) == "Circle"]
    occ.fillet([part[0][1]], rounded, [draw(0.4, 2.2)])


def thread():
    """A round thread: a circle that wobbles about the axis as it rises, under a hexagonal head."""
    radius, pitch, turns, sections = draw(4, 6), draw(2.5, 4), int(draw(2, 5)), 12
    wobble = draw(0.08, 0.14) * pitch
    wires = []
    for i in range(turns * sections + 1):
        angle = 2 * math.pi * i / sections
        wires.append(occ.addWire([occ.addCircle(wobble * math.cos(angle), wobble * math.sin(angle), 3 + pitch * i / sections, radius)]))
    shank = solids(occ.addThruSections(wires))
    head = prism([(1.8 * radius * math.cos(i * math.pi / 3), 1.8 * radius * math.sin(i * math.pi / 3)) for i in range(6)], draw(3.3, 4))
    occ.fuse(head, shank)


def gear():
    """Teeth with arcs for flanks, a bore and a keyway."""
    teeth, module = int(draw(9, 28)), draw(1, 2.5)
    pitch = teeth * module / 2

    def point(tooth, turn, rise):
        angle = 2 * math.pi * (tooth + turn) / teeth
        return occ.addPoint((pitch + rise * module) * math.cos(angle), (pitch + rise * module) * math.sin(angle), 0)

    profile = [(-0.31, -1.2), (-0.25, 0), (-0.11, 1), (0.11, 1), (0.25, 0), (0.31, -1.2)]
    points = [[point(tooth, turn, rise) for turn, rise in profile] for tooth in range(teeth)]
    curves = []
    for own, following in zip(points, points[1:] + points[:1]):
        curves += [occ.addSpline(own[:3]), occ.addLine(own[2], own[3]), occ.addSpline(own[3:]), occ.addLine(own[5], following[0])]
    part = solids(occ.extrude([(2, occ.addPlaneSurface([occ.addCurveLoop(curves)]))], 0, 0, draw(3, 6) * module))
    bore = draw(0.25, 0.45) * pitch
    occ.cut(part, solid(occ.addCylinder(0, 0, -1, 0, 0, 40, bore)) + solid(occ.addBox(0, -bore / 4, -1, 1.2 * bore, bore / 2, 40)))


def thin_wall():
    """A cup, an open box or a dome, with a hole in its wall."""
    size, height, wall, choice = draw(10, 18), draw(10, 25), draw(0.4, 1.2), draw(0, 3)
    if choice < 1:
        outside, inside = occ.addCylinder(0, 0, 0, 0, 0, height, size), occ.addCylinder(0, 0, wall, 0, 0, height, size - wall)
    elif choice < 2:
        outside = occ.addBox(-size, -size, 0, 2 * size, 2 * size, height)
        inside = occ.addBox(wall - size, wall - size, wall, 2 * (size - wall), 2 * (size - wall), height)
    else:
        outside, inside = occ.addSphere(0, 0, 0, size, angle1=0), occ.addSphere(0, 0, 0, size - wall)
    part, _ = occ.cut(solid(outside), solid(inside))
    occ.cut(part, solid(occ.addCylinder(0, 0, 5, 0, 30, 0, draw(1, 3))))


kinds = [booleans, fillets, thread, gear, thin_wall]
kind = kinds[seed % len(kinds)]
gmsh.initialize(readConfigFiles=False)
gmsh.option.setNumber("General.Terminal", 0)
kind()
occ.synchronize()

# Only the solids are written, without the curves and points that they were built from.
for dimension in (2, 1, 0):
    occ.remove([entity for entity in gmsh.model.getEntities(dimension) if len(gmsh.model.getAdjacencies(*entity)[0]) == 0])
    occ.synchronize()
path = os.path.join(sys.argv[2], f"{kind.__name__}-{seed}." + ("stl" if seed // len(kinds) % 2 else "step"))
gmsh.option.setNumber("Mesh.StlLinearDeflection", 10 ** draw(-2.3, -1))
gmsh.option.setNumber("Mesh.StlAngularDeflection", draw(0.15, 0.5))
gmsh.option.setNumber("Mesh.Binary", 1)
volume = sum(occ.getMass(*body) for body in gmsh.model.getEntities(3))

# OpenCASCADE prints while it writes.
result = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)
gmsh.write(path)
print(json.dumps({"kind": kind.__name__, "path": path, "volume": volume}), file=result, flush=True)

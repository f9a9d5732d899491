"""Reads a .msh and a .vtu with Gmsh and meshio, and prints what each finds."""
import json
import sys

import gmsh
import meshio
import numpy as np

msh, vtu = sys.argv[1:]
found = {}

gmsh.initialize([], False)
gmsh.option.setNumber("General.Terminal", 0)
gmsh.open(msh)
model = gmsh.model
kind = model.mesh.getElementTypes(3)[0]
points, weights = model.mesh.getIntegrationPoints(kind, "Gauss4")
jacobians = model.mesh.getJacobians(kind, points)[1].reshape(-1, len(weights))
found["gmsh"] = {
    "nodes": len(model.mesh.getNodes()[0]),
    "volume": float((jacobians @ weights).sum()),
    "least_jacobian": float(jacobians.min()),
    "groups": {model.getPhysicalName(dim, tag): sum(len(model.mesh.getElements(dim, e)[1][0]) for e in model.getEntitiesForPhysicalGroup(dim, tag))
               for dim, tag in model.getPhysicalGroups()}}

mesh = meshio.gmsh.read(msh)
tags = np.concatenate(mesh.cell_data["gmsh:physical"])
found["meshio_msh"] = {"nodes": len(mesh.points), "groups": {name: int((tags == tag).sum()) for name, (tag, _) in mesh.field_data.items()}}

grid = meshio.read(vtu)
tags = np.concatenate([grid.cell_data["body"][0].ravel(), grid.cell_data["side_face"][0].ravel()])
found["meshio_vtu"] = {
    "nodes": len(grid.points),
    "groups": {name: int((tags == tag).sum()) for name, (tag, _) in grid.field_data.items()},
    "same_as_msh": bool(np.array_equal(grid.points, mesh.points) and np.array_equal(
        grid.cells[0].data, np.vstack([c.data for c in mesh.cells if c.type.startswith("tetra")]))),
    "highest": float(grid.point_data["height"].max()),
    "least_quality": float(grid.cell_data["quality"][0].min())}
print(json.dumps(found))

"""Reads a .msh with GetFEM and a .bdf with meshio, and prints what each finds."""
import json
import sys

import getfem
import meshio

getfem.util_trace_level(0)
getfem.util_warning_level(0)
mesh = getfem.Mesh("import", "gmsh", sys.argv[1])
rule = getfem.MeshIm(mesh, getfem.Integ("IM_TETRAHEDRON(5)"))
bulk = meshio.read(sys.argv[2], "nastran")
print(json.dumps({
    "measures": {int(tag): getfem.asm_generic(rule, 0, "1", int(tag)) for tag in mesh.regions()},
    "bdf_nodes": bulk.points.tolist(),
    "bdf_first": bulk.cells[0].data[0].tolist(),
    "bdf_elements": sum(len(block.data) for block in bulk.cells)}))

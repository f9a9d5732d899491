using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>The edge length that is wanted at a point of the entity with this dimension and tag.</summary>
internal delegate double SizeFunction(int dim, int tag, Vector3d point);

/// <summary>Gmsh's numbers for its linear elements.</summary>
internal enum ElementKind
{
    Line = 1,
    Triangle = 2,
    Tetrahedron = 4,
}

/// <summary>Nodes of Gmsh's mesh. <c>Parameters</c> has one number a node on a curve, two on a face, or none.</summary>
internal sealed record MeshNodes(nuint[] Tags, Vector3d[] Points, double[] Parameters);

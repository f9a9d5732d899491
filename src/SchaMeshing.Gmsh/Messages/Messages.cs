using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>What the parent asks of the worker. Each request stands alone, so a new worker can take over from a dead one.</summary>
internal enum Request : byte
{
    Describe,
    ReadCad,
    MeshCad,
    Fill,
}

/// <summary>How a request ended. The result follows, or else a <see cref="Failure"/>.</summary>
internal enum Outcome : byte
{
    Done,
    Failed,
}

internal enum CadKind : byte
{
    Step,
    Iges,
    Brep,
    Box,
    Cylinder,
    Sphere,
    Tube,
}

internal enum FillMethod : byte
{
    Hxt,
    Delaunay,
}

internal sealed record GmshInfo(string Library, string Version, bool HasOpenCascade);

/// <summary>A CAD file's content or a primitive's size, and the factor from its lengths to the model's.</summary>
internal sealed record CadSource(CadKind Kind, byte[] Content, Vector3d Size, double Scale)
{
    /// <summary>Of a tube, whose size is its radius, its inner radius and its height: how far it goes round, in radians.</summary>
    public double Angle { get; init; }
}

/// <summary>A face as OpenCASCADE measures it. <c>Surface</c> is Gmsh's name for its kind.</summary>
internal sealed record CadFace(string Surface, double Area, Vector3d Centroid, Vector3d[] Vertices);

/// <summary>A solid, with the indices of its faces.</summary>
internal sealed record CadSolid(int[] Faces, double Volume);

/// <summary>A CAD model, and a mesh of its faces that follows their curvature. The facets are not yet oriented.</summary>
internal sealed record CadModel(CadFace[] Faces, CadSolid[] Solids, FacedSurface Surface, bool Sewn);

/// <summary>Asks for a mesh of the faces with the given indices.</summary>
internal sealed record SurfaceRequest(CadSource Source, SizeField Field, int[] Faces, bool Careful);

/// <summary>Asks for tetrahedra inside a closed surface, whose triangles have three <c>Corners</c> each.</summary>
internal sealed record FillRequest(Vector3d[] Points, int[] Corners, SizeField Field, FillMethod Method);

/// <summary>Tetrahedra, four nodes each. Node numbers run through the given surface's vertices and on through <c>Inner</c>.</summary>
internal sealed record Filling(Vector3d[] Inner, int[] Tetrahedra);

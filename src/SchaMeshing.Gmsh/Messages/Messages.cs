using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>What the parent asks of the worker. No request needs an earlier one, so a new worker can take over from a dead one.</summary>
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
internal sealed record CadModel(CadFace[] Faces, CadSolid[] Solids, FacedSurface Surface, ImportRepairs Repairs);

/// <summary>What it took to get solids from a file.</summary>
/// <param name="SewingTolerance">The widest gap that could be closed in sewing loose faces; 0 if the file has solids.</param>
/// <param name="LeftOutFaces">How many faces belong to no solid.</param>
/// <param name="Voids">How many sewn shells lie in another, and were taken for its voids.</param>
internal readonly record struct ImportRepairs(double SewingTolerance, int LeftOutFaces, int Voids);

/// <summary>How faces are meshed.</summary>
/// <param name="Careful">Whether Gmsh uses its slower mesher, which copes with worse surfaces.</param>
/// <param name="Tessellated">The bodies that Gmsh does not mesh: OpenCASCADE's own tessellation of them is remeshed.</param>
internal sealed record FaceMethod(bool Careful, BodySet Tessellated)
{
    public static readonly FaceMethod Usual = new(Careful: false, BodySet.None);
}

/// <summary>Bodies by their indices, or all however many there are.</summary>
internal sealed record BodySet(int[] Listed, bool IsAll = false)
{
    public static readonly BodySet None = new([]);
    public static readonly BodySet All = new([], IsAll: true);

    public bool Contains(int body) => IsAll || Listed.Contains(body);
}

/// <summary>Facets, and the places of those of their nodes that could not be projected onto the true geometry.</summary>
internal sealed record CadMesh(FacedSurface Surface, Vector3d[] Unprojected);

/// <summary>Asks for a model and its reference mesh.</summary>
internal sealed record ReadRequest(CadSource Source, FaceMethod Method);

/// <summary>Asks for a mesh of the faces with the given indices.</summary>
internal sealed record SurfaceRequest(CadSource Source, SizeField Field, int[] Faces, FaceMethod Method);

/// <summary>Asks for tetrahedra inside a closed surface, whose triangles have three <c>Corners</c> each.</summary>
internal sealed record FillRequest(Vector3d[] Points, int[] Corners, SizeField Field, FillMethod Method);

/// <summary>Tetrahedra, four nodes each. Node numbers run through the given surface's vertices and on through <c>Inner</c>.</summary>
internal sealed record Filling(Vector3d[] Inner, int[] Tetrahedra);

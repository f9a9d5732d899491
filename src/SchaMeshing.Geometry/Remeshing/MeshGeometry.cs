namespace SchaMeshing.Geometry;

/// <summary>The faces and curves of a mesh donor, as something to project onto.</summary>
internal sealed class MeshGeometry
{
    /// <summary>A misfit of 1 in slope: one less the cosine of the angle between the normals, which is then about 37°.</summary>
    private const double AllowedSlope = 0.2;

    /// <summary>A misfit of 1 in distance: from the centroid to the face, in lengths of the longest edge.</summary>
    private const double AllowedDistance = 0.06;

    private readonly Tessellation surface;
    private readonly Groups faces;
    private readonly Once<TriangleTree>?[] trees;
    private readonly FaceType[] types;

    public MeshGeometry(SplitMesh split)
    {
        surface = split.Surface;
        types = split.Types;
        Features = new FeatureCurves(split);
        faces = new Groups(surface.FaceOf, types.Length);
        trees = [.. types.Select((_, face) => faces[face].Count == 0 ? null : new Once<TriangleTree>(() => TreeOf(face)))];
    }

    public FeatureCurves Features { get; }

    public EditableSurface Editable() => new(surface.Mesh, surface.FaceOf, Features.CurveOf);

    public bool IsPlane(int face) => types[face] == FaceType.Plane;

    public Vector3d OnCurve(int curve, Vector3d p) => Features.Curves[curve].Closest(p).Point;

    /// <summary>The closest point of the face. On a plane, <paramref name="p"/> must already lie in it.</summary>
    public SurfacePoint OnFace(int face, Vector3d p, Vector3d facing)
    {
        if (types[face] == FaceType.Plane)
            return new SurfacePoint(p, surface.Normals[3 * faces[face][0]]);
        Hit hit = trees[face]!.Value.Closest(p, facing);
        return surface.At(faces[face][hit.Triangle], hit.Weights);
    }

    /// <summary>How badly a triangle follows the face, in slope or in distance. Up to 1 is good enough.</summary>
    public double Misfit(int face, Triangle triangle)
    {
        Vector3d normal = triangle.Normal;
        SurfacePoint foot = OnFace(face, triangle.Centroid, normal);
        double inSlope = (1 - normal.Dot(foot.Normal)) / AllowedSlope;
        double inDistance = foot.Position.DistanceTo(triangle.Centroid) / (AllowedDistance * triangle.LongestEdge);
        return Math.Max(inSlope, inDistance);
    }

    private TriangleTree TreeOf(int face) => new([.. faces[face].Select(t => surface.Mesh[t])]);
}

namespace SchaMeshing;

/// <summary>One face of a donor.</summary>
public sealed record DonorFace
{
    /// <summary>A face has a mean direction if its projection along that keeps more than this share of its area.</summary>
    private const double LeastProjectedShare = 0.02;

    /// <summary>A smaller component of a normal is rounding, and is made zero.</summary>
    private const double LeastComponent = 1e-12;

    internal DonorFace() { }

    /// <summary>The number that the selector <c>id=</c> and the set <c>face_ID</c> use, from 1.</summary>
    public int Id { get; internal init; }

    /// <summary>The number of the solid that the face bounds, from 1.</summary>
    public int Body { get; internal init; }

    /// <summary>The shape.</summary>
    public FaceType Type { get; internal init; }

    /// <summary>
    /// The least id among the faces of a mesh that make one plane, cylinder, cone, sphere or torus together; otherwise its own.
    /// <c>largest</c> and <c>near=</c> select such a shape whole.
    /// </summary>
    public int ShapeId { get; internal init; }

    /// <summary>The name that the CAD file gives the face, if any.</summary>
    public string? Name { get; internal init; }

    /// <summary>The area.</summary>
    public double Area { get; internal init; }

    /// <summary>The centre of area. On a curved face, or one with holes, it need not lie on the face.</summary>
    public Vector3d Centroid { get; internal init; }

    /// <summary>The mean outward normal, as a unit vector; zero where the face has no mean direction, as on a whole cylinder.</summary>
    public Vector3d Normal { get; internal init; }

    /// <summary>Whether it is meshed on the facets of a mesh file, which may stand for something smoother.</summary>
    internal bool HasFacets { get; init; }

    /// <summary>A face measured from its triangles.</summary>
    internal static DonorFace Of(int index, int body, FaceType type, TriangleMesh mesh, IEnumerable<int> triangles)
    {
        double area = 0;
        Vector3d moment = default;
        Vector3d areaVector = default;
        foreach (int t in triangles)
        {
            Triangle triangle = mesh[t];
            area += triangle.Area;
            moment += triangle.Area * triangle.Centroid;
            areaVector += triangle.AreaVector;
        }
        return new DonorFace
        {
            Id = index + 1,
            ShapeId = index + 1,
            Body = body + 1,
            Type = type,
            Area = area,
            Centroid = area > 0 ? moment / area : mesh[triangles.First()].A,
            Normal = MeanNormal(areaVector, area),
        };
    }

    private static Vector3d MeanNormal(Vector3d areaVector, double area)
    {
        static double Clean(double component) => Math.Abs(component) < LeastComponent ? 0 : component;
        Vector3d normal = areaVector.Length > LeastProjectedShare * area ? areaVector.Unit() : default;
        return new Vector3d(Clean(normal.X), Clean(normal.Y), Clean(normal.Z)).Unit();
    }
}

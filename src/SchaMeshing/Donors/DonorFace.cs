namespace SchaMeshing;

/// <summary>One face of a donor.</summary>
public sealed record DonorFace
{
    internal DonorFace() { }

    /// <summary>The number that the selector <c>id=</c> and the set <c>face_ID</c> use, from 1.</summary>
    public int Id { get; internal init; }

    /// <summary>The number of the solid that the face bounds, from 1.</summary>
    public int Body { get; internal init; }

    /// <summary>The shape.</summary>
    public FaceType Type { get; internal init; }

    /// <summary>The name that the CAD file gives the face, if any.</summary>
    public string? Name { get; internal init; }

    /// <summary>The area.</summary>
    public double Area { get; internal init; }

    /// <summary>The centre of area. On a curved face, or one with holes, it need not lie on the face.</summary>
    public Vector3d Centroid { get; internal init; }

    /// <summary>The mean outward normal, as a unit vector; zero where the face has no mean direction, as on a whole cylinder.</summary>
    public Vector3d Normal { get; internal init; }

    /// <summary>A face measured from its triangles.</summary>
    internal static DonorFace Of(int index, int body, FaceType type, TriangleMesh mesh, IEnumerable<int> triangles)
    {
        (double area, Vector3d moment, Vector3d normal) = triangles
            .Select(t => mesh[t])
            .Aggregate((Area: 0.0, Moment: default(Vector3d), Normal: default(Vector3d)), (sum, t) =>
                (sum.Area + t.Area, sum.Moment + t.Area * t.Centroid, sum.Normal + t.AreaVector)
            );
        Vector3d unit = normal.Length > 0.02 * area ? normal.Unit() : default;
        static double Clean(double component) => Math.Abs(component) < 1e-12 ? 0 : component;
        return new DonorFace
        {
            Id = index + 1,
            Body = body + 1,
            Type = type,
            Area = area,
            Centroid = area > 0 ? moment / area : mesh[triangles.First()].A,
            Normal = new Vector3d(Clean(unit.X), Clean(unit.Y), Clean(unit.Z)).Unit(),
        };
    }
}

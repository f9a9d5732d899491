namespace SchaMeshing.Geometry;

/// <summary>A quadratic triangle: its corners and its mid-side nodes.</summary>
internal readonly record struct CurvedFacet(Vector3d A, Vector3d B, Vector3d C, Vector3d AB, Vector3d BC, Vector3d CA)
{
    /// <summary>Dunavant's six-point rule, exact to degree 4: barycentric points, and weights that sum to 1.</summary>
    public static readonly (Vector3d At, double Weight)[] Rule =
    [
        .. Orbit(0.445948490915965, 0.223381589678011),
        .. Orbit(0.091576213509771, 0.109951743655322),
    ];

    /// <summary>The barycentric coordinates of each of the six nodes.</summary>
    public static readonly Vector3d[] Places =
    [
        Vector3d.UnitX,
        Vector3d.UnitY,
        Vector3d.UnitZ,
        new(0.5, 0.5, 0),
        new(0, 0.5, 0.5),
        new(0.5, 0, 0.5),
    ];

    public Triangle Flat => new(A, B, C);

    public double Area
    {
        get
        {
            double sum = 0;
            foreach ((Vector3d at, double weight) in Rule)
                sum += weight * AreaVector(at).Length;
            return sum;
        }
    }

    /// <summary>From three or six nodes.</summary>
    public static CurvedFacet Of(ReadOnlySpan<Vector3d> points, ReadOnlySpan<int> nodes) =>
        nodes.Length == 3
            ? Straight(new Triangle(points[nodes[0]], points[nodes[1]], points[nodes[2]]))
            : new(points[nodes[0]], points[nodes[1]], points[nodes[2]], points[nodes[3]], points[nodes[4]], points[nodes[5]]);

    public static CurvedFacet Straight(Triangle t) =>
        new(t.A, t.B, t.C, Vector3d.Midpoint(t.A, t.B), Vector3d.Midpoint(t.B, t.C), Vector3d.Midpoint(t.C, t.A));

    /// <summary>The point with the given barycentric weights.</summary>
    public Vector3d At(Vector3d w) =>
        w.X * (2 * w.X - 1) * A
        + w.Y * (2 * w.Y - 1) * B
        + w.Z * (2 * w.Z - 1) * C
        + 4 * (w.X * w.Y * AB + w.Y * w.Z * BC + w.Z * w.X * CA);

    /// <summary>The derivatives towards B and towards C, from A.</summary>
    public (Vector3d U, Vector3d V) Tangents(Vector3d w)
    {
        Vector3d fromA = (4 * w.X - 1) * A + 4 * (w.Y * AB + w.Z * CA);
        Vector3d towardsB = (4 * w.Y - 1) * B + 4 * (w.X * AB + w.Z * BC);
        Vector3d towardsC = (4 * w.Z - 1) * C + 4 * (w.Y * BC + w.X * CA);
        return (towardsB - fromA, towardsC - fromA);
    }

    /// <summary>The normal at a point, as long as the facet's area would be if it were stretched like this everywhere.</summary>
    public Vector3d AreaVector(Vector3d w)
    {
        (Vector3d u, Vector3d v) = Tangents(w);
        return 0.5 * u.Cross(v);
    }

    /// <summary>The signed volume of the cone from <paramref name="apex"/> to this facet.</summary>
    public double ConeVolume(Vector3d apex)
    {
        double sum = 0;
        foreach ((Vector3d at, double weight) in Rule)
            sum += weight * AreaVector(at).Dot(At(at) - apex);
        return sum / 3;
    }

    /// <summary>The least area stretch at the corners, over that of the flat triangle. At 0 the facet folds.</summary>
    public double LeastStretch()
    {
        Vector3d flat = Flat.AreaVector;
        double atA = AreaVector(Vector3d.UnitX).Dot(flat);
        double atB = AreaVector(Vector3d.UnitY).Dot(flat);
        double atC = AreaVector(Vector3d.UnitZ).Dot(flat);
        double least = Math.Min(atA, Math.Min(atB, atC));
        return flat.LengthSquared > 0 ? least / flat.LengthSquared : 0;
    }

    /// <summary>The three points of a symmetric rule that have two coordinates equal to <paramref name="a"/>.</summary>
    private static (Vector3d, double)[] Orbit(double a, double weight) =>
        [(new(1 - 2 * a, a, a), weight), (new(a, 1 - 2 * a, a), weight), (new(a, a, 1 - 2 * a), weight)];
}

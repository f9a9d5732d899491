namespace SchaMeshing.Geometry;

/// <summary>Tells a face's shape from its triangles, whose vertices lie on it.</summary>
internal static class FaceShape
{
    /// <summary>The RMS misfit of the vertices that still counts as a fit, as a share of the face's diagonal.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>The RMS misfit of the facets' normals that still counts as a fit, in radians.</summary>
    private const double Wobble = 0.04;

    public static FaceType Of(TriangleMesh face, double rounding)
    {
        Bounds bounds = face.Bounds;
        TriangleMesh unit = face.Moved(p => (p - bounds.Centre) / bounds.Diagonal);
        Triangle[] facets = unit.Triangles();
        double area = facets.Sum(t => t.Area);
        Vector3d mean = facets.Aggregate(default(Vector3d), (sum, t) => sum + t.AreaVector) / area;
        double NormalMisfit(Func<Triangle, double> misfit) => Math.Sqrt(facets.Sum(t => t.Area * Math.Pow(misfit(t), 2)) / area);

        double[] levels = [.. unit.Points.Select(mean.Unit().Dot)];
        if (mean.Length > 0.999 && levels.Max() - levels.Min() <= 2 * rounding / bounds.Diagonal)
            return FaceType.Plane;

        Vector3d axis = LeastSquares.ThinnestDirection(facets.Select(t => (t.Normal, t.Area)));
        if (NormalMisfit(t => t.Normal.Dot(axis)) < Wobble && FitsRound(Local(unit, default, axis), p => [p.X, p.Y, 1]))
            return FaceType.Cylinder;
        axis = LeastSquares.ThinnestDirection(facets.Select(t => (t.Normal - mean, t.Area)));
        if (
            NormalMisfit(t => (t.Normal - mean).Dot(axis)) < Wobble * NormalMisfit(t => (t.Normal - mean).Length)
            && FitsRound(Local(unit, default, axis), p => [p.X, p.Y, 1, p.Z, p.Z * p.Z])
        )
        {
            return FaceType.Cone;
        }
        if (Fits(unit.Points, p => [p.X, p.Y, p.Z, 1], p => p.LengthSquared, p => p))
            return FaceType.Sphere;
        return IsTorus(unit, facets) ? FaceType.Torus : FaceType.Freeform;
    }

    /// <summary>The normals of a surface of revolution all meet its axis (Pottmann and Randrup); a torus has a circle for its profile.</summary>
    private static bool IsTorus(TriangleMesh unit, Triangle[] facets)
    {
        var lines = new LeastSquares(6);
        foreach (Triangle t in facets)
        {
            Vector3d n = t.Normal,
                moment = t.Centroid.Cross(n);
            lines.Add([moment.X, moment.Y, moment.Z, n.X, n.Y, n.Z], 0, t.Area);
        }
        double[] line = lines.Modes()[0].Vector;
        var axis = new Vector3d(line[0], line[1], line[2]);
        if (axis.Length < 1e-3)
            return false;
        Vector3d onAxis = axis.Cross(new Vector3d(line[3], line[4], line[5])) / axis.LengthSquared;
        Vector3d[] profile = [.. Local(unit, onAxis, axis.Unit()).Select(p => new Vector3d(double.Hypot(p.X, p.Y), p.Z, 0))];
        return FitsRound(profile, p => [p.X, p.Y, 1]);
    }

    private static Vector3d[] Local(TriangleMesh mesh, Vector3d origin, Vector3d axis) =>
        [.. mesh.Points.Select(Frame.OnSurface(origin, axis).ToLocal)];

    private static bool FitsRound(Vector3d[] points, Func<Vector3d, double[]> terms) =>
        Fits(points, terms, p => p.X * p.X + p.Y * p.Y, p => p with { Z = 0 });

    /// <summary>An algebraic fit of a squared radius. The first terms are the coordinates, whose factors are twice the centre.</summary>
    private static bool Fits(
        Vector3d[] points,
        Func<Vector3d, double[]> terms,
        Func<Vector3d, double> squared,
        Func<Vector3d, Vector3d> radial
    )
    {
        var problem = new LeastSquares(terms(default).Length);
        foreach (Vector3d p in points)
            problem.Add(terms(p), squared(p));
        double[] c = problem.Solve();
        var centre = new Vector3d(c[0] / 2, c[1] / 2, c[2] / 2);
        double radius = points.Average(p => radial(p - centre).Length);
        double misfit = Math.Sqrt(points.Average(p => Math.Pow(terms(p).Zip(c, (a, b) => a * b).Sum() - squared(p), 2))) / (2 * radius);
        return misfit < Tolerance * Math.Min(1, 10 * radius);
    }
}

namespace SchaMeshing.Geometry;

/// <summary>Tells a face's shape from its triangles, whose vertices lie on it.</summary>
/// <remarks>The fits work on a copy that is centred and has a diagonal of 1.</remarks>
internal sealed class FaceShape
{
    /// <summary>The RMS misfit of the vertices that still counts as a fit, as a share of the face's diagonal.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>The tolerance is taken of this many radii where that is less than the diagonal, as on a thin tube.</summary>
    private const double ToleranceRadii = 10;

    /// <summary>The RMS misfit of the facets' normals that still counts as a fit, in radians.</summary>
    private const double Wobble = 0.04;

    /// <summary>The mean of a plane's unit normals is longer than this.</summary>
    private const double PlaneMeanNormal = 0.999;

    /// <summary>A line whose unit Plücker vector has a shorter direction lies too far away to be an axis.</summary>
    private const double LeastAxisDirection = 1e-3;

    private readonly Vector3d[] points;
    private readonly Triangle[] facets;
    private readonly double area;
    private readonly Vector3d meanNormal;

    private FaceShape(TriangleMesh scaled)
    {
        points = scaled.Points;
        facets = scaled.Triangles();
        area = facets.Sum(t => t.Area);
        meanNormal = facets.Aggregate(default(Vector3d), (sum, t) => sum + t.AreaVector) / area;
    }

    /// <summary>The first shape that fits. A plane's vertices may lie off it by <paramref name="rounding"/>.</summary>
    public static FaceType Of(TriangleMesh face, double rounding)
    {
        Bounds bounds = face.Bounds;
        var shape = new FaceShape(face.Moved(p => (p - bounds.Centre) / bounds.Diagonal));
        if (shape.IsPlane(thickness: 2 * rounding / bounds.Diagonal))
            return FaceType.Plane;
        if (shape.IsCylinder())
            return FaceType.Cylinder;
        if (shape.IsCone())
            return FaceType.Cone;
        if (shape.IsSphere())
            return FaceType.Sphere;
        return shape.IsTorus() ? FaceType.Torus : FaceType.Freeform;
    }

    private bool IsPlane(double thickness)
    {
        Vector3d normal = meanNormal.Unit();
        double[] levels = Array.ConvertAll(points, normal.Dot);
        return meanNormal.Length > PlaneMeanNormal && levels.Max() - levels.Min() <= thickness;
    }

    /// <summary>The normals are all square to the axis, and the points lie on a circle around it.</summary>
    private bool IsCylinder()
    {
        Vector3d axis = LeastSquares.ThinnestDirection(facets.Select(t => (t.Normal, t.Area)));
        return RmsOverArea(t => t.Normal.Dot(axis)) < Wobble && FitsCircle(Local(default, axis));
    }

    /// <summary>The normals all lean alike towards the axis, and the squared radius is a quadratic along it.</summary>
    private bool IsCone()
    {
        Vector3d axis = LeastSquares.ThinnestDirection(facets.Select(t => (t.Normal - meanNormal, t.Area)));
        double spreadAlongAxis = RmsOverArea(t => (t.Normal - meanNormal).Dot(axis));
        double spread = RmsOverArea(t => (t.Normal - meanNormal).Length);
        return spreadAlongAxis < Wobble * spread && FitsRadius(Local(default, axis), p => [p.X, p.Y, 1, p.Z, p.Z * p.Z], AcrossZ);
    }

    private bool IsSphere() => FitsRadius(points, p => [p.X, p.Y, p.Z, 1], p => p);

    /// <summary>The normals of a surface of revolution all meet its axis (Pottmann and Randrup); a torus has a circle for its profile.</summary>
    private bool IsTorus()
    {
        // Find the line that best meets the normals, in Plücker coordinates.
        var lines = new LeastSquares(6);
        foreach (Triangle t in facets)
        {
            Vector3d normal = t.Normal;
            Vector3d moment = t.Centroid.Cross(normal);
            lines.Add([moment.X, moment.Y, moment.Z, normal.X, normal.Y, normal.Z], 0, t.Area);
        }
        double[] line = lines.Modes()[0].Vector;
        var axis = new Vector3d(line[0], line[1], line[2]);
        if (axis.Length < LeastAxisDirection)
            return false;

        // Sweep the points into one half-plane through it.
        Vector3d onAxis = axis.Cross(new Vector3d(line[3], line[4], line[5])) / axis.LengthSquared;
        Vector3d[] profile = Array.ConvertAll(Local(onAxis, axis.Unit()), p => new Vector3d(double.Hypot(p.X, p.Y), p.Z, 0));
        return FitsCircle(profile);
    }

    private double RmsOverArea(Func<Triangle, double> value) => Math.Sqrt(facets.Sum(t => t.Area * Math.Pow(value(t), 2)) / area);

    /// <summary>The points in a frame whose z is the axis.</summary>
    private Vector3d[] Local(Vector3d origin, Vector3d axis) => Array.ConvertAll(points, Frame.OnSurface(origin, axis).ToLocal);

    private static Vector3d AcrossZ(Vector3d p) => p with { Z = 0 };

    private static bool FitsCircle(Vector3d[] samples) => FitsRadius(samples, p => [p.X, p.Y, 1], AcrossZ);

    /// <summary>
    /// An algebraic fit of the squared length of each sample's <paramref name="radial"/> part. The first terms are the
    /// coordinates, whose factors are twice the centre.
    /// </summary>
    private static bool FitsRadius(Vector3d[] samples, Func<Vector3d, double[]> terms, Func<Vector3d, Vector3d> radial)
    {
        var problem = new LeastSquares(terms(default).Length);
        foreach (Vector3d p in samples)
            problem.Add(terms(p), radial(p).LengthSquared);
        double[] factors = problem.Solve();
        var centre = new Vector3d(factors[0] / 2, factors[1] / 2, factors[2] / 2);
        double radius = samples.Average(p => radial(p - centre).Length);

        // An error in the squared radius is twice the radius times that in distance.
        double Residual(Vector3d p) => terms(p).Zip(factors, (term, factor) => term * factor).Sum() - radial(p).LengthSquared;
        double misfit = Math.Sqrt(samples.Average(p => Math.Pow(Residual(p), 2))) / (2 * radius);
        return misfit < Tolerance * Math.Min(1, ToleranceRadii * radius);
    }
}

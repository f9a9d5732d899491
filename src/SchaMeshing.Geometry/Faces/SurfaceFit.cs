namespace SchaMeshing.Geometry;

/// <summary>
/// Fits a <see cref="RevolvedSurface"/> to the vertices of facets, which a CAD program puts on the true surface. The facets' normals
/// only give the first guess, so it does not matter how the vertices were joined.
/// </summary>
/// <remarks>It works on a sample that is centred and has a diagonal of 1.</remarks>
internal sealed class SurfaceFit
{
    /// <summary>At least this share of the vertices lie on the true surface. The fit goes by those.</summary>
    public const double ExactShare = 0.8;

    private const int SampledFacets = 2000;
    private const int SampledVertices = 200;

    /// <summary>A fit that is going to succeed gains far more than this share in each step, so others are given up early.</summary>
    private const double LeastGain = 0.02;

    /// <summary>A first guess that misses the vertices by more than this share of the diagonal, in RMS, is not refined.</summary>
    private const double WorstGuess = 0.05;

    private readonly Bounds box;
    private readonly Triangle[] facets;
    private readonly Vector3d[] points;

    public SurfaceFit(Triangle[] all)
    {
        box = all.Aggregate(Bounds.Empty, (bounds, facet) => bounds.With(facet.Bounds));
        Vector3d Scaled(Vector3d point) => (point - box.Centre) / box.Diagonal;
        facets = Array.ConvertAll(Sampling.Of(all, SampledFacets), facet => new Triangle(
            Scaled(facet.A),
            Scaled(facet.B),
            Scaled(facet.C)
        ));
        points = Sampling.Of([.. facets.SelectMany(facet => new[] { facet.A, facet.B, facet.C }).Distinct()], SampledVertices);
    }

    /// <summary>
    /// The best of each type, simplest first, as two circles of a cone lie on a sphere and on many tori too. A type needs more
    /// vertices than it has unknowns.
    /// </summary>
    public IEnumerable<RevolvedSurface> Candidates() =>
        from guess in Guesses()
        where points.Length > Unknowns(guess.Type) + 2 && Math.Sqrt(Misses(guess, points).Average(miss => miss * miss)) < WorstGuess
        select Outwards(Refined(guess)).Scaled(box.Diagonal, box.Centre);

    /// <summary>The best that is near to one which was fitted to a part of the facets.</summary>
    public RevolvedSurface From(RevolvedSurface earlier) =>
        Refined(earlier.Scaled(1 / box.Diagonal, -box.Centre / box.Diagonal)).Scaled(box.Diagonal, box.Centre);

    private static int Unknowns(FaceType type) =>
        type switch
        {
            FaceType.Sphere => 4,
            FaceType.Cylinder => 5,
            FaceType.Cone => 6,
            _ => 7,
        };

    /// <summary>The centre and the radius of the sphere through points, or of the circle if they have no z.</summary>
    private static (Vector3d Centre, double Radius) Ball(Vector3d[] samples)
    {
        var fit = new LeastSquares(4);
        foreach (Vector3d p in samples)
            fit.Add([p.X, p.Y, p.Z, 1], p.LengthSquared);
        double[] factors = fit.Solve();
        Vector3d centre = new Vector3d(factors[0], factors[1], factors[2]) / 2;
        return (centre, samples.Average(centre.DistanceTo));
    }

    private static double[] Misses(RevolvedSurface surface, Vector3d[] vertices) =>
        Array.ConvertAll(vertices, point => surface.At(point).Distance);

    private RevolvedSurface Outwards(RevolvedSurface surface) =>
        surface with
        {
            Side = facets.Sum(facet => facet.AreaVector.Dot(surface.At(facet.Centroid).Normal)) < 0 ? -1 : 1,
        };

    private IEnumerable<RevolvedSurface> Guesses()
    {
        // A cylinder's normals are square to its axis, and a cone's all lean alike towards it.
        Vector3d meanNormal = facets.Aggregate(default(Vector3d), (sum, facet) => sum + facet.AreaVector) / facets.Sum(facet => facet.Area);
        Vector3d square = LeastSquares.ThinnestDirection(facets.Select(facet => (facet.Normal, facet.Area)));
        Vector3d leaning = LeastSquares.ThinnestDirection(facets.Select(facet => (facet.Normal - meanNormal, facet.Area)));
        var section = Frame.OnSurface(default, square);
        (Vector3d centre, double radius) = Ball(Array.ConvertAll(points, point => section.ToLocal(point) with { Z = 0 }));
        yield return new RevolvedSurface(FaceType.Cylinder, section.ToWorld(centre), square, radius, 0);
        yield return Cone(leaning);

        (centre, radius) = Ball(points);
        yield return new RevolvedSurface(FaceType.Sphere, centre, Vector3d.UnitZ, 0, radius);

        // The normals of a short piece of a torus also nearly meet the line through its tube.
        foreach (Vector3d axis in AxesMetByNormals().Append(leaning))
            yield return Torus(axis);
    }

    /// <summary>The directions of the two lines that the normals meet best, from their Plücker coordinates (Pottmann and Randrup).</summary>
    private IEnumerable<Vector3d> AxesMetByNormals()
    {
        var lines = new LeastSquares(6);
        foreach (Triangle facet in facets)
        {
            Vector3d moment = facet.Centroid.Cross(facet.Normal);
            lines.Add([moment.X, moment.Y, moment.Z, facet.Normal.X, facet.Normal.Y, facet.Normal.Z], 0, facet.Area);
        }
        return lines
            .Modes()
            .Take(2)
            .Select(mode => new Vector3d(mode.Vector[0], mode.Vector[1], mode.Vector[2]).Unit())
            .Where(axis => axis != default);
    }

    /// <summary>The point that the normals meet, as seen along an axis, and the vertices in the half-plane through that.</summary>
    private (Vector3d OnAxis, Vector3d[] Profile) ProfileAbout(Vector3d axis)
    {
        var section = Frame.OnSurface(default, axis);
        var fit = new LeastSquares(2);
        foreach (Triangle facet in facets)
        {
            Vector3d normal = section.DirectionToLocal(facet.Normal);
            fit.Add([normal.Y, -normal.X], section.ToLocal(facet.Centroid).Cross(normal).Z, facet.Area);
        }
        double[] centre = fit.Solve();
        Vector3d onAxis = section.ToWorld(new Vector3d(centre[0], centre[1], 0));
        return (onAxis, Array.ConvertAll(points, point => new Vector3d((point - onAxis).Across(axis).Length, point.Dot(axis), 0)));
    }

    private RevolvedSurface Cone(Vector3d axis)
    {
        (Vector3d onAxis, Vector3d[] profile) = ProfileAbout(axis);
        Vector3d mean = profile.Aggregate((a, b) => a + b) / profile.Length;
        Vector3d normal = LeastSquares.ThinnestDirection(profile.Select(p => (p - mean, 1.0)).Append((Vector3d.UnitZ, profile.Length)));
        return new RevolvedSurface(FaceType.Cone, onAxis + mean.Y * axis, axis, mean.X, Math.Atan(-normal.Y / normal.X));
    }

    private RevolvedSurface Torus(Vector3d axis)
    {
        (Vector3d onAxis, Vector3d[] profile) = ProfileAbout(axis);
        (Vector3d centre, double radius) = Ball(profile);
        return new RevolvedSurface(FaceType.Torus, onAxis + centre.Y * axis, axis, centre.X, radius);
    }

    /// <summary>Fitted to all vertices, and then, if that leaves enough, to those that it came nearest to.</summary>
    private RevolvedSurface Refined(RevolvedSurface guess)
    {
        RevolvedSurface toAll = Refined(guess, points);
        Vector3d[] nearest =
        [
            .. points.OrderBy(point => Math.Abs(toAll.At(point).Distance)).Take((int)Math.Ceiling(ExactShare * points.Length)),
        ];
        return nearest.Length > 3 * Unknowns(guess.Type) ? Refined(toAll, nearest) : toAll;
    }

    private static RevolvedSurface Refined(RevolvedSurface guess, Vector3d[] vertices)
    {
        // The unknowns are changes: of the origin, of the axis's direction, and of the two numbers. A type ignores those that it lacks.
        var axes = Frame.OnSurface(guess.Origin, guess.Axis);
        RevolvedSurface Changed(double[] by) =>
            guess with
            {
                Origin = axes.ToWorld(new Vector3d(by[0], by[1], guess.HasStraightProfile ? 0 : by[2])),
                Axis = guess.Type == FaceType.Sphere ? guess.Axis : axes.DirectionToWorld(new Vector3d(by[3], by[4], 1)).Unit(),
                Radius = guess.Type == FaceType.Sphere ? 0 : guess.Radius + by[5],
                Profile = guess.Type == FaceType.Cylinder ? 0 : guess.Profile + by[6],
            };
        return Changed(GaussNewton.Minimise(by => Misses(Changed(by), vertices), new double[Unknowns(FaceType.Torus)], LeastGain));
    }
}

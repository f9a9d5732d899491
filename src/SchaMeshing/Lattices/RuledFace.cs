namespace SchaMeshing;

/// <summary>A place on a cylinder or a cone.</summary>
/// <param name="Angle">About the axis, from −π to π. It grows to the right of one who looks at the face with its slant upwards.</param>
/// <param name="Slant">The length along a straight line of the surface. On a cone it counts from the tip.</param>
internal readonly record struct RuledPlace(double Angle, double Slant);

/// <summary>A face that lies on a cylinder or a cone, with that surface found from the donor's own points.</summary>
internal sealed class RuledFace
{
    /// <summary>The fitted surface must meet every point within this share of the face's diagonal. A spline near to it does not.</summary>
    private const double Exactness = 1e-9;

    /// <summary>A file's edges only come near their faces. They are left out of the fit if the face has so many triangles without them.</summary>
    private const double ExactnessOnRim = 1e-3;
    private const int LeastInnerTriangles = 16;

    /// <summary>A cone that leans less than this, in radians, has its tip too far off to count from.</summary>
    private const double LeastLean = 1e-4;

    private readonly RevolvedSurface surface;

    /// <summary>Its z is the axis, and its x points to the middle of the face. On a cone its origin is the tip.</summary>
    private readonly Frame axes;

    /// <summary>What a unit of slant adds to the place along the axis.</summary>
    private readonly double rise;

    /// <summary>−1 if angles grow clockwise about the axis.</summary>
    private readonly double turn;
    private readonly (RuledPlace From, RuledPlace To)[] outline;

    private RuledFace(RevolvedSurface surface, Footprint face, Triangle[] exact)
    {
        this.surface = surface;
        double upwards = Math.Sin(surface.Profile) < 0 ? -1 : 1;
        Spread = upwards * Math.Sin(surface.Profile);
        rise = upwards * Math.Cos(surface.Profile);
        turn = upwards * surface.Side;
        BaseRadius = IsCone ? 0 : surface.Radius;

        Vector3d origin = IsCone ? surface.Origin - surface.Radius / Spread * rise * surface.Axis : surface.Origin;
        Vector3d towardsMiddle = (face.Centroid - origin).Across(surface.Axis);
        bool goesRound = towardsMiddle.Length < face.Donor.Tolerance;
        axes = goesRound ? Frame.OnSurface(origin, surface.Axis) : Frame.Along(origin, surface.Axis, towardsMiddle);

        outline = Array.ConvertAll(face.Outline, segment => (PlaceOf(segment.A), PlaceOf(segment.B)));
        IEnumerable<double> slants = exact.SelectMany(Corners).Select(point => PlaceOf(point).Slant);
        double[] all = [.. slants, .. outline.Select(segment => segment.From.Slant)];
        LeastSlant = all.Min();
        MostSlant = all.Max();
    }

    public bool IsCone => surface.Type == FaceType.Cone;

    /// <summary>The radius at a slant of zero.</summary>
    public double BaseRadius { get; }

    /// <summary>What a unit of slant adds to the radius: the sine of a cone's half-angle.</summary>
    public double Spread { get; }

    public double LeastSlant { get; }

    public double MostSlant { get; }

    /// <summary>Null unless the footprint's one face is exactly a cylinder or a cone, and is meshed as that.</summary>
    public static RuledFace? Of(Footprint face)
    {
        DonorFace own = face.Donor.Faces[face.Faces.Single()];
        if (own.HasFacets || own.Type is not (FaceType.Cylinder or FaceType.Cone))
            return null;

        TriangleMesh reference = face.Surface.Mesh;
        Triangle OnDonor(int t) =>
            new(face.OnTrueSurface(t, reference[t].A), face.OnTrueSurface(t, reference[t].B), face.OnTrueSurface(t, reference[t].C));
        Triangle[] exact = Batches.Map(reference.TriangleCount, OnDonor);

        double diagonal = reference.Bounds.Diagonal;
        bool Meets(RevolvedSurface fit, Triangle[] triangles, double share) =>
            triangles.SelectMany(Corners).Max(point => Math.Abs(fit.At(point).Distance)) <= share * diagonal;
        Triangle[] inner = [.. ClearOfRim(reference).Select(t => exact[t])];
        Triangle[] fitted = inner.Length < LeastInnerTriangles ? exact : inner;
        RevolvedSurface? found = new SurfaceFit(fitted)
            .Candidates()
            .TakeWhile(fit => fit.HasStraightProfile)
            .FirstOrDefault(fit => Meets(fit, fitted, Exactness) && Meets(fit, exact, ExactnessOnRim));
        if (found is null || found.Type == FaceType.Cone && Math.Abs(Math.Sin(found.Profile)) < LeastLean)
            return null;
        return new RuledFace(found, face, exact);
    }

    public Vector3d At(RuledPlace place)
    {
        (double sine, double cosine) = Math.SinCos(turn * place.Angle);
        double radius = BaseRadius + Spread * place.Slant;
        return axes.ToWorld(new Vector3d(radius * cosine, radius * sine, rise * place.Slant));
    }

    public SurfacePoint Dropped(Vector3d point)
    {
        (double distance, Vector3d normal) = surface.At(point);
        return new SurfacePoint(point - distance * normal, normal);
    }

    /// <summary>From a point on the face, the straight line upwards crosses the outline an odd number of times.</summary>
    public bool Encloses(Vector3d point)
    {
        RuledPlace place = PlaceOf(point);
        bool isInside = false;
        foreach ((RuledPlace from, RuledPlace to) in outline)
        {
            double before = Math.IEEERemainder(from.Angle - place.Angle, Math.Tau);
            double after = Math.IEEERemainder(to.Angle - place.Angle, Math.Tau);
            bool isOnFarSide = Math.Abs(after - before) > Math.PI;
            if (before > 0 != after > 0 && !isOnFarSide)
                isInside ^= from.Slant + (to.Slant - from.Slant) * before / (before - after) > place.Slant;
        }
        return isInside;
    }

    private static IEnumerable<int> ClearOfRim(TriangleMesh mesh)
    {
        HashSet<int> onRim = [.. Enumerable.Range(0, mesh.Corners.Length).Where(new HalfEdges(mesh).IsRim).Select(h => mesh.Corners[h])];
        return Enumerable.Range(0, mesh.TriangleCount).Where(t => !onRim.Overlaps(mesh.Corners[(3 * t)..(3 * t + 3)]));
    }

    private static Vector3d[] Corners(Triangle triangle) => [triangle.A, triangle.B, triangle.C];

    private RuledPlace PlaceOf(Vector3d point)
    {
        Vector3d local = axes.ToLocal(point);
        return new RuledPlace(turn * Math.Atan2(local.Y, local.X), Spread * double.Hypot(local.X, local.Y) + rise * local.Z);
    }
}

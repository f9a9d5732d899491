namespace SchaMeshing;

/// <summary>Makes one face the counterpart of another: the same displacement, and where they coincide the same mesh.</summary>
internal sealed class Mating
{
    private const int Probes = 2000;

    /// <summary>Two points face each other if their normals are this nearly opposite, and they are within this share of the mate's width.</summary>
    private const double FacingCosine = -0.9;
    private const double FacingDistance = 0.05;

    private readonly Footprint own;
    private readonly Footprint mate;
    private readonly ChartMesh locator;
    private readonly Vector3d separation;

    private Mating(Footprint own, Footprint mate)
    {
        this.own = own;
        this.mate = mate;
        locator = new ChartMesh(mate.Surface);
        separation = Separation(own, mate);
    }

    public static Zone ZoneOf(Face face, Footprint footprint, Zone mate, MeshOptions options)
    {
        var mating = new Mating(footprint, mate.Footprint);
        if (!mating.FacesMeet())
        {
            throw new InputException(
                DiagnosticCode.FacesDoNotMeet,
                $"it does not face its mate {mate.Name}. Place the two smooth faces against each other; flat ones may be apart but must be parallel."
            );
        }
        if (face.Bonded && mating.separation != default)
            throw new InputException(
                DiagnosticCode.FacesDoNotMeet,
                $"to be bonded it must touch its mate {mate.Name}, but it is {mating.separation.Length} away."
            );
        RoughnessField? field = face.Mismatch is { } wavelength ? mate.Field!.IndependentBelow(wavelength, face.Name) : mate.Field;
        return Zone.Sized(face, footprint, field, null, options) with { Mating = field is null ? null : mating };
    }

    /// <summary>The step from the other face's plane to this one's, if both are flat.</summary>
    public static Vector3d Separation(Footprint own, Footprint other)
    {
        if (!own.IsFlat || !other.IsFlat)
            return default;
        Vector3d normal = other.Anchor(null).Normal;
        Vector3d step = (own.Centroid - other.Centroid).Dot(normal) * normal;
        return step.Length > 10 * Slivers.Rounding(other.Donor.Bounds) ? step : default;
    }

    /// <summary>Whether all of one face lies on the other, so that its mesh can be laid into that.</summary>
    public static bool Covers(Footprint outer, Footprint inner)
    {
        var tree = new TriangleTree(outer.Surface.Mesh.Triangles());
        Vector3d separation = Separation(inner, outer);
        for (int t = 0; t < inner.Surface.Mesh.TriangleCount; t++)
        {
            Triangle triangle = inner.Surface.Mesh[t];
            ReadOnlySpan<Vector3d> probes = [triangle.A, triangle.B, triangle.C, triangle.Centroid];
            foreach (Vector3d probe in probes)
            {
                Hit hit = tree.Closest(probe - separation);
                if (hit.Distance > outer.Tolerance(hit.Triangle) + inner.Tolerance(t))
                    return false;
            }
        }
        return true;
    }

    /// <summary>The point of the mate that one of this face answers to.</summary>
    public SurfacePoint Counterpart(SurfacePoint point)
    {
        SurfacePoint opposite = Opposite(point);
        SurfaceLocation location = locator.Locate(opposite);
        SurfacePoint nearest = mate.Surface.At(location.Triangle, location.Weights);

        // The reference triangles only come near the true face; a point that is as near as that lies on it.
        bool liesOnMate = nearest.Position.DistanceTo(opposite.Position) <= mate.Tolerance(location.Triangle);
        return liesOnMate ? opposite : nearest;
    }

    private SurfacePoint Opposite(SurfacePoint point) => new(point.Position - separation, -point.Normal);

    private bool FacesMeet()
    {
        if (own.Sample(Probes).Any(FacesMate))
            return true;

        // A small mate may fall between this face's samples.
        return own.IsFlat && mate.IsFlat && mate.Sample(Probes).Any(point => FacesMate(own.Nearest(point.Position + separation)));
    }

    private bool FacesMate(SurfacePoint point)
    {
        SurfacePoint opposite = Opposite(point);
        SurfaceLocation location = locator.Locate(opposite);
        SurfacePoint nearest = mate.Surface.At(location.Triangle, location.Weights);
        return nearest.Normal.Dot(point.Normal) < FacingCosine
            && nearest.Position.DistanceTo(opposite.Position) < FacingDistance * Math.Sqrt(mate.Area);
    }
}

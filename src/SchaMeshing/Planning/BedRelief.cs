namespace SchaMeshing;

/// <summary>The roughness of a layer's bed: all that moves the surface under it, whichever named faces that comes from.</summary>
internal sealed class BedRelief
{
    /// <summary>The peaks are sought among this many points, and may rise through that share of the thickness.</summary>
    private const int PeakSamples = 20_000;
    private const double PeakShare = 0.9;

    /// <summary>In RMS heights, how far from a rough edge the faces beside it may follow.</summary>
    private const double FollowingReach = 16;

    private readonly Footprint under;
    private readonly Once<TriangleTree> tree;

    private BedRelief(Footprint under, Zone[] rough)
    {
        this.under = under;
        Rough = rough;
        tree = new Once<TriangleTree>(() => new TriangleTree(under.Surface.Mesh.Triangles()));
    }

    /// <summary>The rough zones under the bed.</summary>
    public IReadOnlyList<Zone> Rough { get; }

    /// <summary>The zone of the face that carries a bed's roughness.</summary>
    /// <param name="face">That face.</param>
    /// <param name="footprint">The bed.</param>
    /// <param name="under">The face that the layer lies on.</param>
    /// <param name="host">All zones of that one's body.</param>
    /// <param name="options">The default sizes.</param>
    public static Zone ZoneOf(Face face, Footprint footprint, Zone under, IReadOnlyList<Zone> host, MeshOptions options)
    {
        foreach (Zone zone in host)
            CheckEdge(zone, under, footprint);

        Zone AsFollowed(Zone zone) =>
            zone.Name == face.Mate && face.Mismatch is { } wavelength
                ? zone with
                {
                    Field = zone.Field!.IndependentBelow(wavelength, face.Name),
                }
                : zone;
        IEnumerable<Zone> moving = host.Where(zone => zone.Field is not null && zone.Footprint.Faces.Overlaps(under.Footprint.Faces));
        Zone[] rough = [.. moving.OrderBy(zone => zone.Name != face.Mate).Select(AsFollowed)];
        Zone bed = Zone.Sized(face, footprint, rough.FirstOrDefault()?.Field, null, options);
        return rough.Length == 0 ? bed : bed with { Relief = new BedRelief(under.Footprint, rough) };
    }

    /// <summary>The point at which the first rough zone's field is asked for one of the bed.</summary>
    public SurfacePoint OnField(SurfacePoint point) => Rough[0].OnField(point with { Normal = -point.Normal });

    public Vector3d Displacement(SurfacePoint point)
    {
        int face = under.Faces.Count == 1 ? under.Faces.First() : under.Surface.FaceOf[tree.Value.Closest(point.Position).Triangle];
        Vector3d sum = default;
        foreach (Zone zone in Rough)
        {
            if (zone.Holds(face))
                sum += zone.Displacement(point with { Normal = -point.Normal });
        }
        return sum;
    }

    /// <exception cref="InputException">The roughness comes up to the layer's top.</exception>
    public void CheckThickness(Footprint bed, Prism prism, LayerRecipe layer)
    {
        SurfacePoint[] points = bed.Sample(PeakSamples);
        double leastDepth = Batches.Map(points.Length, i => prism.DepthOf(points[i].Position + Displacement(points[i]))).Min();
        double rise = layer.Thickness - leastDepth;
        if (rise <= PeakShare * layer.Thickness)
            return;
        throw new InputException(
            DiagnosticCode.TooRough,
            $"the layer is thinner than the roughness of {layer.On}, whose peaks rise {rise:G3} {bed.Donor.Unit.Symbol()} above the smooth "
                + $"face's highest point. Raise the thickness from {layer.Thickness} to {2 * rise:G2} or more, or lower {Option.Rms}."
        );
    }

    /// <summary>The faces beside a rough edge follow it in a way that depends on their mesh, which a bed cannot repeat.</summary>
    private static void CheckEdge(Zone zone, Zone under, Footprint bed)
    {
        if (zone.Field is null || !zone.HasRoughEdge || zone.Footprint.Faces.IsSupersetOf(under.Footprint.Faces))
            return;
        double reach = FollowingReach * zone.Field.Sq;
        bool isBeside = zone.Footprint.Surface.Mesh.Points.Intersect(under.Footprint.Surface.Mesh.Points).Any();
        bool IsMoved(Triangle segment)
        {
            bool isNear = zone.Footprint.OutlineDistance(segment.A, reach) < reach;
            return isNear && (zone.Field.Fade == 0 || zone.Relief is not null);
        }
        if (!isBeside || !bed.Outline.Any(IsMoved))
            return;
        throw new InputException(
            DiagnosticCode.ConflictingOptions,
            $"the rough edge of {zone.Name} bends {under.Name}, which the layer cannot follow. Give the roughness a {Option.Fade}, "
                + $"select both faces for it, or keep the layer from that edge with {Option.Within}."
        );
    }
}

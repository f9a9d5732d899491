using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>
/// Makes the rough skin of a donor's bodies. It meshes the smooth donor, moves the nodes, and checks the result; where
/// that falls short it refines and goes again.
/// </summary>
internal sealed class SkinMesher
{
    private const int Attempts = 6;
    private const double AllowedVolumeError = 0.004,
        LeastStretch = 0.1;
    private readonly Part planned;
    private readonly MeshOptions options;
    private readonly PartSizing sizing;
    private readonly List<SizeSource> trouble = [];
    private readonly List<Zone> zones;
    private readonly double maxSize;
    private double fineness = 1;

    public SkinMesher(Part part, MeshOptions options)
    {
        (planned, zones, this.options) = (part, [.. part.Zones], options);
        sizing = new PartSizing(Donor, Bodies);
        maxSize = options.MaxSize ?? Math.Max(sizing.Diagonal / 10, zones.Max(zone => zone.SizeIsOurs ? null : zone.Size) ?? 0);
        if (zones.Count == 0 && options.Size is { } size)
            maxSize = Math.Min(size, options.MaxSize ?? size);
        Field = PlanSizes();
    }

    /// <summary>The part, with the sizes that its zones have come to.</summary>
    public Part Part => planned with { Zones = [.. zones] };

    /// <summary>The sizes that the last skin was made with.</summary>
    public SizeField Field { get; private set; }

    /// <summary>How many slivers of the donor the last skin leaves out.</summary>
    public int MergedSlivers { get; private set; }

    /// <summary>A rough count of the tetrahedra to come.</summary>
    public double EstimatedElements
    {
        get
        {
            // A regular tetrahedron has the volume h³ / 8.5; Gmsh's are somewhat larger than asked for.
            const double perCube = 4.5;
            double volume = Bodies.Sum(body => Donor.Shape.Bodies[body].Volume);
            return perCube * volume / Math.Pow(maxSize, 3)
                + zones.Sum(zone =>
                    zone.SizeSources.Min(source => (double?)source.Size) is { } size
                    && size < maxSize
                    && Math.Min(zone.Footprint.Area, zone.SizeSources.Sum(source => source.Shape.Area)) is var area
                        ? (2.3 * area + perCube * Math.Min(area / (2 * zone.Growth), volume / size)) / (size * size)
                        : 0
                );
        }
    }

    private Donor Donor => planned.Donor;

    private int[] Bodies => planned.Solids;

    /// <summary><paramref name="match"/> lays in the meshes of mates. With <paramref name="leaveSmooth"/>, the roughness only sets the sizes.</summary>
    public RoughSurface Run(GmshSession gmsh, Func<FacedSurface, FacedSurface> match, bool leaveSmooth, CancellationToken cancellation)
    {
        for (int attempt = 1; ; attempt++)
        {
            CheckCount();
            (FacedSurface smooth, MergedSlivers) = (MeshSmooth(gmsh, cancellation), 0);

            // Merging is the first suspect where a skin crosses itself, so the last attempts go without.
            if (attempt <= Attempts / 2)
                (smooth, MergedSlivers) = Defeaturing.Run(smooth, Field, face => zones.Any(zone => zone.Footprint.Faces.Contains(face)));
            smooth = match(smooth);
            RoughSurface judged = RoughSurface.Of(smooth, zones, cancellation),
                rough = leaveSmooth ? RoughSurface.Of(smooth, [], cancellation) : judged;
            List<SurfaceFault> faults = SurfaceFaults.Find(Donor.Shape, Bodies, smooth, rough.Moved);
            List<SurfaceFault> own = faults.Count > 0 ? SurfaceFaults.Find(Donor.Shape, Bodies, smooth, smooth) : [];
            if (own.Count == 0)
                rough = SurfaceFaults.Mended(Part, rough, faults, Field);
            if (own.Count > 0 && attempt == Attempts)
            {
                throw new InputException(
                    $"{Donor.Name} crosses or touches itself at {own[0].At}, between faces {smooth.FaceOf[own[0].Facet] + 1} "
                        + $"and {smooth.FaceOf[own[0].Other] + 1}, so it cannot be filled. Mend it there in the CAD program."
                );
            }
            if (attempt == Attempts)
                return rough;
            int[] folded =
                options.Order == 2 && trouble.Count == 0
                    ? [.. Enumerable.Range(0, smooth.Count).Where(f => IsFoldedAndLarge(smooth[f]))]
                    : [];
            Triangle[] places =
            [
                .. own.SelectMany(fault => new[] { fault.Facet, fault.Other }).Concat(folded).Distinct().Select(f => smooth[f].Flat),
            ];
            if (!(LowerDefaultSizes(judged) | FollowCurvesCloser(smooth) | places.Length > 0))
                return rough;
            Refine(places);
        }
    }

    /// <summary>Halves the edge length at the given places in the next skin.</summary>
    public void Refine(IEnumerable<Triangle> places)
    {
        trouble.AddRange(places.Select(place => new SizeSource(place, Math.Max(0.45 * place.LongestEdge, 1e-5 * sizing.Diagonal))));
        Field = PlanSizes();
    }

    /// <summary>A curved edge that crosses its facet. Small ones lie in cusps, where no size would help.</summary>
    private bool IsFoldedAndLarge(CurvedFacet facet) =>
        facet.LeastStretch() < LeastStretch && facet.Flat.LongestEdge > sizing.Diagonal / 100;

    private SizeField PlanSizes() =>
        zones
            .Aggregate(new SizeField(maxSize, []), (field, zone) => field.With(zone.SizeSources, zone.Growth))
            .With(sizing.Sources(options.Order, fineness).Concat(trouble), PartSizing.Growth);

    private void CheckCount()
    {
        if (EstimatedElements <= options.MaxElements)
            return;
        throw new InputException(
            $"This mesh of {Donor.Name} would have about {EstimatedElements:G2} elements, at an edge length of "
                + $"{zones.Min(zone => zone.Size) ?? maxSize} {Donor.Unit.Symbol()}, and the limit is {options.MaxElements}. Leave out the shortest "
                + $"--wavelengths, confine the roughness with --region, check --unit and --donor-unit, or raise --size or --max-elements."
        );
    }

    private FacedSurface MeshSmooth(GmshSession gmsh, CancellationToken cancellation)
    {
        try
        {
            PlaneLattice[] lattices = [.. zones.SelectMany(zone => PlaneLattice.Of(zone, Field))];
            SizeField hollowed = Field with { Hollows = [.. lattices.Select(lattice => lattice.Hollow)] };
            Task<FacedSurface[]> insides = Task.Run(() => Array.ConvertAll(lattices, lattice => lattice.Facets()), cancellation);
            FacedSurface? skin = Donor.Shape.Mesh(hollowed, Bodies, gmsh, cancellation);
            foreach ((PlaneLattice lattice, FacedSurface inside) in lattices.Zip(insides.GetAwaiter().GetResult()))
                skin = skin is null ? null : Imprint.Run(skin, lattice.Faces, inside);
            return skin ?? Donor.Shape.Mesh(Field, Bodies, gmsh, cancellation);
        }
        catch (GmshException error)
        {
            throw new SchaMeshingException(
                $"The faces of {Donor.Name} could not be meshed: {error.Message}. Try a smaller --max-size, or export it as STL.",
                error
            );
        }
    }

    private bool LowerDefaultSizes(RoughSurface rough)
    {
        bool lowered = false;
        for (int i = 0; i < zones.Count; i++)
        {
            if (
                zones[i] is not { SizeIsOurs: true, Size: not null }
                || rough.Deviation(zones[i], options.Order) is not (var deviation and > Zone.AllowedDeviation)
            )
                continue;
            double factor = Math.Pow(0.8 * Zone.AllowedDeviation / deviation, 1.0 / (options.Order + 1));
            (zones[i], lowered) = (zones[i] with { Size = Math.Min(zones[i].Size!.Value, maxSize) * Math.Max(factor, 0.4) }, true);
        }
        return lowered;
    }

    private bool FollowCurvesCloser(FacedSurface smooth)
    {
        double error = Bodies.Max(body =>
            Math.Abs(Donor.Shape.VolumeOf(smooth, body, options.Order) / Donor.Shape.Bodies[body].Volume - 1)
        );
        if (error <= AllowedVolumeError || fineness >= 4)
            return false;
        fineness *= Math.Clamp(1.2 * Math.Sqrt(error / AllowedVolumeError), 1.3, 2.5);
        return true;
    }
}

namespace SchaMeshing;

/// <summary>A part with the edge lengths to mesh it with. A stage that wants a finer mesh returns another one.</summary>
internal sealed class SizedPart
{
    /// <summary>By default the longest edge is this part of the diagonal: a tenth.</summary>
    private const double EdgesAlongDiagonal = 10;

    /// <summary>A trouble spot gets edges of this share of those that it had, but no shorter than that share of the diagonal.</summary>
    private const double Refinement = 0.45;
    private const double LeastSize = 1e-5;

    /// <summary>A regular tetrahedron has the volume h³ / 8.5; Gmsh's are somewhat larger than asked for.</summary>
    private const double ElementsPerCube = 4.5;

    /// <summary>An equilateral triangle has the area h² / 2.3.</summary>
    private const double FacetsPerSquare = 2.3;

    /// <summary>Each facet of a thin layer's bed has three elements above it, and about two in the body below.</summary>
    private const double ElementsPerBedFacet = 5;

    private readonly DonorSizes donorSizes;
    private readonly SizeSource[] troubleSpots;
    private readonly Lazy<SizeField> sizeField;

    /// <summary>What the layers on it need of the facets that they are built on.</summary>
    private readonly SizeSource[] forLayers;

    private SizedPart(
        Part part,
        MeshOptions options,
        DonorSizes donorSizes,
        double maxSize,
        double fineness,
        SizeSource[] troubleSpots,
        SizeSource[] forLayers
    )
    {
        this.forLayers = forLayers;
        Part = part;
        Options = options;
        this.donorSizes = donorSizes;
        MaxSize = maxSize;
        Fineness = fineness;
        this.troubleSpots = troubleSpots;
        sizeField = new Lazy<SizeField>(BuildField);
    }

    /// <summary>With the sizes that its zones have come to.</summary>
    public Part Part { get; }

    public MeshOptions Options { get; }

    public double MaxSize { get; }

    /// <summary>How many times more closely than usual the donor's curves are followed.</summary>
    public double Fineness { get; }

    public double Diagonal => donorSizes.Diagonal;

    public bool HasTroubleSpots => troubleSpots.Length > 0;

    public SizeField Field => sizeField.Value;

    /// <summary>A rough count of the tetrahedra to come.</summary>
    public double EstimatedElements
    {
        get
        {
            double volume = Part.Solids.Sum(solid => Part.Donor.Shape.Bodies[solid].Volume);
            double underZones = Part.Zones.Sum(zone => ElementsUnder(zone, volume)) + Part.Zones.Sum(ElementsAlongOutlines);
            return ElementsIn(volume, MaxSize) + underZones + ElementsInLayer();
        }
    }

    /// <summary>The size stage: each part's first sizes, from the options, its zones and its own shape.</summary>
    public static SizedPart[] AllOf(ModelPlan plan)
    {
        SizedPart[] own = [.. plan.Parts.Select(part => Of(part, plan.Model.Mesh))];
        IEnumerable<SizeSource> NeededOn(int host)
        {
            bool LiesOnHost(int part) => plan.Parts[part].Body.Donor.Recipe is { } layer && plan.PartOf(layer.On) == host;
            return Enumerable.Range(0, own.Length).Where(LiesOnHost).SelectMany(layer => own[layer].BedSizes().Concat(NeededOn(layer)));
        }
        return [.. own.Select((sized, index) => sized.Under([.. NeededOn(index)]))];
    }

    public static double ElementsIn(double volume, double size) => ElementsPerCube * volume / Math.Pow(size, 3);

    /// <summary>One for each facet of a fine area, and those of the graded layer below, as far as the body is deep.</summary>
    public static double ElementsUnder(double area, double size, double growth, double volume)
    {
        double gradedLayer = Math.Min(area / (2 * growth), volume / size);
        return (FacetsPerSquare * area + ElementsPerCube * gradedLayer) / (size * size);
    }

    /// <exception cref="InputException">The estimate is over the limit.</exception>
    public void CheckElementCount()
    {
        if (EstimatedElements <= Options.MaxElements)
            return;
        throw new InputException(
            DiagnosticCode.LimitExceeded,
            $"This mesh of {Part.Donor.Name} would have about {EstimatedElements:G2} elements, at an edge length of "
                + $"{Part.Zones.Min(zone => zone.Size) ?? MaxSize} {Part.Donor.Unit.Symbol()}, "
                + $"and {Option.MaxElements} is {Options.MaxElements}. "
                + $"Leave out the shortest {Option.Wavelengths}, confine the roughness with {Option.Region}, "
                + $"check {Option.Unit} and {Option.DonorUnit}, or raise {Option.Size} or {Option.MaxElements}."
                + $"{DepthEstimate.Advice(Part.Zones.Max(zone => zone.Depth))}"
        );
    }

    /// <summary>With about half the edge length at the given places.</summary>
    public SizedPart RefinedAt(IEnumerable<Triangle> places)
    {
        SizeSource Finer(Triangle place) => new(place, Math.Max(Refinement * place.LongestEdge, LeastSize * Diagonal));
        return new SizedPart(Part, Options, donorSizes, MaxSize, Fineness, [.. troubleSpots, .. places.Select(Finer)], forLayers);
    }

    /// <summary>With the given edge lengths at their places.</summary>
    public SizedPart RefinedTo(IEnumerable<SizeSource> sources) =>
        new(Part, Options, donorSizes, MaxSize, Fineness, [.. troubleSpots, .. sources], forLayers);

    public SizedPart WithZoneSize(string name, double size)
    {
        Part part = Part with { Zones = [.. Part.Zones.Select(zone => zone.Name == name ? zone with { Size = size } : zone)] };
        return new SizedPart(part, Options, donorSizes, MaxSize, Fineness, troubleSpots, forLayers);
    }

    /// <summary>The fineness holds for the given solids, and for those that were given one before.</summary>
    public SizedPart WithFineness(double fineness, IEnumerable<int> solids) =>
        new(Part, Options, donorSizes.AlsoRefining(solids), MaxSize, fineness, troubleSpots, forLayers);

    private static SizedPart Of(Part part, MeshOptions options)
    {
        var donorSizes = new DonorSizes(part.Donor, part.Solids, part.Body.Rigid);
        if (part.Body.Rigid)
            return new SizedPart(part, options, donorSizes, part.Body.MaxSize ?? donorSizes.Diagonal, fineness: 1, [], []);

        double? askedMaxSize = part.Body.MaxSize ?? options.MaxSize;
        double largestAskedSize = part.Zones.Max(zone => zone.HasDefaultSize ? null : zone.Size) ?? 0;
        double maxSize = askedMaxSize ?? Math.Max(donorSizes.Diagonal / EdgesAlongDiagonal, largestAskedSize);

        // With no selection, the size holds everywhere.
        bool hasSelection = part.Zones.Any(zone => part.Layer is null || !zone.Holds(Prism.BaseFace));
        if (!hasSelection && options.Size is { } size)
            maxSize = Math.Min(size, askedMaxSize ?? size);
        return new SizedPart(part, options, donorSizes, maxSize, fineness: 1, [], []);
    }

    private SizedPart Under(SizeSource[] layers) => new(Part, Options, donorSizes, MaxSize, Fineness, troubleSpots, layers);

    /// <summary>A layer cannot refine its bed, so the body under it must be as fine there as the layer would be.</summary>
    private IEnumerable<SizeSource> BedSizes()
    {
        Tessellation reference = Part.Donor.Shape.Reference;
        IEnumerable<SizeSource> onBed = Part
            .Donor.TrianglesOf[Prism.BaseFace]
            .Select(t => new SizeSource(reference.Mesh[t], MaxSize, reference.Sag(t)));
        IEnumerable<SizeSource> own = Part
            .Zones.SelectMany(zone => zone.OwnSizeSources)
            .Concat(donorSizes.Sources(Options.Order, Fineness));
        return onBed.Concat(own.Where(source => source.Size < MaxSize));
    }

    /// <summary>Those of the graded half-tube around each segment.</summary>
    private double ElementsAlongOutlines(Zone zone)
    {
        IEnumerable<SizeSource> segments = zone.Outlines.SelectMany(outline => outline.Sizes).Where(source => source.Size < MaxSize);
        double edges = segments.Sum(source => source.Shape.LongestEdge / source.Size * Math.Pow(1 - source.Size / MaxSize, 2));
        return ElementsPerCube * Math.PI * edges / (2 * zone.Growth * zone.Growth);
    }

    /// <summary>A thin layer is as fine as its walls ask, however small its volume.</summary>
    private double ElementsInLayer()
    {
        if (Part.Body.Donor.Recipe is not { } layer)
            return 0;
        double size = donorSizes.ForWall(layer.Thickness);
        return size < MaxSize ? ElementsPerBedFacet * FacetsPerSquare * Part.Donor.Faces[Prism.TopFace].Area / (size * size) : 0;
    }

    private double ElementsUnder(Zone zone, double volume)
    {
        if (zone.FinestSize is not { } size || size >= MaxSize)
            return 0;
        double area = Math.Min(zone.Footprint.Area, zone.SizeSources.Sum(source => source.Shape.Area));
        bool isPatch = zone.Refined.Region is not null || zone.Borrowed.Count > 0 && area < zone.Footprint.Area;
        return ElementsUnder(area, size, zone.Growth, volume)
            + DepthEstimate.ExtraElements(area, isPatch, size, zone.Depth, zone.Growth, volume);
    }

    private SizeField BuildField()
    {
        var field = new SizeField(MaxSize, []);
        foreach (Zone zone in Part.Zones)
            field = field.With(zone.SizeSources, zone.Growth);
        foreach (Zone zone in Part.Zones.Where(zone => zone.Outlines.Count > 0))
            field = field.With(zone.Outlines.SelectMany(outline => outline.Sizes), zone.Growth);
        return field.With(donorSizes.Sources(Options.Order, Fineness).Concat(troubleSpots).Concat(forLayers), DonorSizes.Growth);
    }
}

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

    private readonly DonorSizes donorSizes;
    private readonly SizeSource[] troubleSpots;
    private readonly Lazy<SizeField> sizeField;

    private SizedPart(Part part, MeshOptions options, DonorSizes donorSizes, double maxSize, double fineness, SizeSource[] troubleSpots)
    {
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
            return ElementsPerCube * volume / Math.Pow(MaxSize, 3) + Part.Zones.Sum(zone => ElementsUnder(zone, volume));
        }
    }

    /// <summary>The size stage: each part's first sizes, from the options, its zones and its own shape.</summary>
    public static SizedPart[] AllOf(ModelPlan plan) => [.. plan.Parts.Select(part => Of(part, plan.Model.Mesh))];

    /// <exception cref="InputException">The estimate is over the limit.</exception>
    public void CheckElementCount()
    {
        if (EstimatedElements <= Options.MaxElements)
            return;
        throw new InputException(
            DiagnosticCode.LimitExceeded,
            $"This mesh of {Part.Donor.Name} would have about {EstimatedElements:G2} elements, at an edge length of "
                + $"{Part.Zones.Min(zone => zone.Size) ?? MaxSize} {Part.Donor.Unit.Symbol()}, and {Option.MaxElements} is {Options.MaxElements}. "
                + $"Leave out the shortest {Option.Wavelengths}, confine the roughness with {Option.Region}, "
                + $"check {Option.Unit} and {Option.DonorUnit}, or raise {Option.Size} or {Option.MaxElements}."
        );
    }

    /// <summary>With about half the edge length at the given places.</summary>
    public SizedPart RefinedAt(IEnumerable<Triangle> places)
    {
        SizeSource Finer(Triangle place) => new(place, Math.Max(Refinement * place.LongestEdge, LeastSize * Diagonal));
        return new SizedPart(Part, Options, donorSizes, MaxSize, Fineness, [.. troubleSpots, .. places.Select(Finer)]);
    }

    public SizedPart WithZoneSize(string name, double size)
    {
        Part part = Part with { Zones = [.. Part.Zones.Select(zone => zone.Name == name ? zone with { Size = size } : zone)] };
        return new SizedPart(part, Options, donorSizes, MaxSize, Fineness, troubleSpots);
    }

    public SizedPart WithFineness(double fineness) => new(Part, Options, donorSizes, MaxSize, fineness, troubleSpots);

    private static SizedPart Of(Part part, MeshOptions options)
    {
        var donorSizes = new DonorSizes(part.Donor, part.Solids);
        double? askedMaxSize = part.Body.MaxSize ?? options.MaxSize;
        double largestAskedSize = part.Zones.Max(zone => zone.HasDefaultSize ? null : zone.Size) ?? 0;
        double maxSize = askedMaxSize ?? Math.Max(donorSizes.Diagonal / EdgesAlongDiagonal, largestAskedSize);

        // With no selection, the size holds everywhere.
        if (part.Zones.Count == 0 && options.Size is { } size)
            maxSize = Math.Min(size, askedMaxSize ?? size);
        return new SizedPart(part, options, donorSizes, maxSize, fineness: 1, []);
    }

    /// <summary>One for each facet, and those of the graded layer below, as far as the body is deep.</summary>
    private double ElementsUnder(Zone zone, double volume)
    {
        if (zone.FinestSize is not { } size || size >= MaxSize)
            return 0;
        double area = Math.Min(zone.Footprint.Area, zone.SizeSources.Sum(source => source.Shape.Area));
        double gradedLayer = Math.Min(area / (2 * zone.Growth), volume / size);
        return (FacetsPerSquare * area + ElementsPerCube * gradedLayer) / (size * size);
    }

    private SizeField BuildField()
    {
        var field = new SizeField(MaxSize, []);
        foreach (Zone zone in Part.Zones)
            field = field.With(zone.SizeSources, zone.Growth);
        return field.With(donorSizes.Sources(Options.Order, Fineness).Concat(troubleSpots), DonorSizes.Growth);
    }
}

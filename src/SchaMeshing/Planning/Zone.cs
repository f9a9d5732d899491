namespace SchaMeshing;

/// <summary>A named selection as the mesher sees it.</summary>
/// <param name="Name">The name of its sets in the output.</param>
/// <param name="Footprint">Where it is.</param>
/// <param name="Field">Its roughness, if any. That of a mate lies on the other face.</param>
/// <param name="Size">The edge length on it, if it is to be refined.</param>
/// <param name="Growth">The gain in edge length with distance from it.</param>
/// <param name="HasDefaultSize">Whether nobody asked for the size, so that it may be lowered to keep the mesh close to the surface.</param>
internal sealed record Zone(string Name, Footprint Footprint, RoughnessField? Field, double? Size, double Growth, bool HasDefaultSize)
{
    /// <summary>The RMS distance of a mesh from the exact surface, over the RMS height, that a default size must meet.</summary>
    public const double AllowedDeviation = 0.05;

    /// <summary>Even if all the height were in the shortest wave, these give a deviation of about 3.5%.</summary>
    private const double QuadraticEdgesPerWave = 4;
    private const double LinearEdgesPerWave = 9;

    /// <summary>
    /// The facets' slopes err by up to 6% of the steepest, in all directions. Above this ratio of slopes that would hide much of
    /// the lay, so there are that many times more edges.
    /// </summary>
    private const double StrongLay = 8;
    private const double FinerForLay = 1.25;

    /// <summary>By default a rough face has at least this many edges across it, and a smooth region that many.</summary>
    private const double EdgesAcrossRoughFace = 8;
    private const double EdgesAcrossRegion = 20;

    /// <summary>Two faces whose areas differ by less than this share cover each other.</summary>
    private const double SameArea = 1e-3;

    /// <summary>How far from it its edge lengths hold before they grow, if that was asked for.</summary>
    public double? Depth { get; init; }

    /// <summary>For a mate, what gives the point of the other face that each of its own answers to.</summary>
    public Mating? Mating { get; init; }

    /// <summary>Where its set is, if that is confined to a part of its faces.</summary>
    public Footprint? Within => Confinement?.Footprint;

    public Confinement? Confinement { get; private init; }

    /// <summary>Those that its mesh must follow: of its own set, and of the sets on its mate.</summary>
    public IReadOnlyList<SetOutline> Outlines { get; init; } = [];

    /// <summary>For a layer's bed, the roughness of the surface under it.</summary>
    public BedRelief? Relief { get; init; }

    /// <summary>Whether its field is that of another face, whose peaks are its pits.</summary>
    public bool IsCounterpart => Mating is not null || Relief is not null;

    /// <summary>Its field, with the figures of no more than the part that this zone lies on.</summary>
    public RoughnessField? OwnField
    {
        get
        {
            if (Field is null || !IsCounterpart || Math.Abs(Footprint.Area / Field.Footprint.Area - 1) < SameArea)
                return Field;
            SurfacePoint[] points =
            [
                .. FaceGauge.Spread(Footprint, Field.Wavelengths).Select(OnField).Where(point => Field.Footprint.RegionDepth(point) >= 0),
            ];
            return points.Length > 1 ? Field.MeasuredAt(points) : Field;
        }
    }

    /// <summary>Whether it is the bed of a layer, and nothing else.</summary>
    public bool IsBed => Footprint.Donor.Shape is LayerShape && Footprint.Faces.SetEquals([Prism.BaseFace]);

    /// <summary>Where its size holds: on its set alone, unless a roughness or a region says where.</summary>
    public Footprint Refined => Field is null && Footprint.Region is null ? Within ?? Footprint : Footprint;

    /// <summary>The fine places of a face that it touches, which it must match.</summary>
    public IReadOnlyList<SizeSource> Borrowed { get; private init; } = [];

    /// <summary>Whether its own edge may be rough, so that its neighbours must follow.</summary>
    public bool HasRoughEdge => Field?.Fade == 0 || IsCounterpart;

    public IEnumerable<SizeSource> OwnSizeSources => Size is { } size ? FaceSources.Of(Refined, size) : [];

    public IEnumerable<SizeSource> SizeSources => OwnSizeSources.Concat(Borrowed).Select(Deepened);

    /// <summary>The shortest edge that it asks for, on its own account or its partner's; null if it is not refined.</summary>
    public double? FinestSize => SizeSources.Min(source => (double?)source.Size);

    public static Zone Of(
        Face face,
        Part part,
        Footprint footprint,
        PeriodicCell? cell,
        MeshOptions options,
        LaidFields fields,
        List<Diagnostic> warnings,
        CancellationToken cancellation
    )
    {
        if (face.Options.Roughness is not { } roughness)
            return Sized(face, footprint, null, face.Options.Region is null ? null : footprint.Width / EdgesAcrossRegion, options);
        roughness = roughness with { Split = face.Split };
        roughness.Check();
        MeshOptions.CheckSizing(face.Options.Size, face.Options.Growth, face.Options.Depth);
        new FaceBudget(face, part, footprint, options).Check(roughness);
        RoughnessField field = fields.Of(roughness, footprint, cell, warnings, cancellation);
        double edgesPerWave = EdgesPerWave(options.Order) * (field.Shown.SlopeRatio > StrongLay ? FinerForLay : 1);
        double defaultSize = Math.Min(field.FinestDetail / edgesPerWave, Math.Sqrt(footprint.Area) / EdgesAcrossRoughFace);
        return Sized(face, footprint, field, defaultSize, options);
    }

    public static double EdgesPerWave(int order) => order == 2 ? QuadraticEdgesPerWave : LinearEdgesPerWave;

    public static Zone Sized(Face face, Footprint footprint, RoughnessField? field, double? defaultSize, MeshOptions options)
    {
        MeshOptions.CheckSizing(face.Options.Size, face.Options.Growth, face.Options.Depth);
        double? asked = face.Options.Size ?? options.Size;
        return new Zone(face.Name, footprint, field, asked ?? defaultSize, face.Options.Growth ?? options.Growth, asked is null)
        {
            Depth = face.Options.Depth ?? options.Depth,
        };
    }

    public bool Holds(int face) => Footprint.Faces.Contains(face);

    /// <summary>The point at which its <see cref="Field"/> is asked for one of its own.</summary>
    public SurfacePoint OnField(SurfacePoint point) => Relief?.OnField(point) ?? Mating?.Counterpart(point) ?? point;

    public Vector3d Displacement(SurfacePoint point) => Relief?.Displacement(point) ?? Field?.Displacement(OnField(point)) ?? default;

    public Zone ConfinedTo(Confinement? part) => part is null ? this : this with { Confinement = part, Outlines = [part.Outline] };

    /// <summary>With no default size, and none that is borrowed.</summary>
    public Zone WithOnlySize(double? asked) => this with { Size = asked, HasDefaultSize = asked is null, Borrowed = [] };

    /// <summary>
    /// With the other zone's fine places too. On a flat face they count wherever they are above it, as a gap may yet be closed.
    /// </summary>
    public Zone RefinedLike(Zone other)
    {
        IEnumerable<SizeSource> sources = other.OwnSizeSources;
        if (Footprint.IsFlat)
        {
            SurfacePoint plane = Footprint.Anchor(null);
            Vector3d OnPlane(Vector3d point) => plane.Position + (point - plane.Position).Across(plane.Normal);
            Triangle Projected(Triangle shape) => new(OnPlane(shape.A), OnPlane(shape.B), OnPlane(shape.C));
            sources = sources.Select(source => source with { Shape = Projected(source.Shape) });
        }
        return this with { Borrowed = [.. Borrowed, .. sources] };
    }

    private SizeSource Deepened(SizeSource source) => source with { Reach = source.Reach + (Depth ?? 0) };
}

namespace SchaMeshing;

/// <summary>A named selection as the mesher sees it.</summary>
/// <param name="Name">The name of its sets in the output.</param>
/// <param name="Footprint">Where it is.</param>
/// <param name="Field">Its roughness, if any. That of a mate lies on the other face.</param>
/// <param name="Size">The edge length on it, if it is to be refined.</param>
/// <param name="Growth">The gain in edge length with distance from it.</param>
/// <param name="SizeIsOurs">Whether the size is a default, which may be lowered to keep the mesh close to the surface.</param>
internal sealed record Zone(string Name, Footprint Footprint, RoughnessField? Field, double? Size, double Growth, bool SizeIsOurs)
{
    /// <summary>The RMS distance of a mesh from the exact surface, over the RMS height, that a default size must meet.</summary>
    public const double AllowedDeviation = 0.05;

    /// <summary>For a mate, the point of the other face that each of its own answers to.</summary>
    public Func<SurfacePoint, SurfacePoint>? Counterpart { get; init; }

    /// <summary>The fine places of a face that it touches, which it must match.</summary>
    public IReadOnlyList<SizeSource> Borrowed { get; private init; } = [];

    /// <summary>Whether its own edge may be rough, so that its neighbours must follow.</summary>
    public bool HasRoughEdge => Field?.Fade == 0 || Counterpart is not null;

    public IEnumerable<SizeSource> SizeSources => Size is { } size ? Footprint.SizeSources(size).Concat(Borrowed) : Borrowed;

    public static Zone Of(Face face, Footprint footprint, MeshOptions options, List<string> warnings, CancellationToken cancellation)
    {
        (Roughness? roughness, Region? region) = (face.Options.Roughness, face.Options.Region);
        RoughnessField? field = roughness is null ? null : new RoughnessField(roughness, footprint, warnings, cancellation);

        // Even if all the height were in the shortest wave, these give a deviation of about 3.5%.
        double? usual =
            field is not null ? Math.Min(field.FinestDetail / (options.Order == 2 ? 4 : 9), Math.Sqrt(footprint.Area) / 8)
            : region is not null ? footprint.Width / 20
            : null;
        return Sized(face, footprint, field, usual, options);
    }

    public static Zone Sized(Face face, Footprint footprint, RoughnessField? field, double? usual, MeshOptions options)
    {
        Require.Positive(face.Options.Size, "--size");
        Require.Between(face.Options.Growth, 0, 2, "--growth");
        double? asked = face.Options.Size ?? options.Size;
        return new Zone(face.Name, footprint, field, asked ?? usual, face.Options.Growth ?? options.Growth, asked is null);
    }

    public Vector3d Displacement(SurfacePoint point) => Field?.Displacement(Counterpart?.Invoke(point) ?? point) ?? default;

    /// <summary>With the other zone's fine places too. On a flat face they count wherever they are above it, as a gap may yet be closed.</summary>
    public Zone RefinedLike(Zone other)
    {
        IEnumerable<SizeSource> sources = other.Footprint.SizeSources(other.Size!.Value);
        if (Footprint.IsFlat && Footprint.Anchor(null) is var (centre, normal))
        {
            Vector3d Dropped(Vector3d p) => centre + (p - centre).Across(normal);
            sources = sources.Select(source =>
                source with
                {
                    Shape = new(Dropped(source.Shape.A), Dropped(source.Shape.B), Dropped(source.Shape.C)),
                }
            );
        }
        return this with { Borrowed = [.. Borrowed, .. sources] };
    }
}

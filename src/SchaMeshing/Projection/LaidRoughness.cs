using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A roughness's source, laid on a footprint by the pattern that suits the two.</summary>
internal sealed class LaidRoughness
{
    private readonly Roughness roughness;
    private readonly IPattern? pattern;
    private readonly IHeightField? field;

    private LaidRoughness(Roughness roughness, IPattern pattern, IHeightField field, Interval sourceWavelengths)
    {
        this.roughness = roughness;
        this.pattern = pattern;
        this.field = field;
        Heights = pattern.Lay(field);
        Placement = pattern.Placement;
        Wavelengths = new Interval(Placement.Stretch * sourceWavelengths.Min, Placement.Stretch * sourceWavelengths.Max);
    }

    private LaidRoughness(Roughness roughness, UserHeightsInSpace function)
    {
        this.roughness = roughness;
        Heights = function;
        Placement = new Placement();
        Wavelengths = function.Wavelengths;
    }

    public ISurfaceHeights Heights { get; }

    public Placement Placement { get; }

    /// <summary>On the faces, where the source is stretched by its mean factor.</summary>
    public Interval Wavelengths { get; }

    /// <summary>The shortest wave where the pattern squeezes it most.</summary>
    public double ShortestWave => Wavelengths.Min * (pattern?.LeastStretch ?? 1) / Placement.Stretch;

    public static LaidRoughness Of(Roughness roughness, Footprint footprint, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        if (roughness.UserHeights is UserHeightsInSpace function)
            return new LaidRoughness(roughness, function);
        var source = RoughnessSource.Of(roughness, footprint, warnings);
        IPattern pattern =
            roughness.Mapping == Mapping.Stretch
                ? Stretching.Of(source, footprint, roughness, warnings, cancellation)
                : AtTrueScale(source, footprint, roughness, warnings, cancellation);
        return new LaidRoughness(roughness, pattern, source.Field, source.Field.Wavelengths);
    }

    /// <summary>The same heights, but for the waves that are shorter on the faces than <paramref name="wavelength"/>.</summary>
    public ISurfaceHeights IndependentBelow(double wavelength)
    {
        if (roughness.AllChannels)
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{Option.Mismatch} cannot be combined with {Option.Channels.IsWord("xyz", "true")}."
            );
        if (pattern is null || field is not HarmonicField harmonic)
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{Option.Mismatch} needs the modes of coefficients, and a height function has none."
            );
        return pattern.Lay(harmonic.IndependentBelow(wavelength / Placement.Stretch, ~(roughness.Seed ?? 0)));
    }

    private static IPattern AtTrueScale(
        RoughnessSource source,
        Footprint footprint,
        Roughness roughness,
        List<Diagnostic> warnings,
        CancellationToken cancellation
    )
    {
        if (source.IsWholeSphere)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableMapping,
                $"{source.Name} is a whole sphere, which has no true scale on a face. "
                    + $"Use {Option.Mapping.Is(Mapping.Stretch)} on a closed part, or analyse a patch of the scan."
            );
        }
        SurfacePoint centre = footprint.Anchor(roughness.Origin);
        Frame frame = Frame.OnSurface(centre.Position, centre.Normal).Rotated(double.DegreesToRadians(roughness.RotateDegrees));
        if (SingleCopy.TryFit(source.Field.Radius, footprint, frame) is { } single)
            return single;
        if (double.IsInfinity(source.Field.Radius))
        {
            throw new InputException(
                DiagnosticCode.UnsuitableMapping,
                "The selection does not unroll onto a plane, so a function of x and y cannot be laid on it. "
                    + "Use a function of the point in space, or a height field with a finite radius, of which copies are blended."
            );
        }
        return Tiling.Of(source, footprint, roughness, frame, warnings, cancellation);
    }
}

using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The height field that a roughness stands for, windowed and in the model's unit.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Field">The heights.</param>
internal sealed record RoughnessSource(string Name, IHeightField Field)
{
    /// <summary>Radii of a synthetic patch, in shortest wavelengths: at an index of about 130, which is quick, and at the highest.</summary>
    private const double CheapRadius = 20;
    private const double LargestRadius = 46;

    /// <summary>Radii of a synthetic patch, in longest wavelengths: the least that holds such a wave, and one that suits blending.</summary>
    private const double LeastRadius = 0.75;
    private const double BlendingRadius = 6;

    public bool IsWholeSphere => Field is HarmonicField { Source.Basis: Basis.Sphere };

    public static RoughnessSource Of(Roughness roughness, Footprint footprint, List<Diagnostic> warnings)
    {
        LengthUnit unit = footprint.Donor.Unit;
        if (roughness.UserHeights is UserHeightField own)
            return OfUser(own, unit);

        Coefficients coefficients = roughness.Coefficients?.In(unit) ?? Synthetic(roughness, footprint, warnings);
        string name = coefficients.Path ?? (roughness.Coefficients is null ? "the synthetic patch" : "the coefficients");
        HarmonicField field = Windowed(coefficients, coefficients.Relief, roughness);
        if (field.Spectrum.Sq == 0)
            throw NoHeights(coefficients, name, unit);
        if (roughness.Wavelengths?.Min < coefficients.CompleteDownTo * (1 - 1e-9))
            warnings.Add(IncompleteBand(coefficients, name, roughness.Wavelengths.Value, unit));
        return new RoughnessSource(name, field);
    }

    /// <summary>A channel's modes in the window, rotated at random if a new realisation was asked for.</summary>
    public static HarmonicField Windowed(Coefficients coefficients, double[] channel, Roughness roughness)
    {
        double[] kept = coefficients.Windowed(channel, roughness.Window);
        if (roughness is { Coefficients: not null, Seed: { } seed })
            kept = Realisation.Of(kept, seed);
        return new HarmonicField(coefficients, kept);
    }

    private static RoughnessSource OfUser(UserHeightField field, LengthUnit modelUnit)
    {
        if (field.Unit is { } unit && unit != modelUnit)
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"The height field is in {unit.Symbol()}, and the donor in {modelUnit.Symbol()}. Make both in one unit."
            );
        return new RoughnessSource("the height field", field);
    }

    private static Coefficients Synthetic(Roughness roughness, Footprint footprint, List<Diagnostic> warnings)
    {
        Interval band = roughness.Wavelengths!.Value;
        double radius = SyntheticRadius(roughness, footprint, band);
        if (band.Max > 2 * radius)
            warnings.Add(
                Diagnostic.Warning(
                    DiagnosticCode.IncompleteBand,
                    $"The synthetic patch holds wavelengths only up to {2 * radius}, and not to {band.Max}. Narrow {Option.Wavelengths}."
                )
            );
        var surface = new SelfAffineSurface
        {
            Hurst = roughness.Hurst!.Value,
            Rms = 1,
            Radius = radius,
            Wavelengths = band,
            RollOff = roughness.RollOff,
            Seed = roughness.Seed ?? 0,
            Unit = footprint.Donor.Unit,
        };
        return surface.Generate();
    }

    /// <summary>That of a patch whose even inner part covers the footprint if that is cheap, and otherwise of one that suits blending.</summary>
    private static double SyntheticRadius(Roughness roughness, Footprint footprint, Interval band)
    {
        if (roughness.Mapping == Mapping.Stretch)
            return Math.Sqrt(footprint.Area / Math.PI);
        Vector3d centre = footprint.Anchor(roughness.Origin).Position;
        double covering = Math.Max(footprint.Hull.Max(centre.DistanceTo) / Tiling.UsableShare, LeastRadius * band.Max);
        if (footprint.IsFlat && covering <= CheapRadius * band.Min)
            return covering;
        double blending = Math.Max(BlendingRadius * band.Max, CheapRadius / 2 * band.Min);
        return Math.Min(blending, LargestRadius * band.Min);
    }

    private static InputException NoHeights(Coefficients coefficients, string name, LengthUnit unit)
    {
        Interval held = new Spectrum(coefficients, coefficients.Relief).Wavelengths;
        if (held.Max == 0)
            return new InputException(DiagnosticCode.EmptyWindow, $"All heights of {name} are zero.");
        return new InputException(
            DiagnosticCode.EmptyWindow,
            $"The window is empty: {name} has heights only at wavelengths {held.Min} to {held.Max} {unit.Symbol()}. "
                + $"Change {Option.Wavelengths} or {Option.Indices}."
        );
    }

    private static Diagnostic IncompleteBand(Coefficients coefficients, string name, Interval asked, LengthUnit unit) =>
        Diagnostic.Warning(
            DiagnosticCode.IncompleteBand,
            $"{Option.Wavelengths} reaches down to {asked.Min}, but {name} holds every mode only down to {coefficients.CompleteDownTo} "
                + $"{unit.Symbol()}. Shorter waves are there in part, so the face will be too smooth at that end."
        );
}

using System.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The windowed heights that a roughness stands for, on their own disc and in the model's unit.</summary>
internal sealed class SourcePatch
{
    private readonly Roughness roughness;

    public SourcePatch(Roughness roughness, Footprint footprint, List<string> warnings)
    {
        LengthUnit unit = footprint.Donor.Unit;
        (this.roughness, Coefficients) = (roughness, roughness.Coefficients?.In(unit) ?? Synthetic(roughness, footprint, warnings));
        Heights = Windowed(Coefficients.Relief);
        Spectrum = new Spectrum(Coefficients, Heights);
        if (Spectrum.Sq == 0)
        {
            Interval held = new Spectrum(Coefficients, Coefficients.Relief).Wavelengths;
            throw new InputException(
                held.Max == 0
                    ? $"All heights of {Name} are zero."
                    : Phrase.Of(
                        $"The window is empty: {Name} has heights only at wavelengths {held.Min} to {held.Max} {unit.Symbol()}. Change --wavelengths or --indices."
                    )
            );
        }
        if (roughness.Wavelengths is { } asked && asked.Min < Coefficients.CompleteDownTo * (1 - 1e-9))
        {
            warnings.Add(
                Phrase.Of(
                    $"--wavelengths reaches down to {asked.Min}, but {Name} holds every mode only down to "
                        + $"{Coefficients.CompleteDownTo} {unit.Symbol()}. Shorter waves are there in part, so the face will be too smooth at that end."
                )
            );
        }
    }

    public Coefficients Coefficients { get; }

    public string Name => Coefficients.Path ?? (roughness.Coefficients is null ? "the synthetic patch" : "the coefficients");

    /// <summary>The coefficients in the window, and zeros.</summary>
    public double[] Heights { get; }

    public Spectrum Spectrum { get; }

    public double Radius => Coefficients.Radius;

    /// <summary>The geometric mean of the wavelengths, weighted by their power.</summary>
    public double MeanWavelength =>
        Math.Exp(
            Enumerable.Range(1, Heights.Length - 1).Sum(e => Heights[e] * Heights[e] * Math.Log(Coefficients.WavelengthOf(e)))
                / Math.Pow(Spectrum.Sq, 2)
        );

    /// <summary>The heights of some coefficients at places of the patch's disc.</summary>
    public Func<Complex, double> OnDisc(double[] heights)
    {
        var series = new Series(Coefficients.Functions, heights);
        return place => series.OnDisc(place.Real / Radius, place.Imaginary / Radius);
    }

    /// <summary>The heights with every shorter mode turned at random: the same spectrum, but unrelated there.</summary>
    public double[] IndependentBelow(double wavelength) =>
        [
            .. Realisation
                .Of(Heights, ~(roughness.Seed ?? 0))
                .Select((other, e) => Coefficients.WavelengthOf(e) < wavelength ? other : Heights[e]),
        ];

    /// <summary>A channel's modes in the window, turned at random if a new realisation was asked for.</summary>
    public double[] Windowed(double[] channel)
    {
        double[] kept = Coefficients.Windowed(channel, new Window { Wavelengths = roughness.Wavelengths, Indices = roughness.Indices });
        return roughness is { Coefficients: not null, Seed: { } seed } ? Realisation.Of(kept, seed) : kept;
    }

    /// <summary>A patch whose even inner part covers the footprint if that is cheap, and otherwise one that suits blending.</summary>
    private static Coefficients Synthetic(Roughness roughness, Footprint footprint, List<string> warnings)
    {
        // The radius, in shortest wavelengths, at an index of about 130 and at the highest.
        const double cheap = 20,
            most = 46;
        Interval band = roughness.Wavelengths!.Value;
        Vector3d centre = footprint.Anchor(roughness.Origin).Position;
        double radius =
            roughness.Mapping == Mapping.Stretch ? Math.Sqrt(footprint.Area / Math.PI)
            : Math.Max(footprint.Hull.Max(centre.DistanceTo) / Tiling.UsableShare, 0.75 * band.Max) is var covering
            && footprint.IsFlat
            && covering <= cheap * band.Min
                ? covering
            : Math.Min(Math.Max(6 * band.Max, cheap / 2 * band.Min), most * band.Min);
        if (band.Max > 2 * radius)
            warnings.Add(
                Phrase.Of($"The synthetic patch holds wavelengths only up to {2 * radius}, and not to {band.Max}. Narrow --wavelengths.")
            );
        return new SelfAffineSurface
        {
            Hurst = roughness.Hurst!.Value,
            Rms = 1,
            Radius = radius,
            Wavelengths = band,
            RollOff = roughness.RollOff,
            Seed = roughness.Seed ?? 0,
            Unit = footprint.Donor.Unit,
        }.Generate();
    }
}

using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The windowed heights that a roughness stands for, on their own disc and in the model's unit.</summary>
internal sealed class SourcePatch
{
    private readonly Series series;

    public SourcePatch(Roughness roughness, Footprint footprint, List<string> warnings)
    {
        LengthUnit unit = footprint.Donor.Unit;
        Coefficients = roughness.Coefficients?.In(unit) ?? Synthetic(roughness, footprint);
        Window = new Window { Wavelengths = roughness.Wavelengths, Indices = roughness.Indices };
        double[] heights = Coefficients.Windowed(Coefficients.Relief, Window);
        if (roughness is { Coefficients: not null, Seed: { } seed }) heights = Realisation.Of(heights, seed);
        Spectrum = new Spectrum(Coefficients, heights);
        string name = Coefficients.Path ?? "the coefficients";
        if (Spectrum.Sq == 0)
        {
            Interval held = new Spectrum(Coefficients, Coefficients.Relief).Wavelengths;
            throw new InputException(held.Max == 0
                ? $"All heights of {name} are zero."
                : Phrase.Of($"The window is empty: {name} has heights only at wavelengths {held.Min} to {held.Max} {unit.Symbol()}. Change --wavelengths or --indices."));
        }
        if (roughness.Wavelengths is { } asked && asked.Min < Coefficients.CompleteDownTo * (1 - 1e-9))
        {
            warnings.Add(Phrase.Of($"--wavelengths reaches down to {asked.Min}, but {name} holds every mode only down to " +
                $"{Coefficients.CompleteDownTo} {unit.Symbol()}. Shorter waves are there in part, so the face will be too smooth at that end."));
        }
        series = new Series(Coefficients.Functions, heights);
    }

    public Coefficients Coefficients { get; }

    public Window Window { get; }

    public Spectrum Spectrum { get; }

    public double Radius => Coefficients.Radius;

    public double Height(double x, double y) => series.OnDisc(x / Radius, y / Radius);

    /// <summary>A patch whose even inner part covers the footprint.</summary>
    private static Coefficients Synthetic(Roughness roughness, Footprint footprint)
    {
        Interval band = roughness.Wavelengths!.Value;
        Vector3d centre = roughness.Origin ?? footprint.Centroid;
        return new SelfAffineSurface
        {
            Hurst = roughness.Hurst!.Value,
            Rms = 1,
            Radius = footprint.Hull.Max(p => p.DistanceTo(centre)) / 0.9,
            Wavelengths = band,
            RollOff = roughness.RollOff,
            Seed = roughness.Seed ?? 0,
            Unit = footprint.Donor.Unit,
        }.Generate();
    }
}

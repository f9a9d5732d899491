namespace SchaMeshing.Harmonics;

/// <summary>The heights that some modes of a set of coefficients sum to. Beyond the rim it has the rim's value.</summary>
internal sealed class HarmonicField : IHeightField
{
    private readonly double[] amplitudes;
    private readonly Lazy<Series> series;
    private readonly Lazy<Spectrum> spectrum;

    /// <param name="source">Gives the basis and the radius.</param>
    /// <param name="amplitudes">A channel, with zeros for the modes that are left out.</param>
    public HarmonicField(Coefficients source, double[] amplitudes)
    {
        Source = source;
        this.amplitudes = amplitudes;
        series = new(() => new Series(source.Functions, amplitudes));
        spectrum = new(() => new Spectrum(source, amplitudes));
    }

    public Coefficients Source { get; }

    public Spectrum Spectrum => spectrum.Value;

    public double Radius => Source.Radius;

    public Interval Wavelengths => Spectrum.Wavelengths;

    /// <summary>Every mode but the mean.</summary>
    public IEnumerable<(double Wavelength, double Power)> Powers =>
        Enumerable.Range(1, amplitudes.Length - 1).Select(entry => (Source.WavelengthOf(entry), amplitudes[entry] * amplitudes[entry]));

    public double HeightAt(double x, double y) => series.Value.OnDisc(x / Radius, y / Radius);

    /// <summary>At a point of the cap or the sphere.</summary>
    public double HeightAtAngles(double theta, double phi) => series.Value.At(theta, phi);

    /// <summary>With each mode multiplied by the gain for its wavelength.</summary>
    public HarmonicField Filtered(Func<double, double> gain) =>
        new(Source, [.. amplitudes.Select((amplitude, entry) => gain(Source.WavelengthOf(entry)) * amplitude)]);

    /// <summary>With every shorter mode rotated at random: the same spectrum, but unrelated there.</summary>
    public HarmonicField IndependentBelow(double wavelength, long seed)
    {
        double[] rotated = Realisation.Of(amplitudes, seed);
        return new(Source, [.. amplitudes.Select((own, entry) => Source.WavelengthOf(entry) < wavelength ? rotated[entry] : own)]);
    }
}

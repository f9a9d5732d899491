using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The heights that some modes of a set of coefficients sum to. Beyond the rim it has the rim's value.</summary>
internal sealed class HarmonicField : IHeightField, IRelief
{
    /// <summary>A ratio of slopes from which a lay is no chance.</summary>
    private const double ClearLay = 2;

    private const int SphereSamples = 20_000;

    private readonly double[] amplitudes;
    private readonly Once<Series> series;
    private readonly Once<Spectrum> spectrum;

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

    /// <summary>Does now what the first height would wait for.</summary>
    public void Prepare() => _ = series.Value;

    /// <summary>At a point of the cap or the sphere.</summary>
    public double HeightAtAngles(double theta, double phi) => series.Value.At(theta, phi);

    /// <summary>With each mode multiplied by the gain for its wavelength.</summary>
    public HarmonicField Filtered(Func<double, double> gain) =>
        new(Source, [.. amplitudes.Select((amplitude, entry) => gain(Source.WavelengthOf(entry)) * amplitude)]);

    /// <summary>Another surface with the same power in every mode.</summary>
    public HarmonicField Realised(long seed) => new(Source, Realisation.Of(amplitudes, seed));

    /// <summary>On the disc, or within its outline, or on the whole sphere.</summary>
    public SurfaceStatistics Statistics()
    {
        if (Source.Basis == Basis.Sphere)
            return OverSphere();
        SurfaceStatistics whole = new FieldSurvey(this, Source.Edge).Statistics();
        if (whole.SlopeRatio < ClearLay || Source.Edge is not null)
            return whole;

        // Every mode has a crest on the rim, so a window of them ripples there in all directions, which hides much of a lay.
        SurfaceStatistics inner = new FieldSurvey(new ReliefField(this, Radius / 2, Wavelengths), null).Statistics();
        return inner.SlopeRatio < whole.SlopeRatio
            ? whole
            : whole with
            {
                Anisotropy = inner.Anisotropy,
                SlopeRatio = inner.SlopeRatio,
                LayDegrees = inner.LayDegrees,
            };
    }

    private SurfaceStatistics OverSphere()
    {
        // A spiral that turns by the golden angle covers the sphere evenly. Its x is east, and its y north.
        double step = HeightSample.StepFor(this);
        HeightSample SampleAt(int i)
        {
            double theta = Math.Acos(1 - (2 * i + 1.0) / SphereSamples);
            double phi = EvenPoints.GoldenAngle * i;
            double height = HeightAtAngles(theta, phi);
            double east = HeightAtAngles(theta, phi + step / (Radius * Math.Sin(theta)));
            return new HeightSample(height, (east - height) / step, (HeightAtAngles(theta - step / Radius, phi) - height) / step);
        }
        return SurfaceStatistics.Of(Batches.Map(SphereSamples, SampleAt));
    }

    IRelief IRelief.With(ShortWaves waves) => With(waves);

    /// <summary>With a seed, every shorter mode is rotated at random: the same spectrum, but unrelated there.</summary>
    public HarmonicField With(ShortWaves waves)
    {
        double[] others = waves.Seed is { } seed ? Realisation.Of(amplitudes, seed) : new double[amplitudes.Length];
        return new(Source, [.. amplitudes.Select((own, entry) => Source.WavelengthOf(entry) < waves.Below ? others[entry] : own)]);
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>One ring of a power spectrum.</summary>
/// <param name="Wavelength">The wavelength at the geometric middle of the ring.</param>
/// <param name="Density">
/// The 2D power spectral density C(q) at q = 2π / wavelength, in length⁴, such that Sq² = (2π)⁻² ∫ C d²q.
/// </param>
/// <param name="ModeCount">How many modes were averaged.</param>
public readonly record struct SpectrumBin(double Wavelength, double Density, int ModeCount);

/// <summary>How the height of a window of modes is spread over wavelengths.</summary>
public sealed class Spectrum
{
    private const double BinsPerDecade = 10;

    /// <summary>A ring with fewer modes than this takes in the next.</summary>
    private const int LeastModes = 4;

    /// <summary>So does a ring where the next has more than this many times its modes.</summary>
    private const int MostGrowth = 8;

    /// <summary>And so does one with more than this many times the modes of the next.</summary>
    private const int MostDecline = 4;

    internal Spectrum(Coefficients source, double[] heights)
    {
        // Entry 0 is the mean, which has no wavelength.
        IEnumerable<Mode> all = heights.Select((height, entry) => new Mode(source.WavelengthOf(entry), height * height));
        Mode[] modes = [.. all.Skip(1).Where(mode => mode.Power > 0)];
        Sq = Math.Sqrt(modes.Sum(mode => mode.Power));
        Sdq = Math.Sqrt(modes.Sum(mode => mode.Power * Math.Pow(Math.Tau / mode.Wavelength, 2)));
        Wavelengths = modes.Length > 0 ? new Interval(modes.Min(mode => mode.Wavelength), modes.Max(mode => mode.Wavelength)) : default;
        Bins = [.. Rings(modes, source.Radius).Select(ring => BinOf(ring, source.Area))];
    }

    /// <summary>The RMS height.</summary>
    public double Sq { get; private set; }

    /// <summary>The RMS slope.</summary>
    public double Sdq { get; private set; }

    /// <summary>The shortest and the longest wavelength that has any height.</summary>
    public Interval Wavelengths { get; }

    /// <summary>The power spectrum, from the longest wavelength to the shortest.</summary>
    public IReadOnlyList<SpectrumBin> Bins { get; private set; }

    /// <summary>Where the coefficients have an outline, the level is that inside it, and not that of the disc around.</summary>
    internal static Spectrum Of(Coefficients source, Window? window)
    {
        double[] heights = source.Windowed(source.Relief, window);
        var spectrum = new Spectrum(source, heights);
        if (source.Edge is null || spectrum.Sdq == 0)
            return spectrum;

        var series = new Series(source.Functions, heights);
        var field = new FunctionField((x, y) => series.OnDisc(x / source.Radius, y / source.Radius), spectrum.Wavelengths);
        SurfaceStatistics inside = new FieldSurvey(field, source.Edge).Statistics();
        double gain = Math.Pow(inside.Sdq / spectrum.Sdq, 2);
        spectrum.Bins = [.. spectrum.Bins.Select(bin => bin with { Density = gain * bin.Density })];
        spectrum.Sq = inside.Sq;
        spectrum.Sdq = inside.Sdq;
        return spectrum;
    }

    internal void WriteCsv(Stream stream, LengthUnit unit)
    {
        using var text = new AsciiWriter(stream);
        text.Line($"wavelength_{unit.Symbol()},q_per_{unit.Symbol()},psd_{unit.Symbol()}4,modes");
        foreach (SpectrumBin bin in Bins)
        {
            text.Number(bin.Wavelength).Char(',');
            text.Number(Math.Tau / bin.Wavelength).Char(',');
            text.Number(bin.Density).Char(',');
            text.Integer(bin.ModeCount).End();
        }
    }

    private static SpectrumBin BinOf(List<Mode> ring, double area)
    {
        double wavelength = Math.Exp(ring.Average(mode => Math.Log(mode.Wavelength)));

        // A mode's variance is the density over the domain's area.
        double density = area * ring.Average(mode => mode.Power);
        return new SpectrumBin(wavelength, density, ring.Count);
    }

    /// <summary>A ring with very few modes, as at the ends of a band, would be mostly noise, so it joins its neighbour.</summary>
    private static List<List<Mode>> Rings(Mode[] modes, double radius)
    {
        double RingOf(Mode mode) => Math.Floor(BinsPerDecade * Math.Log10(mode.Wavelength / radius));
        IEnumerable<IGrouping<double, Mode>> longestFirst = modes.GroupBy(RingOf).OrderByDescending(ring => ring.Key);

        var rings = new List<List<Mode>>();
        foreach (IGrouping<double, Mode> ring in longestFirst)
        {
            if (rings.Count > 0 && ShouldJoin(rings[^1].Count, ring.Count()))
                rings[^1].AddRange(ring);
            else
                rings.Add([.. ring]);
        }
        return rings;
    }

    private static bool ShouldJoin(int modes, int modesOfNext) =>
        modes < LeastModes || modesOfNext > MostGrowth * modes || modes > MostDecline * modesOfNext;

    /// <summary>A mode's wavelength, and the square of its coefficient.</summary>
    private readonly record struct Mode(double Wavelength, double Power);
}

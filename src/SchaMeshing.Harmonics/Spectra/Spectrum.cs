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

    internal Spectrum(Coefficients source, double[] heights)
    {
        (double Wavelength, double Power)[] modes =
        [
            .. heights.Select((q, entry) => (source.WavelengthOf(entry), q * q)).Skip(1).Where(mode => mode.Item2 > 0),
        ];
        Sq = Math.Sqrt(modes.Sum(mode => mode.Power));
        Sdq = Math.Sqrt(modes.Sum(mode => mode.Power * Math.Pow(Math.Tau / mode.Wavelength, 2)));
        Wavelengths = modes.Length > 0 ? new Interval(modes.Min(mode => mode.Wavelength), modes.Max(mode => mode.Wavelength)) : default;

        // A mode's variance is the density over the domain's area.
        double area = source.Area;
        Bins =
        [
            .. Rings(modes, source.Radius)
                .Select(ring => new SpectrumBin(
                    Math.Exp(ring.Average(mode => Math.Log(mode.Wavelength))),
                    area * ring.Average(mode => mode.Power),
                    ring.Count
                )),
        ];
    }

    /// <summary>The RMS height.</summary>
    public double Sq { get; }

    /// <summary>The RMS slope.</summary>
    public double Sdq { get; }

    /// <summary>The shortest and the longest wavelength that has any height.</summary>
    public Interval Wavelengths { get; }

    /// <summary>The power spectrum, from the longest wavelength to the shortest.</summary>
    public IReadOnlyList<SpectrumBin> Bins { get; }

    internal void WriteCsv(Stream stream, LengthUnit unit)
    {
        using var text = new AsciiWriter(stream);
        text.Line($"wavelength_{unit.Symbol()},q_per_{unit.Symbol()},psd_{unit.Symbol()}4,modes");
        foreach (SpectrumBin bin in Bins)
            text.Number(bin.Wavelength)
                .Char(',')
                .Number(Math.Tau / bin.Wavelength)
                .Char(',')
                .Number(bin.Density)
                .Char(',')
                .Integer(bin.ModeCount)
                .End();
    }

    /// <summary>A ring with very few modes, as at the ends of a band, would be mostly noise, so it joins its neighbour.</summary>
    private static List<List<(double Wavelength, double Power)>> Rings((double Wavelength, double Power)[] modes, double radius)
    {
        var rings = new List<List<(double Wavelength, double Power)>>();
        foreach (
            var ring in modes
                .GroupBy(mode => Math.Floor(BinsPerDecade * Math.Log10(mode.Wavelength / radius)))
                .OrderByDescending(ring => ring.Key)
        )
        {
            if (rings.Count > 0 && (rings[^1].Count < 4 || 8 * rings[^1].Count < ring.Count() || 4 * ring.Count() < rings[^1].Count))
                rings[^1].AddRange(ring);
            else
                rings.Add([.. ring]);
        }
        return rings;
    }
}

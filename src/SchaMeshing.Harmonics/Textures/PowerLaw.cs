namespace SchaMeshing.Harmonics;

/// <summary>The spectrum of a self-affine surface: a density of q^(−2−2H) within a band, which is flat above a roll-off.</summary>
/// <param name="Hurst">H.</param>
/// <param name="Band">The wavelengths.</param>
/// <param name="RollOff">A wavelength, if there is one.</param>
internal sealed record PowerLaw(double Hurst, Interval Band, double? RollOff)
{
    /// <summary>Integrals over a band are sums over this many even steps of the wavelength's logarithm.</summary>
    private const int Steps = 400;

    /// <summary>A band whose ends are equal still needs a width to integrate over.</summary>
    private const double LeastLogWidth = 1e-9;

    /// <summary>The RMS slope for an RMS height of 1.</summary>
    public double SlopePerHeight => Math.Sqrt(Integral(Band, wavelength => Math.Pow(Math.Tau / wavelength, 2)) / Integral(Band, _ => 1));

    /// <summary>The geometric mean of the wavelengths, weighted by their power.</summary>
    public double MeanWavelength => Math.Exp(Integral(Band, Math.Log) / Integral(Band, _ => 1));

    /// <summary>The share of the mean square height that lies in a part of the band.</summary>
    public double ShareIn(Interval part) => Integral(part, _ => 1) / Integral(Band, _ => 1);

    private double Integral(Interval part, Func<double, double> factor)
    {
        double step = Math.Max(LeastLogWidth, Math.Log(part.Max / part.Min)) / Steps;
        double sum = 0;
        for (int i = 0; i < Steps; i++)
        {
            double wavelength = part.Min * Math.Exp((i + 0.5) * step);
            double density = Math.Pow(Math.Min(wavelength, RollOff ?? wavelength) / Band.Max, 2 + 2 * Hurst);
            sum += step * density * Math.Pow(Band.Max / wavelength, 2) * factor(wavelength);
        }
        return sum;
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The level and the scale of a height field on its disc.</summary>
/// <param name="Mean">The mean height.</param>
/// <param name="Sq">The RMS height about it.</param>
/// <param name="Sdq">The RMS slope.</param>
/// <param name="MeanWavelength">The length of a typical wave.</param>
internal readonly record struct FieldStatistics(double Mean, double Sq, double Sdq, double MeanWavelength)
{
    private const int Samples = 20_000;

    /// <summary>The step of a finite difference, in shortest wavelengths.</summary>
    private const double SlopeStep = 1e-3;

    /// <summary>A spread below this part of the mean is taken for rounding. It allows for heights in single precision.</summary>
    private const double LevelTolerance = 1e-6;

    /// <summary>Whether heights with this spread and mean are all the same, but for rounding.</summary>
    public static bool IsLevel(double sq, double mean) => sq <= LevelTolerance * Math.Abs(mean);

    /// <summary>From the modes where there are any, and otherwise from samples. The radius must be finite.</summary>
    public static FieldStatistics Of(IHeightField field) => field is HarmonicField harmonic ? OfModes(harmonic) : OfSamples(field);

    /// <summary>The i-th of some points that are spread evenly over a disc, as a sunflower's seeds are.</summary>
    private static (double X, double Y) SunflowerPoint(int i, int count, double radius)
    {
        double goldenAngle = Math.PI * (3 - Math.Sqrt(5));
        double distance = radius * Math.Sqrt((i + 0.5) / count);
        return (distance * Math.Cos(goldenAngle * i), distance * Math.Sin(goldenAngle * i));
    }

    /// <summary>The typical wave is the geometric mean of the wavelengths, weighted by their power.</summary>
    private static FieldStatistics OfModes(HarmonicField field)
    {
        Spectrum spectrum = field.Spectrum;
        double meanLogarithm = field.Powers.Sum(mode => mode.Power * Math.Log(mode.Wavelength)) / Math.Pow(spectrum.Sq, 2);
        return new FieldStatistics(0, spectrum.Sq, spectrum.Sdq, Math.Exp(meanLogarithm));
    }

    /// <summary>The typical wave is the sine that has the same ratio of height to slope.</summary>
    private static FieldStatistics OfSamples(IHeightField field)
    {
        double step = SlopeStep * field.Wavelengths.Min;
        (double Height, double SlopeSquared) Sample(int i)
        {
            (double x, double y) = SunflowerPoint(i, Samples, field.Radius - step);
            double height = field.HeightAt(x, y);
            double slopeX = (field.HeightAt(x + step, y) - height) / step;
            double slopeY = (field.HeightAt(x, y + step) - height) / step;
            return (height, slopeX * slopeX + slopeY * slopeY);
        }

        (double Height, double SlopeSquared)[] samples = Batches.Map(Samples, Sample);
        double sq = Statistics.Spread(samples.Select(sample => sample.Height));
        double sdq = Math.Sqrt(samples.Average(sample => sample.SlopeSquared));
        return new FieldStatistics(samples.Average(sample => sample.Height), sq, sdq, Math.Tau * sq / sdq);
    }
}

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

    /// <summary>A spread below this part of the mean is taken for rounding. It allows for heights in single precision.</summary>
    private const double LevelTolerance = 1e-6;

    /// <summary>Whether heights with this spread and mean are all the same, but for rounding.</summary>
    public static bool IsLevel(double sq, double mean) => sq <= LevelTolerance * Math.Abs(mean);

    /// <summary>Refuses a source with these figures, if it has nothing to make copies of.</summary>
    public static void RequireRelief(string name, double mean, double sq, double sdq)
    {
        if (!(sdq > 0) || IsLevel(sq, mean))
            throw new InputException(DiagnosticCode.EmptyWindow, $"All heights of {name} are the same.");
    }

    /// <summary>From the modes where there are any, and otherwise from samples. The radius must be finite.</summary>
    public static FieldStatistics Of(IHeightField field) => field is HarmonicField harmonic ? OfModes(harmonic) : OfSamples(field);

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
        double radius = field.Radius - HeightSample.StepFor(field);
        HeightSample SampleAt(int i)
        {
            Vector3d point = EvenPoints.OnDisc(i, Samples, radius);
            return HeightSample.Of(field, point.X, point.Y);
        }

        var figures = SurfaceStatistics.Of(Batches.Map(Samples, SampleAt));
        return new FieldStatistics(figures.Mean, figures.Sq, figures.Sdq, Math.Tau * figures.Sq / figures.Sdq);
    }
}

using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>A random, isotropic surface with a power-law spectrum.</summary>
public sealed record SelfAffineSurface
{
    /// <summary>
    /// A radius that a message advises is this share of the largest, so that it still works when rounded to three digits.
    /// </summary>
    private const double AdvisedShare = 0.99;

    /// <summary>A band may reach this far beyond the longest mode without a warning, as modes lie far apart there.</summary>
    private const double LongEndSlack = 1.1;

    private const double MostSkewness = 10;
    private const double MostKurtosis = 200;
    private const double MostAnisotropy = 1000;

    /// <summary>The Hurst exponent, from 0 to 1.</summary>
    [Option(ValueForm.Number, "H", "The Hurst exponent, from 0 to 1.")]
    public required double Hurst { get; init; }

    /// <summary>The RMS height over the whole patch.</summary>
    [Option(ValueForm.Length, "LENGTH", "The RMS height.")]
    public required double Rms { get; init; }

    /// <summary>The radius of the patch.</summary>
    [Option(ValueForm.Length, "LENGTH", "The radius of the patch.")]
    public required double Radius { get; init; }

    /// <summary>The band of wavelengths.</summary>
    [Option(ValueForm.WavelengthRange, "MIN,MAX", "The band of wavelengths.")]
    public required Interval Wavelengths { get; init; }

    /// <summary>The wavelength above which the spectrum is flat, if any.</summary>
    [Option(ValueForm.Length, "LENGTH", "The wavelength above which the spectrum is flat.")]
    public double? RollOff { get; init; }

    /// <summary>Each coefficient is drawn from the seed and its own k and m, so a wider band keeps the same long waves.</summary>
    [Option(ValueForm.Integer, "N", "Picks the surface. A wider band keeps the same long waves. Default: 0.")]
    public long Seed { get; init; }

    /// <summary>The half-angle of the cap.</summary>
    [Option(ValueForm.Number, "DEG", "The cap's half-angle, from 1 to 160. Default: 10.", Key = "half-angle")]
    public double HalfAngleDegrees { get; init; } = 10;

    /// <summary>The unit of the lengths above.</summary>
    public LengthUnit Unit { get; init; }

    /// <summary>Draws the coefficients, up to the lowest index that holds the whole band.</summary>
    /// <exception cref="InputException">A value is out of range, or the band holds no mode or needs an index above 300.</exception>
    public Coefficients Generate()
    {
        Check();
        var basis = HarmonicBasis.Of(Basis.Cap, HalfAngleDegrees, CompleteIndex());
        double[] drawn = Draw(basis);

        // Scale them to the RMS height.
        double norm = Math.Sqrt(drawn.Sum(value => value * value));
        if (norm == 0)
        {
            throw new InputException(
                DiagnosticCode.EmptyWindow,
                $"{Option.Wavelengths.Is(Wavelengths.Min, Wavelengths.Max)} holds no mode of a patch of radius {Radius}, whose longest is "
                    + $"{Radius * basis.Wavelength(2, 2)}. Widen the band or raise {Option.Radius}."
            );
        }
        double[] heights = Array.ConvertAll(drawn, value => Rms / norm * value);
        return new Coefficients(Basis.Cap, HalfAngleDegrees, Radius, Unit, heights) { Extras = Describe(), Diagnostics = [.. LongEnd(basis)] };
    }

    internal static void CheckSpectrum(double hurst, Interval wavelengths, double? rollOff)
    {
        Require.Between(hurst, 0, 1, Option.Hurst);
        Require.Positive(rollOff, Option.RollOff);
        wavelengths.CheckWavelengths(Option.Wavelengths);
        Require.Finite(wavelengths.Max, $"The longest of {Option.Wavelengths}");
    }

    internal static void CheckShape(double? skewness, double? kurtosis, double? anisotropy)
    {
        Require.Between(skewness, -MostSkewness, MostSkewness, Option.Skewness);
        Require.Between(kurtosis, 1, MostKurtosis, Option.Kurtosis);
        Require.Between(anisotropy, 1 / MostAnisotropy, MostAnisotropy, Option.Anisotropy);
        double least = 1 + Math.Pow(skewness ?? 0, 2);
        if (kurtosis <= least)
        {
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Kurtosis} must be above {least}, which is the square of {Option.Skewness} plus 1: no surface has less."
            );
        }
    }

    /// <summary>A warning if the disc is too small for the band's long end.</summary>
    private IEnumerable<Diagnostic> LongEnd(HarmonicBasis basis)
    {
        double longest = Radius * basis.Wavelength(2, 2);
        if (Wavelengths.Max <= LongEndSlack * longest)
            yield break;
        yield return Diagnostic.Warning(
            DiagnosticCode.IncompleteBand,
            $"{Option.Wavelengths} reaches up to {Wavelengths.Max}, but a patch of radius {Radius} holds waves only up to {longest}. "
                + $"Narrow the band, or give a larger face the spectrum itself, which has no such limit."
        );
    }

    private void Check()
    {
        CheckSpectrum(Hurst, Wavelengths, RollOff);
        Require.Positive(Rms, Option.Rms);
        Require.Positive(Radius, Option.Radius);
        Require.Between(HalfAngleDegrees, HarmonicBasis.LeastHalfAngle, HarmonicBasis.MostHalfAngle, Option.HalfAngle);
    }

    /// <summary>The modes of the band from index 2 up, with the spectrum's shape but not yet its level.</summary>
    private double[] Draw(HarmonicBasis basis)
    {
        var drawn = new double[Modes.Count(basis.MaxIndex)];
        for (int entry = Modes.Count(1); entry < drawn.Length; entry++)
        {
            int k = Modes.IndexOf(entry);
            int m = Modes.OrderOf(entry);
            double wavelength = Radius * basis.Wavelength(k, m);
            if (!Wavelengths.Contains(wavelength))
                continue;
            double deviation = Math.Pow(Math.Min(wavelength, RollOff ?? wavelength) / Radius, 1 + Hurst);
            drawn[entry] = deviation * new KeyedRandom(Seed, k, m).Normal();
        }
        return drawn;
    }

    /// <summary>The lowest K at which mode (K, K), the longest of its index, is no longer than the band's short end.</summary>
    private int CompleteIndex()
    {
        double halfAngle = double.DegreesToRadians(HalfAngleDegrees);
        double Longest(int k) => Radius * HarmonicBasis.CapWavelength(halfAngle, new CapEigenproblem(halfAngle, k).Eigenvalues(1)[0]);

        double limit = Longest(Modes.MaxIndex);
        if (limit > Wavelengths.Min)
        {
            throw new InputException(
                DiagnosticCode.LimitExceeded,
                $"A patch of radius {Radius} holds wavelengths only down to {limit}, at the highest index of {Modes.MaxIndex}; "
                    + $"{Option.Wavelengths} asks for {Wavelengths.Min}. "
                    + $"Lower {Option.Radius} to {AdvisedShare * Radius * Wavelengths.Min / limit:G3}: a larger face is covered with copies."
            );
        }

        // Bisect between an index that is too low and one that is high enough.
        int low = 1;
        int high = Modes.MaxIndex;
        while (high - low > 1)
        {
            int trial = (low + high) / 2;
            if (Longest(trial) > Wavelengths.Min)
                low = trial;
            else
                high = trial;
        }
        return high;
    }

    /// <summary>What a coefficient file records of where it came from.</summary>
    private JsonObject Describe() =>
        new()
        {
            ["source"] = new JsonObject
            {
                ["kind"] = "self-affine",
                ["hurst"] = Hurst,
                ["rms"] = Rms,
                ["wavelengths"] = new JsonArray(Wavelengths.Min, Wavelengths.Max),
                ["roll_off"] = RollOff,
                ["seed"] = Seed,
            },
        };
}

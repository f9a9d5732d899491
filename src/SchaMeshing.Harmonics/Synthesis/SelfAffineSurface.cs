using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>A random, isotropic surface with a power-law spectrum.</summary>
public sealed record SelfAffineSurface
{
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
        Require.Between(Hurst, 0, 1, "--hurst");
        Require.Positive(Rms, "--rms");
        Require.Positive(Radius, "--radius");
        Require.Positive(RollOff, "--roll-off");
        Require.Between(HalfAngleDegrees, HarmonicBasis.LeastHalfAngle, HarmonicBasis.MostHalfAngle, "--half-angle");
        Wavelengths.CheckWavelengths("--wavelengths");
        Require.Finite(Wavelengths.Max, "The longest of --wavelengths");

        var basis = HarmonicBasis.Of(Basis.Cap, HalfAngleDegrees, CompleteIndex());
        var z = new double[Modes.Count(basis.MaxIndex)];
        for (int entry = Modes.Count(1); entry < z.Length; entry++)
        {
            int k = Modes.IndexOf(entry),
                m = Modes.OrderOf(entry);
            double wavelength = Radius * basis.Wavelength(k, m);
            if (Wavelengths.Contains(wavelength))
                z[entry] = Math.Pow(Math.Min(wavelength, RollOff ?? wavelength) / Radius, 1 + Hurst) * new KeyedRandom(Seed, k, m).Normal();
        }
        double norm = Math.Sqrt(z.Sum(q => q * q));
        if (norm == 0)
        {
            throw new InputException(
                $"--wavelengths {Wavelengths.Min},{Wavelengths.Max} holds no mode of a patch of radius {Radius}, whose longest is "
                    + $"{Radius * basis.Wavelength(2, 2)}. Widen the band or raise --radius."
            );
        }
        return new Coefficients(Basis.Cap, HalfAngleDegrees, Radius, Unit, Array.ConvertAll(z, q => Rms / norm * q))
        {
            Extras = Describe(),
        };
    }

    /// <summary>The lowest K at which mode (K, K), the longest of its index, is no longer than the band's short end.</summary>
    private int CompleteIndex()
    {
        double halfAngle = double.DegreesToRadians(HalfAngleDegrees);
        double Longest(int k) => Radius * HarmonicBasis.CapWavelength(halfAngle, new CapEigenproblem(halfAngle, k).Eigenvalues(1)[0]);
        int low = 1,
            high = Modes.MaxIndex;
        if (Longest(high) is var limit && limit > Wavelengths.Min)
        {
            throw new InputException(
                $"A patch of radius {Radius} holds wavelengths only down to {limit}, at the highest index of {high}; "
                    + $"--wavelengths asks for {Wavelengths.Min}. Lower --radius to {0.99 * Radius * Wavelengths.Min / limit:G3}: "
                    + $"a larger face is covered with copies."
            );
        }
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = Longest(middle) > Wavelengths.Min ? (middle, high) : (low, middle);
        }
        return high;
    }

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

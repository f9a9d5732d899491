using System.Text.Json.Nodes;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>A random surface with a power-law spectrum. It is isotropic and Gaussian, unless it is given a shape.</summary>
public sealed record SelfAffineSurface
{
    /// <summary>
    /// A radius that a message advises is this share of the largest, so that it still works when rounded to three digits.
    /// </summary>
    private const double AdvisedShare = 0.99;

    /// <summary>A band may reach this far beyond the longest mode without a warning, as modes lie far apart there.</summary>
    private const double LongEndSlack = 1.1;

    private const double MostHeight = 1e20;

    /// <summary>The Hurst exponent, from 0 to 1.</summary>
    [Option(ValueForm.Number, "H", "The Hurst exponent, from 0 to 1.")]
    public required double Hurst { get; init; }

    /// <summary>The RMS height over the whole patch. Leave it at 0 to give <see cref="Sa"/> or <see cref="Sz"/> instead.</summary>
    [Option(ValueForm.Length, "LENGTH", "The RMS height. Give this, --sa or --sz.")]
    public double Rms { get; init; }

    /// <summary>The mean distance from the mean height.</summary>
    [Option(ValueForm.Length, "LENGTH", "The arithmetic mean height.")]
    public double? Sa { get; init; }

    /// <summary><see cref="Sa"/>, by the name that drawings give it.</summary>
    [Option(ValueForm.Length, "LENGTH", "The same as --sa.")]
    public double? Ra { get; init; }

    /// <summary>The height from the deepest pit to the highest peak.</summary>
    [Option(ValueForm.Length, "LENGTH", "The height from the deepest pit to the highest peak.")]
    public double? Sz { get; init; }

    /// <summary>The skewness of the heights.</summary>
    [Option(ValueForm.Number, "SSK", "The skewness of the heights; negative for plateaus with valleys.")]
    public double? Skewness { get; init; }

    /// <summary>The kurtosis of the heights, which must exceed the square of the skewness plus 1.</summary>
    [Option(ValueForm.Number, "SKU", "The kurtosis of the heights; 3 is Gaussian.")]
    public double? Kurtosis { get; init; }

    /// <summary>The RMS slope along y over that along x. Above 1, the grooves run along x.</summary>
    [Option(ValueForm.Number, "R", "The RMS slope along y over that along x.")]
    public double? Anisotropy { get; init; }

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

    internal AskedShape Shape => new(Skewness, Kurtosis, Anisotropy);

    /// <summary>Draws the coefficients, up to the lowest index that holds the whole band.</summary>
    /// <exception cref="InputException">A value is out of range, or the band holds no mode or needs an index above 300.</exception>
    public Coefficients Generate() =>
        TryGenerate()
        ?? throw new InputException(
            DiagnosticCode.EmptyWindow,
            $"{Option.Wavelengths.Is(Wavelengths.Min, Wavelengths.Max)} holds no mode of a patch of radius {Radius}, whose longest is "
                + $"{Radius * CompleteBasis().Wavelength(2, 2)}. Widen the band or raise {Option.Radius}."
        );

    /// <summary>Null for a narrow band that falls between the modes.</summary>
    internal Coefficients? TryGenerate()
    {
        Check();
        HarmonicBasis basis = CompleteBasis();
        double[] drawn = Draw(basis);

        if (drawn.All(value => value == 0))
            return null;
        if (Shape.IsGiven)
            drawn = ShapedPatch.Of(this, Wavelengths with { Max = Math.Min(Wavelengths.Max, Radius * basis.Wavelength(2, 2)) }, basis);

        // Bring them to their level.
        SurfaceStatistics? figures = Shape.IsGiven || Rms == 0 ? Survey(basis, drawn) : null;
        double norm = Math.Sqrt(drawn.Sum(value => value * value));
        double factor = (Sa ?? Ra) / figures?.Sa ?? Sz / figures?.Sz ?? Rms / norm;
        return new Coefficients(Basis.Cap, HalfAngleDegrees, Radius, Unit, Array.ConvertAll(drawn, value => factor * value))
        {
            Extras = Describe(Rms == 0 ? factor * norm : Rms),
            Diagnostics = [.. LongEnd(basis), .. MissedShapes(figures)],
        };
    }

    internal static void CheckSpectrum(double hurst, Interval wavelengths, double? rollOff)
    {
        Require.Between(hurst, 0, 1, Option.Hurst);
        Require.Positive(rollOff, Option.RollOff);
        wavelengths.CheckWavelengths(Option.Wavelengths);
        Require.Finite(wavelengths.Max, $"The longest of {Option.Wavelengths}");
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
        Shape.Check();
        CheckLevel();
        Require.Positive(Radius, Option.Radius);
        Require.Between(HalfAngleDegrees, HarmonicBasis.LeastHalfAngle, HarmonicBasis.MostHalfAngle, Option.HalfAngle);
    }

    private void CheckLevel()
    {
        (OptionName Option, double? Value)[] levels =
        [
            (Option.Rms, Rms == 0 ? null : Rms),
            (Option.Sa, Sa),
            (Option.Ra, Ra),
            (Option.Sz, Sz),
        ];
        if (levels.Count(level => level.Value is not null) != 1)
        {
            throw new InputException(
                levels.Any(level => level.Value is not null) ? DiagnosticCode.ConflictingOptions : DiagnosticCode.MissingOption,
                $"Give exactly one of {Option.Rms}, {Option.Sa}, {Option.Ra} and {Option.Sz}. It must be above zero."
            );
        }
        foreach ((OptionName option, double? value) in levels)
        {
            Require.Positive(value, option);
            if (value > MostHeight)
                throw new InputException(DiagnosticCode.InvalidValue, $"{option.Is($"{value}")} is beyond the height of any surface.");
        }
    }

    private SurfaceStatistics Survey(HarmonicBasis basis, double[] modes)
    {
        var series = new Series(basis, modes);
        var field = new FunctionField((x, y) => series.OnDisc(x / Radius, y / Radius), Wavelengths) { Radius = Radius };
        return new FieldSurvey(field, null).Statistics();
    }

    private IEnumerable<Diagnostic> MissedShapes(SurfaceStatistics? figures) =>
        figures is null ? [] : Shape.MissesOf(figures, "A cap holds no stronger shape in this band: give a face the spectrum itself.");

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

    private HarmonicBasis CompleteBasis() => HarmonicBasis.Of(Basis.Cap, HalfAngleDegrees, CompleteIndex());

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
    private JsonObject Describe(double rms)
    {
        var source = new JsonObject
        {
            ["kind"] = Shape.IsGiven ? "shaped" : "self-affine",
            ["hurst"] = Hurst,
            ["rms"] = rms,
            ["wavelengths"] = new JsonArray(Wavelengths.Min, Wavelengths.Max),
            ["roll_off"] = RollOff,
            ["seed"] = Seed,
        };
        if (Shape.IsGiven)
        {
            source["skewness"] = Skewness;
            source["kurtosis"] = Kurtosis;
            source["anisotropy"] = Anisotropy;
        }
        return new JsonObject { ["source"] = source };
    }
}

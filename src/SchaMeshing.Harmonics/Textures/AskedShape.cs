namespace SchaMeshing.Harmonics;

/// <summary>How a synthetic surface is to differ from an isotropic Gaussian one. What is null is left to follow.</summary>
internal readonly record struct AskedShape(double? Skewness, double? Kurtosis, double? Anisotropy)
{
    private const double MostSkewness = 10;
    private const double MostKurtosis = 200;
    private const double MostAnisotropy = 1000;

    /// <summary>A figure may be missed by this share, and a skewness near zero by that much.</summary>
    private const double Tolerance = 0.1;
    private const double LeastSkewnessTolerance = 0.05;

    public bool IsGiven => (Skewness ?? Kurtosis ?? Anisotropy) is not null;

    /// <summary>Null for Gaussian heights.</summary>
    public Moments? Moments => (Skewness ?? Kurtosis) is null ? null : new Moments(Skewness ?? 0, Kurtosis);

    public void Check()
    {
        Require.Between(Skewness, -MostSkewness, MostSkewness, Option.Skewness);
        Require.Between(Kurtosis, 1, MostKurtosis, Option.Kurtosis);
        Require.Between(Anisotropy, 1 / MostAnisotropy, MostAnisotropy, Option.Anisotropy);
        double least = 1 + Math.Pow(Skewness ?? 0, 2);
        if (Kurtosis <= least)
        {
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Kurtosis} must be above {least}, which is the square of {Option.Skewness} plus 1: no surface has less."
            );
        }
    }

    /// <summary>The logarithm of how much more lay a surface has than was asked for. Skewed heights would readily line up, so none means 1.</summary>
    public double LayMissOf(SurfaceStatistics got) => (Anisotropy < 1 ? -1 : 1) * Math.Log(got.Anisotropy / (Anisotropy ?? 1));

    /// <summary>A warning for each figure that a surface misses.</summary>
    public IEnumerable<Diagnostic> MissesOf(SurfaceStatistics got, Phrase advice)
    {
        (OptionName Option, double? Asked, double Got, double Floor)[] figures =
        [
            (Option.Skewness, Skewness, got.Skewness, LeastSkewnessTolerance),
            (Option.Kurtosis, Kurtosis, got.Kurtosis, 0),
            (Option.Anisotropy, Anisotropy, got.Anisotropy, 0),
        ];
        return from figure in figures
            where figure.Asked is { } asked && Math.Abs(figure.Got - asked) > Math.Max(figure.Floor, Tolerance * Math.Abs(asked))
            select Diagnostic.Warning(
                DiagnosticCode.UnlikeSource,
                $"{figure.Option.Is($"{figure.Asked}")} could not be met: the surface has {figure.Got:G3}. {advice}"
            );
    }
}

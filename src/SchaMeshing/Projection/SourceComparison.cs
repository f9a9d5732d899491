using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Warns where what is on the faces differs much from its source, or from what was asked for.</summary>
internal static class SourceComparison
{
    /// <summary>For one copy or a random surface, which are free to differ by chance.</summary>
    private static readonly Tolerances OfChance = new(Level: 1.35, Skewness: 0.5, Kurtosis: 1.5, Ratio: 1.5);

    /// <summary>For copies, which are there to stand for all of the source.</summary>
    private static readonly Tolerances OfCopies = new(Level: 1.2, Skewness: 0.35, Kurtosis: 1.35, Ratio: 1.3);

    public static IEnumerable<Diagnostic> Warnings(RoughnessField field, RoughnessSource? source, Site site)
    {
        if (source?.Statistics is not { } wanted || field.Sq == 0)
            yield break;
        Phrase advice =
            field.Placement.Copies > 1
                ? Phrase.Compose(
                    $"Copies cut the grooves short on faces that curve both ways: try {Option.Lay.Is(Lay.Circular)}, or fewer faces."
                )
            : field.Fade > 0 ? Phrase.Compose($"The faded edge counts too: try {Option.Fade.Is($"0")}, or a larger face.")
            : "Try a larger face.";
        foreach (Diagnostic missed in site.Roughness.Shape.MissesOf(field.Statistics, advice))
            yield return missed;

        string[] differences = [.. Differences(field, source, wanted, site)];
        if (differences.Length == 0)
            yield break;
        string whose = field.Fade > 0 && site.Roughness.Level is null ? "away from their faded edge they have" : "they have";
        yield return Diagnostic.Warning(
            DiagnosticCode.UnlikeSource,
            $"The faces differ from {source.Name}: {whose} {string.Join(", ", differences)}. {Cause(field, source, site)}"
        );
    }

    /// <summary>The short waves that a mismatch draws anew are Gaussian, whatever its mate's are.</summary>
    public static IEnumerable<Diagnostic> OfMismatch(RoughnessField own, RoughnessField mate, string face)
    {
        List<string> differences = mate.IsGaussian ? [] : [.. DifferencesOfShape(own.Shown.Scaled(-1), mate.Shown.Scaled(-1), OfCopies)];
        if (Differ(own.Sq, mate.Sq, OfCopies.Level) || Differ(own.Sdq, mate.Sdq, OfCopies.Level))
            differences.Add(Phrase.Of($"an Sq of {own.Sq:G3} and an Sdq of {own.Sdq:G3} for its {mate.Sq:G3} and {mate.Sdq:G3}"));
        if (differences.Count == 0)
            yield break;
        yield return Diagnostic.Warning(
            DiagnosticCode.UnlikeSource,
            $"{face} differs from the counterpart of its mate: it has {string.Join(", ", differences)}. "
                + $"The waves under its {Option.Mismatch} are drawn anew, and are Gaussian."
        );
    }

    private static IEnumerable<string> Differences(RoughnessField field, RoughnessSource source, SurfaceStatistics wanted, Site site)
    {
        bool isRandom = source.Kind is SourceKind.Synthetic or SourceKind.Generated;
        Tolerances allowed = field.Placement.Copies > 1 && !isRandom ? OfCopies : OfChance;

        // A level that is set holds for the faded faces, and then only their slopes can be off. Otherwise their middle is as measured.
        bool isLevelled = site.Roughness.Level is not null;
        SurfaceStatistics got = isLevelled ? field.Statistics : field.Shown;
        wanted = wanted.Scaled(isLevelled ? got.Sq / wanted.Sq : field.Scale);
        double slope = wanted.Sdq / field.Placement.Stretch;
        if (Differ(got.Sq, wanted.Sq, allowed.Level))
            yield return Phrase.Of($"an Sq of {got.Sq:G3} for its {wanted.Sq:G3} {site.Unit}");
        if (Differ(got.Sdq, slope, isLevelled ? OfChance.Level : allowed.Level))
            yield return Phrase.Of($"an Sdq of {got.Sdq:G3} for its {slope:G3}{(isLevelled ? " at that Sq" : "")}");

        // A Gaussian surface has a shape only by chance, and one that was asked for has its own warnings.
        if (!isRandom)
        {
            foreach (string difference in DifferencesOfShape(field.Shown, wanted, allowed))
                yield return difference;
        }
        else if (site.Roughness.Shape is { IsGiven: true, Anisotropy: null } && field.Shown.SlopeRatio > allowed.Ratio)
        {
            yield return Phrase.Of($"slopes {field.Shown.SlopeRatio:G3} times as steep one way as the other");
        }
    }

    private static bool Differ(double got, double expected, double factor) => got > factor * expected || expected > factor * got;

    private static IEnumerable<string> DifferencesOfShape(SurfaceStatistics middle, SurfaceStatistics wanted, Tolerances allowed)
    {
        if (Math.Abs(middle.Skewness - wanted.Skewness) > allowed.Skewness)
            yield return Phrase.Of($"a skewness of {middle.Skewness:F2} for its {wanted.Skewness:F2}");
        if (Differ(middle.Kurtosis, wanted.Kurtosis, allowed.Kurtosis))
            yield return Phrase.Of($"a kurtosis of {middle.Kurtosis:F2} for its {wanted.Kurtosis:F2}");

        // Beyond this, grooves are as good as straight.
        const double straight = 30;
        if (Differ(Math.Min(straight, middle.SlopeRatio), Math.Min(straight, wanted.SlopeRatio), allowed.Ratio))
            yield return Phrase.Of(
                $"slopes {middle.SlopeRatio:G3} times as steep across the lay as along it, for its {wanted.SlopeRatio:G3}"
            );
    }

    private static Phrase Cause(RoughnessField field, RoughnessSource source, Site site)
    {
        const double fewWaves = 3;
        Footprint footprint = site.Footprint;
        if (site.Roughness.Direction is not null)
            return $"They are measured along the normal, and {Option.Direction} sends the heights another way.";
        if (site.Roughness.Mapping == Mapping.Stretch && source.Kind != SourceKind.Synthetic)
            return $"{Option.Mapping.Is(Mapping.Stretch)} changes lengths and directions unevenly.";
        bool isAsMeasured = field.Placement.Copies == 1 && site.Roughness.Seed is null && source.Kind != SourceKind.Synthetic;
        if (isAsMeasured && site.Roughness.Level is null)
            return $"They hold only a part of it, and {Option.Origin} picks which.";
        if (footprint.Width < fewWaves * field.Wavelengths.Max)
        {
            Phrase wider = footprint.Region is null ? "" : Phrase.Compose($", or widen the {Option.Region}");
            return $"The rough area is only {footprint.Width:G3} {site.Unit} wide, so it holds few waves of {field.Wavelengths.Max:G3}"
                + $"{(field.Fade > 0 ? ", and its fade adds slopes" : "")}. Leave the longest out of the {Option.Wavelengths}{wider}.";
        }
        if (site.Roughness.Shape.IsGiven)
            return $"So strong a {Option.Skewness}, {Option.Kurtosis} or {Option.Anisotropy} needs shorter waves than the band has.";
        return $"Chance, blending, curved faces and a narrow {Option.Fade} all change a surface.";
    }

    /// <summary>The skewness may differ by so much, and the others by these factors.</summary>
    private sealed record Tolerances(double Level, double Skewness, double Kurtosis, double Ratio);
}

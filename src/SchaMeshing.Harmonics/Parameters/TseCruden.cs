using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Tse and Cruden's regression of Barton's joint roughness coefficient on Z2: JRC = 32.2 + 32.47 log10 Z2.</summary>
internal static class TseCruden
{
    private const double Intercept = 32.2;
    private const double PerDecade = 32.47;

    /// <summary>Barton's scale runs from 0 to this.</summary>
    private const double RoughestJoint = 20;

    /// <summary>The step that the formula is usually applied at.</summary>
    private const double UsualMillimetres = 0.5;

    /// <summary>A step that differs from the usual by more than this factor gets a note.</summary>
    private const double NotableFactor = 3;

    /// <summary>A scan that is narrower than this many usual steps is no sample of a joint.</summary>
    private const int LeastSteps = 20;

    /// <summary>Null outside Barton's scale.</summary>
    public static double? Jrc(double? z2)
    {
        double jrc = Intercept + PerDecade * Math.Log10(z2 ?? double.NaN);
        return jrc is >= 0 and <= RoughestJoint ? jrc : null;
    }

    /// <summary>The usual step, where the surface is wide and fine enough for it.</summary>
    public static double DefaultStep(EvaluatedSurface surface, LengthUnit unit)
    {
        double usual = UsualStep(unit);
        return surface.Width >= LeastSteps * usual ? Math.Max(usual, surface.Spacing) : surface.Spacing;
    }

    /// <summary>Why a JRC is missing or doubtful, given the Z2 of each direction.</summary>
    public static IEnumerable<Diagnostic> Describe(double?[] z2s, double step, double spacing, LengthUnit unit)
    {
        OptionName option = TextureOptions.JrcStepName;
        string shownStep = DisplayUnit.Length(step, unit);
        string Where(int count) => count == z2s.Length ? "" : Phrase.Of($" in {count} of {z2s.Length} directions");

        int withoutPairs = z2s.Count(z2 => z2 is null);
        if (withoutPairs > 0)
        {
            Phrase text = $"There is no Z2 or JRC{Where(withoutPairs)}: no two points lie {shownStep} apart. Give another {option}.";
            yield return Diagnostic.Note(DiagnosticCode.UnsuitableScan, text);
        }

        int offScale = z2s.Count(z2 => z2 is not null && Jrc(z2) is null);
        if (offScale > 0)
        {
            Phrase text =
                $"There is no JRC{Where(offScale)}: its scale of 0 to {RoughestJoint} needs a Z2 from {Z2Of(0):F3} to {Z2Of(RoughestJoint):F3}.";
            yield return Diagnostic.Note(DiagnosticCode.DoubtfulFit, text);
        }

        bool isUnusual = Math.Abs(Math.Log(step / UsualStep(unit))) > Math.Log(NotableFactor);
        if (isUnusual && withoutPairs + offScale < z2s.Length)
        {
            Phrase text =
                $"The JRC is only a rough guide: its formula is for rock at steps of about {UsualMillimetres} mm, and {option} is {shownStep}.";
            yield return Diagnostic.Note(DiagnosticCode.DoubtfulFit, text);
        }

        // The points of a mesh have no one spacing, so a step of about theirs passes.
        if (2 * step < spacing)
        {
            Phrase text =
                $"{option} is {shownStep}, but the points are {DisplayUnit.Length(spacing, unit)} apart, so Z2 is that of their spacing.";
            yield return Diagnostic.Warning(DiagnosticCode.IncompleteBand, text);
        }
    }

    private static double UsualStep(LengthUnit unit) => UsualMillimetres * LengthUnit.Millimetre.In(unit);

    private static double Z2Of(double jrc) => Math.Pow(10, (jrc - Intercept) / PerDecade);
}

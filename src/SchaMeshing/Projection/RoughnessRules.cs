using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Refuses a roughness whose options are out of range, or could not all act.</summary>
internal static class RoughnessRules
{
    public static void Check(Roughness roughness)
    {
        Require.NotNegative(roughness.Fade, Option.Fade);
        Require.Finite(roughness.RotateDegrees, Option.Rotate);
        Require.Finite(roughness.Origin?.Length, Option.Origin);
        roughness.Wavelengths?.CheckWavelengths(Option.Wavelengths);
        CheckLevel(roughness);
        CheckSource(roughness);
        CheckPlacing(roughness);
    }

    private static InputException Conflict(Phrase message) => new(DiagnosticCode.ConflictingOptions, message);

    private static void CheckLevel(Roughness roughness)
    {
        Require.Finite(roughness.Scale, Option.Scale);
        foreach (AskedLevel level in roughness.AskedLevels)
            Require.NotNegative(level.Value, level.Option);
        IEnumerable<OptionName> levels = roughness.AskedLevels.Select(level => level.Option);
        if ((roughness.Scale is null ? levels : levels.Prepend(Option.Scale)).ToArray() is [OptionName first, OptionName second, ..])
            throw Conflict($"{first} and {second} each set the heights' level. Give only one of them.");
    }

    private static void CheckSource(Roughness roughness)
    {
        if (roughness.Scan is null && roughness.Form != Form.Plane)
            throw Conflict($"{Option.Form} is taken off a scan, and this roughness is none. Leave it out.");
        if (roughness is { UserHeights: null, Coefficients: null, Scan: null })
        {
            CheckSpectrum(roughness);
            return;
        }

        if (roughness.Shape.IsGiven)
        {
            OptionName shape =
                roughness.Skewness is not null ? Option.Skewness
                : roughness.Kurtosis is not null ? Option.Kurtosis
                : Option.Anisotropy;
            throw Conflict(
                $"{shape} describes synthetic roughness, and given heights have their own. Leave it out, or use {Option.Hurst}."
            );
        }
        roughness.UserHeights?.Check(roughness);
        if ((roughness.Hurst ?? roughness.RollOff) is not null)
            throw Conflict(
                $"{Option.Hurst} and {Option.RollOff} describe synthetic roughness, and {Option.Roughness} gives a file. Give one or the other."
            );
        if (roughness is { Scan: not null, Indices: not null })
            throw Conflict($"{Option.Indices} picks modes of a coefficient file. A scan takes only {Option.Wavelengths}.");
    }

    private static void CheckSpectrum(Roughness roughness)
    {
        static void RequireGiven(bool isGiven, OptionName option)
        {
            if (!isGiven)
                throw new InputException(
                    DiagnosticCode.MissingOption,
                    $"{option} is missing. Synthetic roughness needs {Option.Hurst}, {Option.Wavelengths}, "
                        + $"and {Option.Rms}, {Option.Sa}, {Option.Sz} or {Option.RmsSlope}."
                );
        }

        RequireGiven(roughness.Hurst is not null, Option.Hurst);
        RequireGiven(roughness.Wavelengths is not null, Option.Wavelengths);
        RequireGiven(roughness.Level is not null, Option.Rms);
        SelfAffineSurface.CheckSpectrum(roughness.Hurst!.Value, roughness.Wavelengths!.Value, roughness.RollOff);
        roughness.Shape.Check();
        if (roughness.Indices is not null)
            throw Conflict($"{Option.Indices} picks modes of a coefficient file. Synthetic roughness takes only {Option.Wavelengths}.");
        if (roughness is { Lay: Lay.Circular, Anisotropy: null })
            throw new InputException(
                DiagnosticCode.MissingOption,
                $"{Option.Anisotropy} is missing. Without it synthetic roughness has no grooves for {Option.Lay.Is(Lay.Circular)} to bend."
            );
    }

    private static void CheckPlacing(Roughness roughness)
    {
        Require.Positive(roughness.Direction?.Length, $"The length of {Option.Direction}");
        bool isStretched = roughness.Mapping == Mapping.Stretch;
        if (isStretched && (roughness.Origin is not null || roughness.KeepDirection || roughness.Lay != Lay.Straight))
            throw Conflict(
                $"{Option.Origin}, {Option.KeepDirection} and {Option.Lay} are for {Option.Mapping.Is(Mapping.TrueScale)}. "
                    + $"A stretched patch fills the selection once."
            );
        if (roughness.AllChannels && (!isStretched || roughness.Direction is not null))
            throw Conflict(
                $"{Option.Channels.IsWord("xyz", "true")} needs {Option.Mapping.Is(Mapping.Stretch)}, and no {Option.Direction}."
            );
    }
}

using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Takes the waves below a face's split out of its roughness, for its contact's law.</summary>
internal static class Splitting
{
    /// <summary>Whether the roughness is split, and has waves on both sides of that.</summary>
    /// <exception cref="InputException">It has none to mesh.</exception>
    public static bool Applies(Site site, LaidRoughness laid, List<Diagnostic> diagnostics)
    {
        if (site.Roughness.Split is not { } split)
            return false;
        Phrase held = $"the roughness has wavelengths of {laid.Wavelengths.Min:G4} to {laid.Wavelengths.Max:G4} {site.Unit}";
        if (split >= laid.Wavelengths.Max)
            throw new InputException(
                DiagnosticCode.EmptyWindow,
                $"{Option.Split.Is($"{split}")} leaves nothing to mesh: {held}. Lower it, or leave the face smooth and give its contact a {Option.Law}."
            );
        if (split <= laid.Wavelengths.Min)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.OptionIgnored,
                    $"{Option.Split.Is($"{split}")} leaves nothing to a law: {held}, and all are meshed."
                )
            );
            return false;
        }

        diagnostics.Add(
            Diagnostic.Note(
                DiagnosticCode.Converted,
                $"Waves under {split} {site.Unit} are left to a contact's law. The level holds for all waves, and the face's figures are those of the longer ones."
            )
        );
        return true;
    }

    /// <param name="whole">The roughness.</param>
    /// <param name="laid">All of it, on its faces.</param>
    /// <param name="scale">The factor that brings that to its level.</param>
    /// <param name="sq">The RMS height that its short waves have there.</param>
    public static Roughness ShortWavesOf(Roughness whole, LaidRoughness laid, double scale, double sq)
    {
        double split = whole.Split!.Value;
        var band = new Interval(whole.Wavelengths?.Min ?? laid.Wavelengths.Min, split);
        Roughness shorter = whole.WithoutLevel() with
        {
            Wavelengths = band,
            Indices = null,
            Split = null,
            Fade = null,
            Origin = null,
            Direction = null,
            RotateDegrees = 0,
            KeepDirection = false,
            Lay = Lay.Straight,
        };
        if (whole.Hurst is null)
            return shorter with { Scale = scale };
        return shorter with { Rms = sq, RollOff = whole.RollOff is { } rollOff && rollOff < split ? rollOff : null };
    }
}

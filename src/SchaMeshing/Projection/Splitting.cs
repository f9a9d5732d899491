using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Takes the waves below a face's split out of its roughness, for its contact's law.</summary>
internal static class Splitting
{
    /// <summary>Null if the roughness is not split, or has no such waves.</summary>
    /// <param name="site">The roughness and its faces.</param>
    /// <param name="laid">All of it.</param>
    /// <param name="scale">The factor that brings it to its level.</param>
    /// <param name="diagnostics">Told what was done.</param>
    public static Roughness? Of(Site site, LaidRoughness laid, double scale, List<Diagnostic> diagnostics)
    {
        Roughness whole = site.Roughness;
        if (whole.Split is not { } split)
            return null;
        Phrase held = $"the roughness has wavelengths of {laid.Wavelengths.Min:G4} to {laid.Wavelengths.Max:G4} {site.Unit}";
        if (split >= laid.Wavelengths.Max)
            throw new InputException(
                DiagnosticCode.EmptyWindow,
                $"{Option.Split.Is($"{split}")} leaves nothing to mesh: {held}. Lower it, or leave the face smooth and give its contact a {Option.Law}."
            );
        if (split <= laid.Wavelengths.Min)
        {
            diagnostics.Add(Diagnostic.Warning(DiagnosticCode.OptionIgnored, $"{Option.Split.Is($"{split}")} leaves nothing to a law: {held}, and all are meshed."));
            return null;
        }

        diagnostics.Add(
            Diagnostic.Note(
                DiagnosticCode.Converted,
                $"Waves under {split} {site.Unit} are left to a contact's law. The level holds for all waves, and the face's figures are those of the longer ones."
            )
        );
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
        if (whole.Hurst is not { } hurst)
            return shorter with { Scale = scale };

        // A spectrum is laid at an RMS height of 1.
        double share = new PowerLaw(hurst, whole.Wavelengths!.Value, whole.RollOff).ShareIn(band);
        return shorter with { Rms = Math.Abs(scale) * Math.Sqrt(share), RollOff = whole.RollOff is { } rollOff && rollOff < split ? rollOff : null };
    }
}

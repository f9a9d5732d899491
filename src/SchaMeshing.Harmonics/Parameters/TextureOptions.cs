namespace SchaMeshing.Harmonics;

/// <summary>How the <see cref="TextureParameters"/> are taken. Lengths are in the scan's unit. None of these acts on coefficients.</summary>
public sealed record TextureOptions
{
    /// <summary>λs, the nesting index of the Gaussian S-filter, which removes shorter waves; by default there is none.</summary>
    [Option(
        ValueForm.Length,
        "LENGTH",
        "The Gaussian S-filter (λs): shorter waves are left out of the ISO figures and Z2, but not of the coefficients. Default: none."
    )]
    public double? ShortCutoff { get; init; }

    /// <summary>λc, the nesting index of the Gaussian L-filter, which removes longer waves; by default there is none.</summary>
    [Option(
        ValueForm.Length,
        "LENGTH",
        "The Gaussian L-filter (λc): longer waves are left out of the ISO figures and Z2, but not of the coefficients. Default: none."
    )]
    public double? LongCutoff { get; init; }

    /// <summary>The step of Z2; by default 0.5 mm, or the spacing of the points where that is wider or the scan is under 10 mm.</summary>
    [Option(
        ValueForm.Length,
        "LENGTH",
        "The step of Z2 and JRC. Default: 0.5 mm, or the spacing of the points where that is wider or the scan is under 10 mm."
    )]
    public double? JrcStep { get; init; }

    internal static OptionName ShortCutoffName => OptionName.Of(nameof(ShortCutoff)) with { JobKey = null };

    internal static OptionName LongCutoffName => OptionName.Of(nameof(LongCutoff)) with { JobKey = null };

    internal static OptionName JrcStepName => OptionName.Of(nameof(JrcStep)) with { JobKey = null };

    internal void Check()
    {
        Require.Positive(ShortCutoff, ShortCutoffName);
        Require.Positive(LongCutoff, LongCutoffName);
        Require.Positive(JrcStep, JrcStepName);
        if (ShortCutoff >= LongCutoff)
        {
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{ShortCutoffName.Is($"{ShortCutoff}")} must be below {LongCutoffName.Is($"{LongCutoff}")}, as the waves between them are kept."
            );
        }
    }
}

namespace SchaMeshing;

/// <summary>
/// An isotropic material, in units that go with the model's: MPa for mm and N. It is elastic unless it is given a yield stress or
/// a curve.
/// </summary>
/// <param name="Young">Young's modulus.</param>
/// <param name="Poisson">Poisson's ratio.</param>
public sealed record Material(
    [property: Option(ValueForm.Number, IsRequiredKey = true)] double Young,
    [property: Option(ValueForm.Number, IsRequiredKey = true)] double Poisson
)
{
    /// <summary>
    /// Solvers hold the last stress of a curve, so linear hardening is drawn out to a plastic strain that no element survives.
    /// </summary>
    private const double LastStrain = 10;

    /// <summary>The von Mises stress at which it yields.</summary>
    [Option(ValueForm.Number)]
    public double? Yield { get; init; }

    /// <summary>With <see cref="Yield"/>, the slope of the yield stress against the plastic strain.</summary>
    [Option(ValueForm.Number)]
    public double Hardening { get; init; }

    /// <summary>
    /// In place of those two, the yield stress against the plastic strain, from a strain of 0. Beyond the last point it is
    /// constant.
    /// </summary>
    [Option(ValueForm.NumberPairs)]
    public IReadOnlyList<(double Stress, double Strain)>? Plastic { get; init; }

    /// <summary>The isotropic hardening curve, however it was given; empty for an elastic material.</summary>
    internal IReadOnlyList<(double Stress, double Strain)> HardeningCurve =>
        Yield switch
        {
            null => Plastic ?? [],
            double stress when Hardening == 0 => [(stress, 0)],
            double stress => [(stress, 0), (stress + Hardening * LastStrain, LastStrain)],
        };

    /// <summary>The stiffness of a half-space under a contact.</summary>
    internal double PlaneStrainModulus => Young / (1 - Poisson * Poisson);

    /// <summary>The stiffness of a layer that cannot spread.</summary>
    internal double ConstrainedModulus => Young * (1 - Poisson) / ((1 + Poisson) * (1 - 2 * Poisson));

    internal void Check()
    {
        // Just inside −1 and 0.5, where an isotropic material has no stiffness matrix.
        Require.Positive(Young, OptionName.Of(nameof(Young)));
        Require.Between(Poisson, -0.999, 0.4999, OptionName.Of(nameof(Poisson)));

        OptionName yield = Option.Yield;
        var hardening = OptionName.Of(nameof(Hardening));
        var plastic = OptionName.Of(nameof(Plastic));
        Require.Positive(Yield, yield);
        Require.NotNegative(Hardening, hardening);
        if (Plastic is not null && (Yield is not null || Hardening != 0))
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{plastic} is the whole curve, so it goes with neither {yield} nor {hardening}."
            );
        if (Hardening != 0 && Yield is null)
            throw new InputException(DiagnosticCode.MissingOption, $"{hardening} needs {yield}.");
        if (Plastic is not null)
            CheckCurve(Plastic, plastic);
        if (HardeningCurve is [var first, ..] && first.Stress >= Young)
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{(Yield is null ? plastic : yield)} gives a yield stress of {first.Stress}, which is above Young's modulus. "
                    + $"Give both in one unit."
            );
    }

    private static void CheckCurve(IReadOnlyList<(double Stress, double Strain)> curve, OptionName option)
    {
        if (curve.Count == 0 || curve[0].Strain != 0)
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{option} must begin with the yield stress at a plastic strain of 0. Each point is a stress, and then its strain."
            );
        for (int i = 0; i < curve.Count; i++)
        {
            Require.Positive(curve[i].Stress, $"Each stress of {option}");
            Require.Finite(curve[i].Strain, $"Each strain of {option}");
            if (i > 0 && curve[i].Strain <= curve[i - 1].Strain)
                throw new InputException(
                    DiagnosticCode.InvalidValue,
                    $"The strains of {option} must rise, but {curve[i].Strain} follows {curve[i - 1].Strain}."
                );
        }
    }
}

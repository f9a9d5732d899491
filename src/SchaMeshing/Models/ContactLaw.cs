namespace SchaMeshing;

/// <summary>Roughness that is too fine to mesh, and acts as a contact's law of pressure against overlap instead.</summary>
/// <param name="Roughness">That of both faces together: a scan, coefficients or a spectrum, with its window and its level.</param>
public sealed record ContactLaw(Roughness Roughness)
{
    /// <summary>The greatest pressure that its asperities bear; by default 2.8 times the lower yield stress of the two bodies, if any.</summary>
    [Option(ValueForm.Number)]
    public double? Hardness { get; init; }

    /// <summary>Whether a scan repeats as it is. Otherwise it is mirrored.</summary>
    [Option(ValueForm.Switch)]
    public bool Periodic { get; init; }
}

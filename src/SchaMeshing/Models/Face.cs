namespace SchaMeshing;

/// <summary>A named selection of a body's faces.</summary>
/// <param name="Name">The name of its surface and its node set.</param>
/// <param name="Body">The name of its body.</param>
/// <param name="Options">The selector, and the roughness and size.</param>
public sealed record Face(string Name, [property: Option(ValueForm.Text, IsRequiredKey = true)] string Body, FaceOptions Options)
{
    /// <summary>The name of a face of another body, whose exact counterpart this one is, as in a fresh fracture.</summary>
    [Option(ValueForm.Text)]
    public string? Mate { get; init; }

    /// <summary>With a mate, the wavelength below which the two surfaces are independent, as in a weathered joint.</summary>
    [Option(ValueForm.Length)]
    public double? Mismatch { get; init; }

    /// <summary>On a rough face in contact, the wavelength below which its waves are not meshed, and act as the contact's law instead.</summary>
    [Option(ValueForm.Length)]
    public double? Split { get; init; }

    /// <summary>With a mate, whether the two share their nodes.</summary>
    [Option(ValueForm.Switch)]
    public bool Bonded { get; init; }

    /// <summary>
    /// Confines its set, and so what holds, loads or touches it, to a part of the selected faces. Its roughness is not confined.
    /// </summary>
    [Option(ValueForm.Region)]
    public Region? Within { get; init; }

    /// <summary>Whether its nodes move together, so that it stays flat and level, as under the platen of a testing machine.</summary>
    [Option(ValueForm.Switch)]
    public bool Platen { get; init; }

    internal Face With(Roughness? roughness) => this with { Options = Options with { Roughness = roughness } };
}

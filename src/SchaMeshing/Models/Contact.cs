namespace SchaMeshing;

/// <summary>Surface-to-surface contact between two named faces.</summary>
/// <param name="Name">The name of the interaction.</param>
/// <param name="Main">The face that may not be entered; its body is moved to set the gap.</param>
/// <param name="Secondary">The face on which contact pressure is reported; usually the rougher.</param>
public sealed record Contact(
    string Name,
    [property: Option(ValueForm.Text, IsRequiredKey = true)] string Main,
    [property: Option(ValueForm.Text, IsRequiredKey = true)] string Secondary
)
{
    /// <summary>Coulomb's coefficient.</summary>
    [Option(ValueForm.Number)]
    public double Friction { get; init; }

    /// <summary>The least gap to start from, along the contact normal. Without it the bodies stay where they are.</summary>
    [Option(ValueForm.Length)]
    public double? Gap { get; init; }

    /// <summary>The pressure per unit of overlap; by default ten times the softer modulus over the edge length.</summary>
    [Option(ValueForm.Number)]
    public double? Penalty { get; init; }
}

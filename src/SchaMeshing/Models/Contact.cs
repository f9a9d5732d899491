using SchaMeshing.Harmonics;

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

    /// <summary>The pressure per unit of overlap; by default one that costs under 2% of the displacement.</summary>
    [Option(ValueForm.Number)]
    public double? Penalty { get; init; }

    /// <summary>
    /// The overlap to start from, along the normal of faces that are drawn at one size. On a shaft it is radial: half of what a
    /// drawing gives.
    /// </summary>
    [Option(ValueForm.Length)]
    public double? Interference { get; init; }

    /// <summary>Roughness that is too fine to mesh. Its curve of pressure against gap takes the place of the penalty.</summary>
    public ContactLaw? Law { get; init; }

    /// <summary>With a law, or a face that is split: the pressures to fit the law over; by default those that the steps will reach.</summary>
    public Interval? Pressures { get; init; }

    /// <summary>Whether the faces are glued where they lie on each other. Their meshes need not match.</summary>
    [Option(ValueForm.Switch)]
    public bool Tie { get; init; }
}

using System.Text.Json.Serialization;

namespace SchaMeshing;

/// <summary>The gap of a contact pair at the start, along the contact normal and between the curved facets.</summary>
/// <param name="Name">The name of the contact.</param>
/// <param name="Least">The least gap; negative where the surfaces overlap.</param>
/// <param name="Mean">The mean over the part of the secondary face that faces the main one.</param>
/// <param name="Greatest">The greatest over that part.</param>
/// <param name="Shift">How far the main body was moved to set the gap.</param>
public sealed record ContactGap(string Name, double Least, double Mean, double Greatest, Vector3d Shift)
{
    /// <summary>For a contact with a law, how the solver's form fits it; otherwise null.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LawFit? Law { get; init; }

    /// <summary>From the secondary face towards the main one; zero for a fit, whose gap is taken along the normal at each place.</summary>
    internal Vector3d Normal { get; init; }

    /// <summary>The mean edge length where the secondary face is finest.</summary>
    internal double EdgeLength { get; init; }

    /// <summary>The same, for the finer of the two faces.</summary>
    internal double FinestEdgeLength { get; init; }

    internal bool Overlaps => Least < -Rounding;

    /// <summary>Whether the faces touch everywhere.</summary>
    internal bool IsClosedAllOver => !Overlaps && Greatest <= Rounding;

    private double Rounding => 1e-9 * EdgeLength;
}

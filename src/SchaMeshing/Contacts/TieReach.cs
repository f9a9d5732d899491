namespace SchaMeshing;

/// <summary>How far apart two faces may lie that are tied.</summary>
internal static class TieReach
{
    /// <summary>In edge lengths: how far a node may lie off the face that it follows.</summary>
    public const double Share = 0.05;

    /// <summary>A rough face lies within this many RMS heights of one that it touches.</summary>
    public const double RmsHeights = 7;

    public static InputException Apart(Contact tie, double gap) =>
        Faults.At(
            $"contact.{tie.Name}",
            DiagnosticCode.FacesDoNotMeet,
            $"{Option.Tie} needs faces that touch, and these have a gap of {gap}. Move them together, or give {Option.Gap.Is("0")}."
        );
}

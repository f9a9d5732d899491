namespace SchaMeshing.Reports;

/// <summary>
/// What warnings say of a contact's area and peak pressure. Stored results keep warnings as text, so they are told by their words.
/// </summary>
internal static class ContactCaveats
{
    public const string SoftPenalty = "spreads the spots";
    public const string MissedContact = "has missed some of contact";
    public const string ElasticAsperities = "The contact area will be too small";

    /// <summary>Why those figures are not the model's, if they are not.</summary>
    public static string? Flaw(string contact, ContactResult result, IReadOnlyList<string> warnings)
    {
        if (IsSaid(MissedContact, contact, warnings))
            return "some contact was missed";
        if (IsSaid(SoftPenalty, contact, warnings))
            return "the penalty is too soft";
        return result.IsResolved ? null : "not resolved by the mesh";
    }

    /// <summary>Whether they hold only for asperities that never yield.</summary>
    public static bool IsOnlyElastic(string contact, IReadOnlyList<string> warnings) => IsSaid(ElasticAsperities, contact, warnings);

    private static bool IsSaid(string words, string contact, IReadOnlyList<string> warnings)
    {
        bool Names(string warning) => " .".Any(end => warning.Contains($"contact {contact}{end}", StringComparison.Ordinal));
        return warnings.Any(warning => warning.Contains(words, StringComparison.Ordinal) && Names(warning));
    }
}

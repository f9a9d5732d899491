namespace SchaMeshing;

/// <summary>A stage that was run again, with a finer mesh or by another method.</summary>
/// <param name="Stage">The stage that asked for it: <c>surface</c>, <c>fill</c> or <c>share</c>.</param>
/// <param name="Reason">What fell short, and what was changed. The wording may change between versions.</param>
public sealed record Retry(string Stage, string Reason)
{
    /// <summary>Whether it follows from a limit or a crash, and so might not be needed another time with the same model.</summary>
    internal bool IsFallBack { get; init; }

    /// <summary>One line for a log.</summary>
    public override string ToString() => $"Retry of the {Stage} stage: {Reason}";

    internal static Retry OfSurface(Phrase reason) => new("surface", reason.ToString());

    internal static Retry OfFill(Phrase reason) => new("fill", reason.ToString());

    internal static Retry OfSharing(Phrase reason) => new("share", reason.ToString()) { IsFallBack = true };
}

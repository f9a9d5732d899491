namespace SchaMeshing;

/// <summary>Where a job's results go, and in which formats.</summary>
/// <param name="Directory">The folder. A family has a folder in it for each member.</param>
public sealed record Output(string Directory)
{
    /// <summary>The file endings, without their dots: <c>inp</c>, <c>msh</c>, <c>vtu</c>, <c>bdf</c> or <c>stl</c>.</summary>
    public IReadOnlyList<string> Formats { get; init; } = ["inp"];

    /// <summary>The solver, and the other choices that formats leave open.</summary>
    public SaveOptions Options { get; init; } = new();

    internal Output Checked()
    {
        string[] known = ["inp", "msh", "vtu", "bdf", "stl"];
        if (Formats.Count == 0 || Formats.Any(format => !known.Contains(format)))
            throw new InputException($"the formats must be some of {string.Join(", ", known)}.");
        return this;
    }
}

namespace SchaMeshing;

/// <summary>Where a job's results go, and in which formats.</summary>
/// <param name="Directory">The folder. A family has a folder in it for each member.</param>
public sealed record Output(string Directory)
{
    /// <summary>The file extensions, without their dots: of built-in formats, such as <c>inp</c>, or of <see cref="SaveOptions.Writers"/>.</summary>
    public IReadOnlyList<string> Formats { get; init; } = ["inp"];

    /// <summary>The solver, and the other choices that formats leave open.</summary>
    public SaveOptions Options { get; init; } = new();

    internal Output Checked()
    {
        bool IsKnown(string format) => format.All(char.IsLetterOrDigit) && MeshFormats.Find(format, Options) is not null;
        if (Formats.Count == 0 || !Formats.All(IsKnown))
            throw new InputException(
                DiagnosticCode.InvalidOutput,
                $"the formats must be some of {string.Join(", ", MeshFormats.Extensions(Options))}."
            );
        return this;
    }
}

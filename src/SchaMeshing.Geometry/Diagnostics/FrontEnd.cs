namespace SchaMeshing;

/// <summary>Where a user meets the options, and so how a message must name them.</summary>
internal enum FrontEnd
{
    /// <summary>C#: <c>RmsSlope</c>.</summary>
    Library,

    /// <summary><c>scha</c>: <c>--rms-slope</c>.</summary>
    CommandLine,
}

/// <summary>A piece of a message that each front end words in its own way.</summary>
/// <param name="Library">What a C# user is told.</param>
/// <param name="CommandLine">What a user of <c>scha</c> is told.</param>
/// <param name="JobFile">What the author of a job file is told; null if job files have no word for it.</param>
internal record Term(string Library, string CommandLine, string? JobFile = null)
{
    /// <summary>The option that the term names, if any.</summary>
    public OptionName? Option { get; init; }

    public sealed override string ToString() => Library;
}

/// <summary>A line of a file. A message that holds one needs no other place put in front of it.</summary>
internal sealed record Location(string Text)
{
    public override string ToString() => Text;
}

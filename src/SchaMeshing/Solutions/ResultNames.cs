using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>The endings of the files that we make of a solver's results. They follow the job's name.</summary>
internal static partial class ResultNames
{
    public const string Table = ".results.csv";
    public const string Series = ".results.pvd";

    [GeneratedRegex(@"^\.results\.(csv|pvd|\d{4,}\.vtu)$")]
    private static partial Regex Ending { get; }

    /// <summary>Numbered from 1.</summary>
    public static string Frame(string stem, int number) => Phrase.Of($"{stem}.results.{number:D4}.vtu");

    public static bool IsOf(string job, string name) =>
        name.StartsWith(job, StringComparison.Ordinal) && Ending.IsMatch(name[job.Length..]);
}

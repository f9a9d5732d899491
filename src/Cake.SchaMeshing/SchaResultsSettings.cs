using Cake.Core.IO;

namespace Cake.SchaMeshing;

/// <summary>The settings of <c>scha results</c>.</summary>
public sealed class SchaResultsSettings : SchaSettings
{
    /// <summary>Whether to read results again that have been read, and to replace those that were changed by hand.</summary>
    public bool Force { get; set; }

    /// <summary>An HTML report to write.</summary>
    public FilePath? Report { get; set; }

    /// <summary>Whether a job with members that were not solved to the end is returned, and does not stop the build.</summary>
    [PassedAs([])]
    public bool AllowFailures { get; set; }
}

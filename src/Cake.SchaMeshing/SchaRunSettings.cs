using Cake.Core.IO;

namespace Cake.SchaMeshing;

/// <summary>The settings of <c>scha run</c>.</summary>
public sealed class SchaRunSettings : SchaSettings
{
    /// <summary>How many members to build at once.</summary>
    public int? Jobs { get; set; }

    /// <summary>How long one member may take.</summary>
    public TimeSpan? Timeout { get; set; }

    /// <summary>Whether to build members again that are up to date.</summary>
    public bool Force { get; set; }

    /// <summary>I/N: only every N-th member, from the I-th.</summary>
    public string? Shard { get; set; }

    /// <summary>An HTML report to write.</summary>
    public FilePath? Report { get; set; }

    /// <summary>Whether a family with failed members is returned, and does not stop the build.</summary>
    public bool AllowFailures { get; set; }

    internal override IEnumerable<(string Name, object? Value)> Options() =>
        [("jobs", Jobs), ("timeout", Timeout), ("force", Force), ("shard", Shard), ("report", Report)];
}

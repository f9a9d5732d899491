using Cake.Core.IO;

namespace Cake.SchaMeshing;

/// <summary>The settings of <c>scha run</c>.</summary>
public sealed class SchaRunSettings : SchaSettings
{
    /// <summary>Whether to solve each deck with CalculiX, and return its results.</summary>
    public bool Solve { get; set; }

    /// <summary>How many members to build or solve at once.</summary>
    public int? Jobs { get; set; }

    /// <summary>How long one member may take to build, and likewise to solve.</summary>
    public TimeSpan? Timeout { get; set; }

    /// <summary>Whether to build and solve members again that are up to date, and to replace files that were changed by hand.</summary>
    public bool Force { get; set; }

    /// <summary>Whether to remove the job's stale members, formats, solver results and table.</summary>
    public bool Prune { get; set; }

    /// <summary>I/N: only every N-th member, from the I-th.</summary>
    public string? Shard { get; set; }

    /// <summary>An HTML report to write.</summary>
    public FilePath? Report { get; set; }

    /// <summary>Whether a job with members that failed, or were not solved to the end, is returned, and does not stop the build.</summary>
    [PassedAs([])]
    public bool AllowFailures { get; set; }

    /// <summary>Whether to build nothing, and only write family.csv from the members that are there.</summary>
    public bool Gather { get; set; }

    /// <summary>The number of members above which a sweep is refused.</summary>
    public int? MaxMembers { get; set; }

    /// <summary>Whether to build the family as a Slurm job array. The alias waits for its end, since it returns the members.</summary>
    [PassedAs("slurm", "wait")]
    public bool Slurm { get; set; }

    /// <summary>With <see cref="Slurm"/>: the partition.</summary>
    public string? Partition { get; set; }

    /// <summary>With <see cref="Slurm"/>: each task's time limit, as sbatch takes it.</summary>
    public string? Time { get; set; }

    /// <summary>With <see cref="Slurm"/>: each task's memory, such as 4G.</summary>
    public string? Memory { get; set; }

    /// <summary>With <see cref="Slurm"/>: the most tasks that run at once.</summary>
    public int? Throttle { get; set; }

    /// <summary>With <see cref="Slurm"/>: the number of tasks; by default one for each member.</summary>
    public int? Tasks { get; set; }
}

namespace SchaMeshing;

/// <summary>How to run a job. None of this changes a byte of the meshes.</summary>
public sealed record RunOptions
{
    /// <summary>Whether to solve each deck with the system's CalculiX, and write its results, unless that has been done.</summary>
    [Option(ValueForm.Switch, null, "Also solve with CalculiX, and write JOB.results.csv and a series for ParaView.", IsFlagOnly = true)]
    public bool Solve { get; init; }

    /// <summary>How many members to build or solve at once; by default as many as the cores and the memory allow.</summary>
    [Option(
        ValueForm.Integer,
        "N",
        "How many members to build or solve at once. Default: as the cores and the memory allow.",
        IsFlagOnly = true
    )]
    public int? Jobs { get; init; }

    /// <summary>Builds only every <c>Count</c>-th member, from the one numbered <c>Index</c> (from 1), for a scheduler's array of tasks.</summary>
    [Option(ValueForm.Shard, "I/N", "Build only every N-th member, from the I-th (1 to N), for any scheduler.", IsFlagOnly = true)]
    public (int Index, int Count) Shard { get; init; } = (1, 1);

    /// <summary>How long one member may take, from loading its donors to writing its files, and likewise a mesh that members share, and each run of the solver.</summary>
    [Option(ValueForm.Seconds, "SECONDS", "Give up a member, a shared mesh or a run of the solver that takes longer.", IsFlagOnly = true)]
    public TimeSpan? Timeout { get; init; }

    /// <summary>Whether to build and solve members again that are up to date, and to replace files that were changed by hand.</summary>
    [Option(
        ValueForm.Switch,
        null,
        "Build and solve members again that are up to date, and replace files that were changed by hand.",
        IsFlagOnly = true
    )]
    public bool Force { get; init; }

    /// <summary>Whether to remove stale members, formats, solver results and tables. Those changed by hand go only with <see cref="Force"/>.</summary>
    [Option(ValueForm.Switch, null, "Remove this job's stale members, formats, solver results and table.", IsFlagOnly = true)]
    public bool Prune { get; init; }

    /// <summary>A sweep of more members than this is refused.</summary>
    [Option(ValueForm.Integer, "N", "Refuse a larger sweep. Default: 100000.", IsFlagOnly = true)]
    public int MaxMembers { get; init; } = 100_000;

    internal TimeLimit TimeLimit => new(Timeout, Option.MemberTimeout);

    /// <summary>Whose words the members' errors and warnings are kept in.</summary>
    internal FrontEnd FrontEnd { get; init; }
}

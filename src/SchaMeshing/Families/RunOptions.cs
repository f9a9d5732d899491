namespace SchaMeshing;

/// <summary>How to run a job. None of this changes a byte of the meshes.</summary>
public sealed record RunOptions
{
    /// <summary>How many members to build at once; by default as many as the cores and the memory allow.</summary>
    [Option(ValueForm.Integer, "N", "How many members to build at once. Default: as the cores and the memory allow.", IsFlagOnly = true)]
    public int? Jobs { get; init; }

    /// <summary>Builds only every <c>Count</c>-th member, from the one numbered <c>Index</c> (from 1), for a scheduler's array of tasks.</summary>
    [Option(ValueForm.Shard, "I/N", "Build only every N-th member, from the I-th (1 to N), for any scheduler.", IsFlagOnly = true)]
    public (int Index, int Count) Shard { get; init; } = (1, 1);

    /// <summary>How long one member may take, from loading its donors to writing its files, and likewise a mesh that members share.</summary>
    [Option(ValueForm.Seconds, "SECONDS", "Give up a member, or a shared mesh, that takes longer.", IsFlagOnly = true)]
    public TimeSpan? Timeout { get; init; }

    /// <summary>Whether to build members again that are up to date, and to replace files that were changed by hand.</summary>
    [Option(
        ValueForm.Switch,
        null,
        "Build members again that are up to date, and replace files that were changed by hand.",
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

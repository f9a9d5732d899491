namespace SchaMeshing;

/// <summary>How to run a job. None of this changes a byte of the meshes.</summary>
public sealed record RunOptions
{
    /// <summary>How many members to build at once; by default as many as the cores and the memory allow.</summary>
    public int? Jobs { get; init; }

    /// <summary>Builds only every <c>Count</c>-th member, from the one numbered <c>Index</c> (from 1), for a scheduler's array of tasks.</summary>
    public (int Index, int Count) Shard { get; init; } = (1, 1);

    /// <summary>How long one member may take before it is given up.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Whether to build members again that are up to date.</summary>
    public bool Force { get; init; }

    /// <summary>A sweep of more members than this is refused.</summary>
    public int MaxMembers { get; init; } = 100_000;
}

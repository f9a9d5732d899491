namespace SchaMeshing;

/// <summary>What a run made or found.</summary>
public sealed class JobResult
{
    internal JobResult(IReadOnlyList<MemberResult> members, string? table, VolumeMesh? mesh)
    {
        Members = members;
        Table = table;
        Mesh = mesh;
    }

    /// <summary>Every member, in the order of the sweep; of a shard, its own.</summary>
    public IReadOnlyList<MemberResult> Members { get; }

    /// <summary>The path of <c>family.csv</c>; null for a job without a sweep.</summary>
    public string? Table { get; }

    /// <summary>The mesh of a job without a sweep. A family's meshes are not kept in memory.</summary>
    public VolumeMesh? Mesh { get; }

    /// <summary>Whether every member is done.</summary>
    public bool Succeeded => Members.All(member => member.Status == MemberStatus.Done);
}

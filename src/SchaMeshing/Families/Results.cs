namespace SchaMeshing;

/// <summary>Where a member of a family stands.</summary>
public enum MemberStatus
{
    /// <summary>Not built yet, or changed since.</summary>
    Pending,

    /// <summary>Its files are whole and up to date.</summary>
    Done,

    /// <summary>It could not be built.</summary>
    Failed,
}

/// <summary>How a member's mesh was made.</summary>
public enum MeshOrigin
{
    /// <summary>For it alone.</summary>
    Own,

    /// <summary>By moving the nodes of a shared mesh, so it has the same numbers as the others.</summary>
    Shared,

    /// <summary>From the shared surface mesh, but filled afresh, because moving the nodes spoilt the elements.</summary>
    Refilled,
}

/// <summary>The roughness of one face of a member.</summary>
/// <param name="Sq">The RMS height.</param>
/// <param name="Sdq">The RMS slope.</param>
/// <param name="Deviation">The RMS distance of the facets from the exact surface, over the RMS height.</param>
public sealed record FaceRoughness(double Sq, double Sdq, double Deviation);

/// <summary>One row of <c>family.csv</c>.</summary>
/// <param name="Name">The member's folder; empty for a job without a sweep.</param>
/// <param name="Parameters">Its swept values, by key.</param>
/// <param name="Status">Where it stands.</param>
public sealed record MemberResult(string Name, IReadOnlyDictionary<string, string> Parameters, MemberStatus Status)
{
    /// <summary>Whether this run built it, and did not just find it.</summary>
    public bool Built { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; init; }

    /// <summary>The paths of its files.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>How its mesh was made.</summary>
    public MeshOrigin? Mesh { get; init; }

    /// <summary>The number of nodes.</summary>
    public int Nodes { get; init; }

    /// <summary>The number of elements.</summary>
    public int Elements { get; init; }

    /// <summary>How well shaped they are.</summary>
    public MeshQuality Quality { get; init; }

    /// <summary>Its rough faces, by name.</summary>
    public IReadOnlyDictionary<string, FaceRoughness> Faces { get; init; } = new Dictionary<string, FaceRoughness>();

    /// <summary>The gap of each contact.</summary>
    public IReadOnlyList<ContactGap> Contacts { get; init; } = [];

    /// <summary>The time that it took, less that of a shared mesh.</summary>
    public double Seconds { get; init; }

    /// <summary>What a user should know before trusting it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>What a run made or found.</summary>
public sealed class JobResult
{
    internal JobResult(IReadOnlyList<MemberResult> members, string? table, VolumeMesh? mesh) =>
        (Members, Table, Mesh) = (members, table, mesh);

    /// <summary>Every member, in the order of the sweep; of a shard, its own.</summary>
    public IReadOnlyList<MemberResult> Members { get; }

    /// <summary>The path of <c>family.csv</c>; null for a job without a sweep.</summary>
    public string? Table { get; }

    /// <summary>The mesh of a job without a sweep. A family's meshes are not kept in memory.</summary>
    public VolumeMesh? Mesh { get; }

    /// <summary>Whether every member is done.</summary>
    public bool Succeeded => Members.All(member => member.Status == MemberStatus.Done);
}

/// <summary>What a job would take, to within a factor of about two.</summary>
/// <param name="Members">The number of members.</param>
/// <param name="Elements">The number of elements of the largest.</param>
/// <param name="MemoryBytes">The memory to build that one.</param>
/// <param name="Warnings">What would be warned of before meshing.</param>
public sealed record JobEstimate(int Members, long Elements, long MemoryBytes, IReadOnlyList<string> Warnings);

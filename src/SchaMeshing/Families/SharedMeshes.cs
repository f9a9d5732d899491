using System.Collections.Concurrent;

namespace SchaMeshing;

/// <summary>What a member is built on.</summary>
/// <param name="Mesh">The mesh of its group. Null if it has none, or that could not be made; it is then meshed on its own, and fails or not by itself.</param>
/// <param name="Retries">Those that it took to get there.</param>
internal sealed record SharedStart(SharedMesh? Mesh, IReadOnlyList<Retry> Retries)
{
    public static SharedStart None { get; } = new(null, []);
}

/// <summary>The meshes of a run's groups. Each is made by the first worker that needs it, and let go after the last.</summary>
internal sealed class SharedMeshes(IEnumerable<Member> due, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<MeshGroup, Lazy<SharedStart>> made = new();
    private readonly ConcurrentDictionary<MeshGroup, int> membersLeft = new(
        due.Select(member => member.Group).OfType<MeshGroup>().CountBy(group => group)
    );

    public SharedStart For(Member member) =>
        member.Group is null ? SharedStart.None : made.GetOrAdd(member.Group, group => new(() => Make(group))).Value;

    /// <summary>Called once for each member, when it is finished.</summary>
    public void Release(Member member)
    {
        if (member.Group is null)
            return;
        int left = membersLeft.AddOrUpdate(member.Group, 0, (_, count) => count - 1);
        if (left == 0)
            made.TryRemove(member.Group, out _);
    }

    private SharedStart Make(MeshGroup group)
    {
        using var context = new StageContext(group.Sizers[0].Mesh.Timeout, null, cancellation);
        Attempt<MeshOrigin, SharedStart> Attempt(MeshOrigin origin)
        {
            try
            {
                SharedMesh? mesh = origin == MeshOrigin.Shared ? new SharedMesh(group.SizersWithSpares, context) : null;
                return new SharedStart(mesh, [.. context.Retries.History]);
            }
            catch (SchaMeshingException error)
            {
                return new RetryRequest<MeshOrigin>(
                    MeshOrigin.Own,
                    Retry.OfSharing($"the group's mesh failed ({error.Diagnostic.Code}), so each member is meshed alone.")
                );
            }
        }
        return context.Retries.Run(MeshOrigin.Shared, (origin, _) => Attempt(origin));
    }
}

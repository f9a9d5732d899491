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
internal sealed class SharedMeshes(IEnumerable<Member> due, TimeLimit timeLimit, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<MeshGroup, Lazy<SharedStart>> made = new();
    private readonly ConcurrentDictionary<MeshGroup, int> membersLeft = new(
        due.Select(member => member.Group).OfType<MeshGroup>().CountBy(group => group)
    );

    /// <exception cref="SchaMeshingException">
    /// The mesh took too long. All of its members then fail, since meshing them alone would let the clock decide their bytes.
    /// </exception>
    public SharedStart For(Member member, IProgress<Stage> progress) =>
        member.Group is null ? SharedStart.None : made.GetOrAdd(member.Group, group => new(() => MakeInTime(group, progress))).Value;

    /// <summary>Called once for each member, when it is finished.</summary>
    public void Release(Member member)
    {
        if (member.Group is null)
            return;
        int left = membersLeft.AddOrUpdate(member.Group, 0, (_, count) => count - 1);
        if (left == 0)
            made.TryRemove(member.Group, out _);
    }

    private static SharedStart Make(MeshGroup group, IProgress<Stage> progress, CancellationToken token)
    {
        using var context = new StageContext(group.Sizers[0].Mesh.Timeout, progress, token);
        Attempt<MeshOrigin, SharedStart> Attempt(MeshOrigin origin)
        {
            try
            {
                SharedMesh? mesh = origin == MeshOrigin.Shared ? new SharedMesh(group.SizersWithSpares, context) : null;
                return new SharedStart(mesh, [.. context.Retries.History]);
            }
            catch (SchaMeshingException error) when (error.Diagnostic.Code != DiagnosticCode.TimedOut)
            {
                return new RetryRequest<MeshOrigin>(
                    MeshOrigin.Own,
                    Retry.OfSharing($"the group's mesh failed ({error.Diagnostic.Code}), so each member is meshed alone.")
                );
            }
        }
        return context.Retries.Run(MeshOrigin.Shared, (origin, _) => Attempt(origin));
    }

    /// <summary>It has as long as one member has.</summary>
    private SharedStart MakeInTime(MeshGroup group, IProgress<Stage> progress)
    {
        const string subject = "The mesh that it shares with other members";
        SharedStart WithinModelsLimit(CancellationToken outer) =>
            group.Sizers[0].Mesh.TimeLimit.Run(subject, token => Make(group, progress, token), outer);
        return timeLimit.Run(subject, WithinModelsLimit, cancellation);
    }
}

using System.Collections.Concurrent;

namespace SchaMeshing;

/// <summary>Has the members of one run built, each worker with a Gmsh of its own, and keeps their rows.</summary>
internal sealed class FamilyBuilder(Member[] due, MemberBuilder builder, IProgress<Stage>? progress, CancellationToken cancellation)
{
    private readonly SharedMeshes sharedMeshes = new(due, builder.TimeLimit, cancellation);
    private readonly ConcurrentDictionary<string, MemberResult> finished = new();

    /// <summary>By name, so far.</summary>
    public IReadOnlyDictionary<string, MemberResult> Finished => finished;

    /// <inheritdoc cref="MemberQueue.Run"/>
    public void BuildAll(Func<int> workers, Action onFinished)
    {
        // Group by group, so that few shared meshes are held at once.
        Member[] inOrder = [.. due.GroupBy(member => member.Group).SelectMany(group => group)];
        var queue = new MemberQueue(inOrder, Build, "members", progress, cancellation)
        {
            RetriesOf = member => finished[member.Name].Retries,
        };
        queue.Run(workers, onFinished);
    }

    private void Build(Member member, FamilyProgress family)
    {
        finished[member.Name] = builder.Build(member, sharedMeshes, family);
        sharedMeshes.Release(member);
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;

namespace SchaMeshing;

/// <summary>Builds the members that are due on worker threads, each with a Gmsh of its own.</summary>
internal sealed class MemberQueue
{
    private readonly ConcurrentQueue<Member> waiting;
    private readonly ConcurrentDictionary<string, MemberResult> built = new();
    private readonly SharedMeshes sharedMeshes;
    private readonly MemberBuilder builder;
    private readonly FamilyProgress progress;
    private readonly CancellationToken cancellation;
    private readonly Stopwatch clock = new();
    private readonly Lock reporting = new();
    private readonly int total;

    public MemberQueue(Member[] due, MemberBuilder builder, IProgress<Stage>? progress, CancellationToken cancellation)
    {
        // Group by group, so that few shared meshes are held at once.
        waiting = new ConcurrentQueue<Member>(due.GroupBy(member => member.Group).SelectMany(group => group));
        total = due.Length;
        sharedMeshes = new SharedMeshes(due, builder.TimeLimit, cancellation);
        this.builder = builder;
        this.progress = new FamilyProgress(progress, total);
        this.cancellation = cancellation;
    }

    /// <summary>By name, so far.</summary>
    public IReadOnlyDictionary<string, MemberResult> Built => built;

    /// <param name="workers">How many members to build at once.</param>
    /// <param name="onFinished">Called after each member, on its thread.</param>
    /// <exception cref="SchaMeshingException">The surroundings are at fault, so that no other member was begun.</exception>
    public void Run(int workers, Action onFinished)
    {
        clock.Start();
        progress.Report(new Stage(Phrase.Of($"0 of {total} members"), 0));
        Task StartWorker() =>
            Task.Factory.StartNew(
                () => WorkOrStopAll(onFinished),
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
        Task[] running = [.. Enumerable.Range(0, Math.Min(total, workers)).Select(_ => StartWorker())];
        Task.WhenAll(running).GetAwaiter().GetResult();
        cancellation.ThrowIfCancellationRequested();
    }

    private void WorkOrStopAll(Action onFinished)
    {
        try
        {
            Work(onFinished);
        }
        finally
        {
            waiting.Clear();
        }
    }

    private void Work(Action onFinished)
    {
        while (!cancellation.IsCancellationRequested && waiting.TryDequeue(out Member? member))
        {
            MemberResult result = builder.Build(member, sharedMeshes, progress);
            built[member.Name] = result;
            sharedMeshes.Release(member);
            onFinished();
            lock (reporting)
                Report(result);
        }
    }

    private void Report(MemberResult finished)
    {
        int count = built.Count;
        double share = count / (double)total;
        foreach (Retry retry in finished.Retries)
            progress.Report(new Stage($"{finished.Name}: {retry}", share));
        double secondsLeft = clock.Elapsed.TotalSeconds * (1 - share) / share;
        progress.Report(new Stage(Phrase.Of($"{count} of {total} members, about {secondsLeft:F0} s left"), share));
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;

namespace SchaMeshing;

/// <summary>Does the work that is due on members, on worker threads. Each that builds has a Gmsh of its own.</summary>
internal sealed class MemberQueue
{
    private readonly ConcurrentQueue<Member> waiting;
    private readonly ConcurrentDictionary<string, MemberResult> results = new();
    private readonly Func<Member, FamilyProgress, MemberResult> work;
    private readonly string done;
    private readonly FamilyProgress progress;
    private readonly CancellationToken cancellation;
    private readonly Stopwatch clock = new();
    private readonly Lock reporting = new();
    private readonly int total;

    /// <param name="due">In the order in which to begin them.</param>
    /// <param name="work">What to do with each.</param>
    /// <param name="done">What the progress calls those that are finished, such as "members solved".</param>
    /// <param name="progress">Told how many are.</param>
    /// <param name="cancellation">Stops the work.</param>
    public MemberQueue(
        Member[] due,
        Func<Member, FamilyProgress, MemberResult> work,
        string done,
        IProgress<Stage>? progress,
        CancellationToken cancellation
    )
    {
        waiting = new ConcurrentQueue<Member>(due);
        total = due.Length;
        this.work = work;
        this.done = done;
        this.progress = new FamilyProgress(progress, total);
        this.cancellation = cancellation;
    }

    /// <summary>By name, so far.</summary>
    public IReadOnlyDictionary<string, MemberResult> Finished => results;

    public static MemberQueue ToBuild(Member[] due, MemberBuilder builder, IProgress<Stage>? progress, CancellationToken cancellation)
    {
        var sharedMeshes = new SharedMeshes(due, builder.TimeLimit, cancellation);
        MemberResult Build(Member member, FamilyProgress family)
        {
            MemberResult result = builder.Build(member, sharedMeshes, family);
            sharedMeshes.Release(member);
            return result;
        }

        // Group by group, so that few shared meshes are held at once.
        return new MemberQueue(
            [.. due.GroupBy(member => member.Group).SelectMany(group => group)],
            Build,
            "members",
            progress,
            cancellation
        );
    }

    /// <param name="workers">How many members to work on at once.</param>
    /// <param name="onFinished">Called after each member, on its thread.</param>
    /// <exception cref="SchaMeshingException">The surroundings are at fault, so that no other member was begun.</exception>
    public void Run(int workers, Action onFinished)
    {
        clock.Start();
        progress.Report(new Stage(Phrase.Of($"0 of {total} {done}"), 0));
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
            MemberResult result = work(member, progress);
            results[member.Name] = result;
            onFinished();
            lock (reporting)
                Report(result);
        }
    }

    private void Report(MemberResult finished)
    {
        int count = results.Count;
        double share = count / (double)total;
        foreach (Retry retry in finished.Retries)
            progress.Report(new Stage($"{finished.Name}: {retry}", share));
        double secondsLeft = clock.Elapsed.TotalSeconds * (1 - share) / share;
        progress.Report(new Stage(Phrase.Of($"{count} of {total} {done}, about {secondsLeft:F0} s left"), share));
    }
}

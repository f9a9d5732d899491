using System.Collections.Concurrent;
using System.Diagnostics;

namespace SchaMeshing;

/// <summary>Does the work that is due on members, on worker threads.</summary>
internal sealed class MemberQueue
{
    private readonly ConcurrentQueue<Member> waiting;
    private readonly Action<Member, FamilyProgress> work;
    private readonly string done;
    private readonly FamilyProgress progress;
    private readonly CancellationToken cancellation;
    private readonly Stopwatch clock = new();
    private readonly Lock reporting = new();
    private readonly int total;
    private int finished;

    /// <param name="due">In the order in which to begin them.</param>
    /// <param name="work">What to do with each.</param>
    /// <param name="done">What the progress calls those that are finished, such as "members solved".</param>
    /// <param name="progress">Told how many are.</param>
    /// <param name="cancellation">Stops the work.</param>
    public MemberQueue(
        Member[] due,
        Action<Member, FamilyProgress> work,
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

    /// <summary>What the progress is to tell of a member once it is finished.</summary>
    public Func<Member, IReadOnlyList<Retry>> RetriesOf { get; init; } = _ => [];

    /// <param name="workers">Tells how many members to work on at once. The first is begun meanwhile.</param>
    /// <param name="onFinished">Called after each member, on its thread.</param>
    /// <exception cref="SchaMeshingException">The surroundings are at fault, so that no other member was begun.</exception>
    public void Run(Func<int> workers, Action onFinished)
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
        List<Task> running = [StartWorker()];
        try
        {
            running.AddRange(Enumerable.Range(1, Math.Clamp(workers(), 1, Math.Max(1, total)) - 1).Select(_ => StartWorker()));
        }
        finally
        {
            Task.WhenAll(running).GetAwaiter().GetResult();
        }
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
            work(member, progress);
            onFinished();
            lock (reporting)
                Report(member);
        }
    }

    private void Report(Member member)
    {
        finished++;
        double share = finished / (double)total;
        foreach (Retry retry in RetriesOf(member))
            progress.Report(new Stage($"{member.Name}: {retry}", share));
        double secondsLeft = clock.Elapsed.TotalSeconds * (1 - share) / share;
        progress.Report(new Stage(Phrase.Of($"{finished} of {total} {done}, about {secondsLeft:F0} s left"), share));
    }
}

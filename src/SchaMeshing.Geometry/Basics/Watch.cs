namespace SchaMeshing.Geometry;

/// <summary>
/// The cancellation and the progress of the call that is running. It flows to every thread that works for that call, so a loop
/// at any depth can be stopped, and can move the bar, without parameters for that. Outside a watch, all of this does nothing.
/// </summary>
/// <remarks>Any loop may therefore throw, so what is kept between calls must be a <see cref="Once{T}"/>, and no <c>Lazy</c>.</remarks>
internal sealed class Watch : IDisposable
{
    /// <summary>So many cheap items take some milliseconds at the most.</summary>
    private const int ItemsPerCheck = 4096;

    /// <summary>A smaller gain is not reported, so that no call makes more than some hundred reports.</summary>
    private const double LeastGain = 0.002;

    /// <summary>A stage that is run again, after the bar has passed it, gets this share of what is left.</summary>
    private const double ShareOfRepeat = 0.15;

    private static readonly AsyncLocal<Watch?> Innermost = new();

    private readonly Watch? outer;
    private readonly IProgress<Stage>? progress;
    private readonly CancellationToken cancellation;

    /// <summary>Only the caller's own thread reports, and touches the three fields below.</summary>
    private readonly int thread = Environment.CurrentManagedThreadId;
    private Stage? stage;
    private double effortInStage;
    private double fraction;
    private volatile bool hasEnded;

    /// <summary>Holds until it is disposed. Without a token of its own, it has that of the watch around it.</summary>
    public Watch(IProgress<Stage>? progress, CancellationToken cancellation)
    {
        this.progress = progress;
        this.cancellation = cancellation.CanBeCanceled ? cancellation : Cancellation;
        outer = Innermost.Value;
        Innermost.Value = this;
    }

    /// <summary>For what waits, as on a child process.</summary>
    public static CancellationToken Cancellation => Current?.cancellation ?? default;

    private static Watch? Current => Innermost.Value is { hasEnded: false } watch ? watch : null;

    /// <exception cref="OperationCanceledException">The call was cancelled.</exception>
    public static void Check() => Cancellation.ThrowIfCancellationRequested();

    /// <summary>Checks now and then, in a loop over cheap items.</summary>
    public static void Check(int item)
    {
        if (item % ItemsPerCheck == 0)
            Check();
    }

    /// <summary>
    /// Checks, and moves the bar. How much work a stage has is not known beforehand, so the bar only nears the stage's end:
    /// efforts that add up to 1 take it half of the way, and 3 three quarters.
    /// </summary>
    public static void Advance(double effort)
    {
        if (Current is not { } watch)
            return;
        watch.cancellation.ThrowIfCancellationRequested();
        if (watch.thread == Environment.CurrentManagedThreadId)
            watch.Add(effort);
    }

    /// <summary>Advances now and then, in a loop over cheap items that is worth an <paramref name="effort"/> in all.</summary>
    public static void Advance(int item, int count, double effort = Effort.Pass)
    {
        if (item % ItemsPerCheck == ItemsPerCheck - 1)
            Advance(effort * ItemsPerCheck / count);
    }

    /// <summary>Begins a stage that takes the bar from one fraction towards another. The bar never goes back.</summary>
    public void Begin(string name, double from, double until)
    {
        cancellation.ThrowIfCancellationRequested();
        fraction = Math.Max(fraction, from);
        effortInStage = 0;
        stage = new Stage(name, fraction) { Until = until > fraction ? until : fraction + ShareOfRepeat * (1 - fraction) };
        progress?.Report(stage.Value);
    }

    /// <summary>Tells of something that happens within the stage.</summary>
    public void Announce(string text) => progress?.Report(new Stage(text, fraction) { Until = stage?.Until ?? 0 });

    public void Dispose()
    {
        hasEnded = true;
        if (Innermost.Value == this)
            Innermost.Value = outer;
    }

    private void Add(double effort)
    {
        if (progress is null || stage is not { } begun)
            return;
        effortInStage += effort;
        double reached = double.Lerp(begun.Fraction, begun.Until, effortInStage / (effortInStage + 1));
        if (reached < fraction + LeastGain)
            return;
        fraction = reached;
        progress.Report(begun with { Fraction = reached, IsUpdate = true });
    }
}

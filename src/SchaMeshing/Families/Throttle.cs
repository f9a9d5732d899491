using System.Diagnostics;

namespace SchaMeshing;

/// <summary>Repeats a chore when asked to, unless that would take more than a small share of the time. For any thread.</summary>
internal sealed class Throttle(Action chore)
{
    /// <summary>The pause after the chore, over the time that it took.</summary>
    private const int Rest = 20;

    /// <summary>A chore that takes less is done whenever it is asked for.</summary>
    private static readonly TimeSpan Trifle = TimeSpan.FromMilliseconds(10);

    private readonly Lock working = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan next;
    private bool isWarm;

    public void Run()
    {
        lock (working)
        {
            TimeSpan start = clock.Elapsed;
            if (start < next)
                return;
            chore();

            // The first time tells little, since the code is compiled then.
            TimeSpan taken = clock.Elapsed - start;
            next = isWarm && taken > Trifle ? clock.Elapsed + Rest * taken : TimeSpan.Zero;
            isWarm = true;
        }
    }
}

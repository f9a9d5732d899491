namespace SchaMeshing.Gmsh;

/// <summary>
/// Makes HXT repeatable. It takes the surface's nodes in the order of their addresses, so its mesh would depend on
/// whatever the process had allocated before. glibc gives each new thread an unused heap, as long as no thread has ended
/// and <see cref="Environment"/> is set; nodes that are made there always lie in the same order.
/// </summary>
internal static class FreshHeap
{
    /// <summary>Enough heaps, fixed thresholds, and neither a background compiler nor a pool whose threads would come and go.</summary>
    public static readonly (string Name, string Value)[] Environment =
    [
        ("MALLOC_ARENA_MAX", "4096"),
        ("MALLOC_MMAP_THRESHOLD_", "4194304"),
        ("MALLOC_TOP_PAD_", "4194304"),
        ("DOTNET_TieredCompilation", "0"),
        ("DOTNET_ThreadPool_ThreadsToKeepAlive", "-1"),
    ];

    /// <summary>Runs code that is already compiled, and does not throw, on a thread that then sleeps for good.</summary>
    public static void Run(Action allocate)
    {
        using var done = new SemaphoreSlim(0);
        void AllocateAndSleep()
        {
            allocate();
            done.Release();
            Thread.Sleep(Timeout.Infinite);
        }

        new Thread(AllocateAndSleep) { IsBackground = true }.Start();
        done.Wait();
    }
}

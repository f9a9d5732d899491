namespace SchaMeshing.Gmsh;

/// <summary>
/// A worker that a program starts before it has read its arguments, since loading Gmsh takes as long as all that comes before
/// the first request. The first session that needs a worker takes it over. If none has, disposing this ends it.
/// </summary>
internal sealed class SpareWorker : IDisposable
{
    private static readonly Lock Gate = new();
    private static bool isKept;
    private static Task<WorkerProcess?>? spare;

    public SpareWorker()
    {
        isKept = true;
        spare = Task.Run(TryStart);
    }

    /// <summary>Null if there is none, or none any more.</summary>
    public static WorkerProcess? Take() => Interlocked.Exchange(ref spare, null)?.GetAwaiter().GetResult();

    /// <summary>Takes back a worker that has done no work, unless the program keeps no spare one, or has one.</summary>
    public static bool TryReturn(WorkerProcess unused)
    {
        lock (Gate)
            return isKept && Interlocked.CompareExchange(ref spare, Task.FromResult<WorkerProcess?>(unused), null) is null;
    }

    public void Dispose()
    {
        lock (Gate)
            isKept = false;
        Take()?.Dispose();
    }

    /// <summary>A session that needs a worker meets the same fault again, and reports it.</summary>
    private static WorkerProcess? TryStart()
    {
        try
        {
            return new WorkerProcess();
        }
        catch (SchaMeshingException)
        {
            return null;
        }
    }
}

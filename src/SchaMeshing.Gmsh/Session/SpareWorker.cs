namespace SchaMeshing.Gmsh;

/// <summary>
/// A worker that a program starts before it has read its arguments, since loading Gmsh takes as long as all that comes before
/// the first request. The first session that needs a worker takes it over. If none has, disposing this ends it.
/// </summary>
internal sealed class SpareWorker : IDisposable
{
    private static Task<WorkerProcess?>? starting;

    public SpareWorker() => starting = Task.Run(TryStart);

    /// <summary>Null if there is none, or none any more.</summary>
    public static WorkerProcess? Take() => Interlocked.Exchange(ref starting, null)?.GetAwaiter().GetResult();

    public void Dispose() => Take()?.Dispose();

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

using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>What the stages of one mesh share, on one thread: a Gmsh, the retry loop, and the caller's progress and cancellation.</summary>
internal sealed class StageContext : IDisposable
{
    private readonly Watch watch;

    /// <param name="timeout">How long one step in Gmsh may take.</param>
    /// <param name="progress">Told of each stage and of each retry.</param>
    /// <param name="cancellation">Stops the work, and the Gmsh process with it.</param>
    public StageContext(TimeSpan timeout, IProgress<Stage>? progress, CancellationToken cancellation)
    {
        watch = new Watch(progress, cancellation);
        Gmsh = new GmshSession(timeout, cancellation);
        Retries = new RetryLoop(retry => watch.Announce(retry.ToString()));
        Cancellation = cancellation;
    }

    /// <summary>Its process starts with the first request.</summary>
    public GmshSession Gmsh { get; }

    public RetryLoop Retries { get; }

    public CancellationToken Cancellation { get; }

    /// <inheritdoc cref="Watch.Begin"/>
    public void Begin(string name, double from, double until) => watch.Begin(name, from, until);

    public void Dispose()
    {
        Gmsh.Dispose();
        watch.Dispose();
    }
}

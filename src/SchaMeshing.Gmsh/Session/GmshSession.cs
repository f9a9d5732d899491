using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// Gmsh at arm's length, for one thread. It starts a worker when one is needed, kills it on cancellation or when a request
/// outlasts the time-out, and turns its death into an exception.
/// </summary>
internal sealed class GmshSession(TimeSpan timeout, CancellationToken cancellation) : IDisposable
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromHours(1);

    /// <summary>A timer cannot be set to more than 49 days, so a time-out beyond this one stands for none.</summary>
    private static readonly TimeSpan LongestTimeout = TimeSpan.FromDays(40);

    private static string? version;
    private WorkerProcess? worker;
    private Task dismissed = Task.CompletedTask;

    /// <summary>The version of the Gmsh that workers load. The first worker tells it.</summary>
    public static string Version => version ?? DescribeOnly(CancellationToken.None).Version;

    public int ProcessId => Worker.Id;

    private WorkerProcess Worker => worker ??= SpareWorker.Take() ?? new WorkerProcess();

    /// <summary>Starts a worker, to find out before long work whether one can run.</summary>
    /// <exception cref="SchaMeshingException">Gmsh or the temporary folder is missing or unfit.</exception>
    public static void CheckStarts(CancellationToken cancellation) => DescribeOnly(cancellation);

    /// <summary>Lets a worker load Gmsh while the caller does other work.</summary>
    public void StartWorker() => _ = Worker;

    /// <summary>Each worker is asked this first, so that a failure to start is told from a failure on an input.</summary>
    public GmshInfo Describe()
    {
        cancellation.ThrowIfCancellationRequested();
        WorkerProcess current = Worker;
        current.Loaded ??= Exchange(current, [(byte)Request.Describe], Wire.TakeInfo);
        version ??= current.Loaded.Version;
        return current.Loaded;
    }

    /// <summary>A session for another thread, with the same limits.</summary>
    public GmshSession Another() => new(timeout, cancellation);

    public CadModel ReadCad(CadSource source, FaceMethod? method = null)
    {
        var request = new ReadRequest(source, method ?? FaceMethod.Usual);
        return Ask(Request.ReadCad, writer => writer.Put(request), Wire.TakeModel);
    }

    /// <inheritdoc cref="CadKernel.Mesh"/>
    public CadMesh MeshCad(CadSource source, SizeField field, int[] faces, FaceMethod method)
    {
        var request = new SurfaceRequest(source, field, faces, method);
        return Ask(Request.MeshCad, writer => writer.Put(request), Wire.TakeCadMesh);
    }

    /// <inheritdoc cref="VolumeFiller"/>
    public Filling Fill(TriangleMesh skin, SizeField field, FillMethod method)
    {
        var request = new FillRequest(skin.Points, skin.Corners, field, method);
        cancellation.ThrowIfCancellationRequested();
        WorkerProcess current = Worker;
        Filling filling = Ask(Request.Fill, writer => writer.Put(request, current.KnownLayers), Wire.TakeFilling);
        current.KnownLayers = [.. field.Layers];
        return filling;
    }

    /// <summary>Ends the worker, but leaves it to <see cref="Dispose"/> to wait until the system has taken it down.</summary>
    public void Dismiss()
    {
        if (worker is null)
            return;
        dismissed.GetAwaiter().GetResult();
        dismissed = Task.Run(worker.Dispose, CancellationToken.None);
        worker = null;
    }

    public void Dispose()
    {
        dismissed.GetAwaiter().GetResult();
        worker?.Dispose();
        worker = null;
    }

    /// <summary>The worker is then as good as new, so the program may keep it for the next session.</summary>
    private static GmshInfo DescribeOnly(CancellationToken cancellation)
    {
        using var session = new GmshSession(TimeSpan.FromMinutes(1), cancellation);
        GmshInfo gmsh = session.Describe();
        if (SpareWorker.TryReturn(session.Worker))
            session.worker = null;
        return gmsh;
    }

    private T Ask<T>(Request request, Action<BinaryWriter> put, Func<BinaryReader, T> take)
    {
        cancellation.ThrowIfCancellationRequested();

        // A new worker loads Gmsh while the request is put together.
        WorkerProcess current = Worker;
        using var message = new MemoryStream();
        using var writer = new BinaryWriter(message);
        writer.PutValue(request);
        put(writer);

        Describe();
        return Exchange(current, message.GetBuffer().AsSpan(0, (int)message.Length), take);
    }

    private T Exchange<T>(WorkerProcess current, ReadOnlySpan<byte> message, Func<BinaryReader, T> take)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation, Watch.Cancellation);
        deadline.CancelAfter(timeout > LongestTimeout ? Timeout.InfiniteTimeSpan : timeout);
        Exception failure;
        using (deadline.Token.Register(current.Kill))
        {
            try
            {
                BinaryReader reply = current.Exchange(message);
                if (reply.TakeValue<Outcome>() == Outcome.Done)
                    return take(reply);
                failure = reply.TakeFailure().ToException();
            }
            catch (IOException brokenPipe)
            {
                failure = deadline.IsCancellationRequested ? Stopped() : Died(current, brokenPipe);
            }
        }

        // After any failure Gmsh's global state is suspect.
        Dispose();
        throw failure;
    }

    /// <summary>Why this session killed its worker.</summary>
    private Exception Stopped()
    {
        if (cancellation.IsCancellationRequested)
            return new OperationCanceledException(cancellation);
        if (Watch.Cancellation.IsCancellationRequested)
            return new OperationCanceledException(Watch.Cancellation);
        return new SchaMeshingException(
            DiagnosticCode.TimedOut,
            $"Gmsh gave no answer in {timeout.TotalSeconds} s and was stopped. Raise {Option.Timeout} if the mesh is just large."
        );
    }

    /// <summary>Why a worker ended unasked. Before its first answer it has seen no input, so none can be at fault.</summary>
    private static SchaMeshingException Died(WorkerProcess dead, IOException brokenPipe)
    {
        WorkerExit exit = dead.WaitForExit();
        if (dead.Loaded is not null)
            return new GmshException($"Gmsh {exit.Description}", exit.AsCause(brokenPipe)) { EndedWorker = true };
        return new SchaMeshingException(
            DiagnosticCode.GmshUnavailable,
            $"The process for Gmsh could not be started: it {exit.Description}. Check that .NET 10, SchaMeshing and Gmsh are installed whole.",
            exit.AsCause(brokenPipe)
        );
    }
}

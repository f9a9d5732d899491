using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// Gmsh at arm's length, for one thread. It starts a worker when one is needed, kills it on cancellation or when a request
/// outlasts the time-out, and turns its death into an exception.
/// </summary>
internal sealed class GmshSession(TimeSpan timeout, CancellationToken cancellation) : IDisposable
{
    public static readonly TimeSpan DefaultTimeout = TimeSpan.FromHours(1);
    private static string? version;
    private WorkerProcess? worker;

    /// <summary>The version of the Gmsh that workers load. It is asked for once, of the first worker.</summary>
    public static string Version
    {
        get
        {
            using var session = new GmshSession(TimeSpan.FromMinutes(1), CancellationToken.None);
            return version ??= session.Describe().Version;
        }
    }

    public int ProcessId => (worker ??= new WorkerProcess()).Id;

    public GmshInfo Describe() => Ask(Request.Describe, _ => { }, Wire.TakeInfo);

    public CadModel ReadCad(CadSource source) => Ask(Request.ReadCad, writer => writer.Put(source), Wire.TakeModel);

    /// <inheritdoc cref="CadKernel.Mesh"/>
    public FacedSurface MeshCad(CadSource source, SizeField field, int[] faces, bool careful) =>
        Ask(
            Request.MeshCad,
            writer =>
            {
                writer.Put(source);
                writer.Put(field);
                writer.PutArray<int>(faces);
                writer.Write(careful);
            },
            Wire.TakeSurface
        );

    public Filling Fill(TriangleMesh skin, SizeField field, FillMethod method) =>
        Ask(
            Request.Fill,
            writer =>
            {
                writer.PutArray<Vector3d>(skin.Points);
                writer.PutArray<int>(skin.Corners);
                writer.Put(field);
                writer.PutValue(method);
            },
            reader => new Filling(reader.TakeArray<Vector3d>(), reader.TakeArray<int>())
        );

    public void Dispose()
    {
        worker?.Dispose();
        worker = null;
    }

    private static void SkipToReply(BinaryReader reader)
    {
        for (int matched = 0; matched < Wire.Marker.Length; )
        {
            byte next = reader.ReadByte();
            matched =
                next == Wire.Marker[matched] ? matched + 1
                : next == Wire.Marker[0] ? 1
                : 0;
        }
    }

    private T Ask<T>(Request request, Action<BinaryWriter> put, Func<BinaryReader, T> take)
    {
        cancellation.ThrowIfCancellationRequested();
        if (request != Request.Describe)
            version ??= Describe().Version;
        WorkerProcess current = worker ??= new WorkerProcess();
        using var message = new MemoryStream();
        using var writer = new BinaryWriter(message);
        writer.PutValue(request);
        put(writer);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(timeout.TotalDays > 40 ? Timeout.InfiniteTimeSpan : timeout);
        Exception failure;
        using (deadline.Token.Register(current.Kill))
        {
            try
            {
                new BinaryWriter(current.Requests).PutArray<byte>(message.GetBuffer().AsSpan(0, (int)message.Length));
                current.Requests.Flush();
                SkipToReply(current.Replies);
                Outcome outcome = current.Replies.TakeValue<Outcome>();
                if (outcome == Outcome.Done)
                    return take(current.Replies);
                string cause = current.Replies.ReadString();
                failure = outcome == Outcome.GmshFailed ? new GmshException(cause) : new SchaMeshingException(cause);
            }
            catch (IOException)
            {
                failure =
                    cancellation.IsCancellationRequested ? new OperationCanceledException(cancellation)
                    : deadline.IsCancellationRequested
                        ? new SchaMeshingException(
                            $"Gmsh gave no answer in {timeout.TotalSeconds} s and was stopped. Raise --timeout if the mesh is just large."
                        )
                    : new GmshException($"Gmsh {current.Epitaph()}");
            }
        }

        // After any failure Gmsh's global state is suspect.
        Dispose();
        throw failure;
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// Answers requests on standard output. An exception that is no <see cref="Failure"/> is a bug: it ends the process, and the
/// parent reads it from standard error.
/// </summary>
internal sealed class Server
{
    private readonly BinaryWriter replies;
    private readonly CadKernel cad;

    /// <summary>Keeps a failure to load too, for the first request to report.</summary>
    private readonly Lazy<GmshInfo> loaded = new(Api.Start);

    /// <summary>The size layers of the last fill, which the next may refer to.</summary>
    private SizeField.Layer[] knownLayers = [];

    private Server(BinaryWriter replies, string folder)
    {
        this.replies = replies;
        cad = new CadKernel(folder, Abandon);
    }

    public static void Serve(IEnumerable<byte[]> requests, string folder)
    {
        using var output = new BinaryWriter(new BufferedStream(Console.OpenStandardOutput(), Wire.BufferBytes));
        var server = new Server(output, folder);

        // Gmsh is loaded before it is asked for, while the parent is still busy.
        server.Answer([(byte)Request.Describe]);

        // The work is done before the reply is begun, so that nothing native prints in between.
        foreach (byte[] request in requests)
            server.Send(server.Answer(request));
    }

    private static Reply Failed(Exception error) => new(Outcome.Failed, output => output.Put(Failure.Of(error)));

    private void Send(Reply reply)
    {
        replies.Write(Wire.Marker);
        replies.PutValue(reply.Outcome);
        reply.Write(replies);
        replies.Flush();
    }

    /// <summary>
    /// Fails the request from inside a callback, through which no exception can pass. It never returns: the parent ends a
    /// worker that has failed.
    /// </summary>
    private void Abandon(GmshException error)
    {
        Send(Failed(error));
        Thread.Sleep(Timeout.Infinite);
    }

    private Reply Answer(byte[] request)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(request));
            return new Reply(Outcome.Done, Work(reader));
        }
        catch (Exception error) when (Failure.IsExpected(error))
        {
            return Failed(error);
        }
    }

    private Action<BinaryWriter> Work(BinaryReader reader)
    {
        GmshInfo gmsh = loaded.Value;
        switch (reader.TakeValue<Request>())
        {
            case Request.ReadCad:
                RequireOpenCascade(gmsh);
                CadModel model = cad.Read(reader.TakeReadRequest());
                return output => output.Put(model);
            case Request.MeshCad:
                RequireOpenCascade(gmsh);
                CadMesh mesh = cad.Mesh(reader.TakeSurfaceRequest());
                return output => output.Put(mesh);
            case Request.Fill:
                FillRequest request = reader.TakeFillRequest(knownLayers);
                knownLayers = [.. request.Field.Layers];
                Filling filling = VolumeFiller.Fill(request);
                return output => output.Put(filling);
            default:
                return output => output.Put(gmsh);
        }
    }

    private static void RequireOpenCascade(GmshInfo gmsh)
    {
        if (!gmsh.HasOpenCascade)
            throw new SchaMeshingException(
                DiagnosticCode.GmshUnavailable,
                $"{gmsh.Library} was built without OpenCASCADE, which CAD parts need. {GmshLibrary.HowToInstall}"
            );
    }

    private sealed record Reply(Outcome Outcome, Action<BinaryWriter> Write);
}

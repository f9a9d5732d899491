using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// Answers requests on standard output. An exception that is no <see cref="Failure"/> is a bug: it ends the process, and the
/// parent reads it from standard error.
/// </summary>
internal sealed class Server(string folder)
{
    private readonly CadKernel cad = new(folder);
    private GmshInfo? gmsh;

    public static void Serve(IEnumerable<byte[]> requests, string folder)
    {
        using var output = new BinaryWriter(new BufferedStream(Console.OpenStandardOutput(), Wire.BufferBytes));
        var server = new Server(folder);
        foreach (byte[] request in requests)
        {
            // The work is done before the reply is begun, so that nothing native prints in between.
            Reply reply = server.Answer(request);
            output.Write(Wire.Marker);
            output.PutValue(reply.Outcome);
            reply.Write(output);
            output.Flush();
        }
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
            var failure = Failure.Of(error);
            return new Reply(Outcome.Failed, output => output.Put(failure));
        }
    }

    private Action<BinaryWriter> Work(BinaryReader reader)
    {
        gmsh ??= Api.Start();
        switch (reader.TakeValue<Request>())
        {
            case Request.ReadCad:
                RequireOpenCascade(gmsh);
                CadModel model = cad.Read(reader.TakeSource());
                return output => output.Put(model);
            case Request.MeshCad:
                RequireOpenCascade(gmsh);
                FacedSurface surface = cad.Mesh(reader.TakeSurfaceRequest());
                return output => output.Put(surface);
            case Request.Fill:
                cad.Forget();
                Filling filling = VolumeFiller.Fill(reader.TakeFillRequest());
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

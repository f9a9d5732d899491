using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SchaMeshing.Gmsh;

/// <summary>The child process: answers requests from standard input until that closes. Its one argument is its scratch folder.</summary>
internal static class Program
{
    private const int StackBytes = 256 << 20;

    private static int Main(string[] args)
    {
        if (args is not [string folder] || !WorkerProcess.IsScratchFolder(folder))
        {
            Console.Error.WriteLine("This program is started by SchaMeshing. The command line is \"scha\".");
            return 2;
        }

        // Ctrl-C reaches the whole process group, but it is for the parent to decide what it means.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var requests = new BlockingCollection<byte[]>();
        new Thread(() => Serve(requests, folder), StackBytes) { IsBackground = true }.Start();
        try
        {
            using var input = new BinaryReader(Console.OpenStandardInput());
            while (true)
                requests.Add(input.TakeArray<byte>());
        }
        catch (IOException)
        {
            // The parent is gone. Gmsh may be busy or hung, so leave without running its exit handlers.
            WorkerProcess.Remove(folder);
            Process.GetCurrentProcess().Kill();
            return 1;
        }
    }

    private static void Serve(BlockingCollection<byte[]> requests, string folder)
    {
        using var output = new BinaryWriter(new BufferedStream(Console.OpenStandardOutput(), 1 << 16));
        var gmsh = new Lazy<GmshInfo>(Api.Start);
        var cad = new CadKernel(folder);
        foreach (byte[] request in requests.GetConsumingEnumerable())
        {
            var outcome = Outcome.Done;
            Action reply;
            try
            {
                using var reader = new BinaryReader(new MemoryStream(request));
                reply = Answer(reader, output, gmsh.Value, cad);
            }
            catch (Exception error) when (error is SchaMeshingException or EntryPointNotFoundException or IOException)
            {
                outcome = error is GmshException ? Outcome.GmshFailed : Outcome.Unavailable;
                reply = () => output.Write(error.Message);
            }
            output.Write(Wire.Marker);
            output.PutValue(outcome);
            reply();
            output.Flush();
        }
    }

    /// <summary>Does the work, and returns what writes the reply, so that nothing native prints in between.</summary>
    private static Action Answer(BinaryReader reader, BinaryWriter output, GmshInfo gmsh, CadKernel cad)
    {
        Request request = reader.TakeValue<Request>();
        if (request is Request.ReadCad or Request.MeshCad && !gmsh.HasOpenCascade)
            throw new SchaMeshingException(
                $"{gmsh.Library} was built without OpenCASCADE, which CAD parts need. {GmshLibrary.HowToInstall}"
            );
        switch (request)
        {
            case Request.ReadCad:
                CadModel model = cad.Read(reader.TakeSource());
                return () => output.Put(model);
            case Request.MeshCad:
                Geometry.FacedSurface surface = cad.Mesh(
                    reader.TakeSource(),
                    reader.TakeField(),
                    reader.TakeArray<int>(),
                    reader.ReadBoolean()
                );
                return () => output.Put(surface);
            case Request.Fill:
                cad.Forget();
                Filling filling = VolumeFiller.Fill(
                    reader.TakeArray<Geometry.Vector3d>(),
                    reader.TakeArray<int>(),
                    reader.TakeField(),
                    reader.TakeValue<FillMethod>()
                );
                return () =>
                {
                    output.PutArray<Geometry.Vector3d>(filling.Inner);
                    output.PutArray<int>(filling.Tetrahedra);
                };
            default:
                return () => output.Put(gmsh);
        }
    }
}

using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>One child process running this assembly, with its scratch folder. Disposing it leaves neither behind.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private const string RuntimeConfig = """
        { "runtimeOptions": {
            "framework": { "name": "Microsoft.NETCore.App", "version": "10.0.0" }, "rollForward": "Major",
            "configProperties": { "System.Globalization.Invariant": true, "System.GC.Concurrent": false } } }
        """;

    /// <summary>How long a process whose pipes have closed is given to end by itself.</summary>
    private static readonly TimeSpan ExitGrace = TimeSpan.FromSeconds(2);

    private readonly Process process;
    private readonly string folder;
    private readonly Leftover leftover;
    private readonly ErrorLog errors = new();
    private readonly BinaryWriter requests;
    private readonly BinaryReader replies;

    public WorkerProcess()
    {
        string entry = WorkerAssemblies.Entry;
        string[] dependencies = WorkerAssemblies.Dependencies;
        folder = ScratchFolder.Create();
        try
        {
            TemporaryFolder.Write(ScratchFolder.RuntimeConfig(folder), Encoding.UTF8.GetBytes(RuntimeConfig));
            process = Start(Command(entry, folder, dependencies));
        }
        catch (SchaMeshingException)
        {
            ScratchFolder.Remove(folder);
            throw;
        }
        leftover = new Leftover(Remove);
        process.ErrorDataReceived += (_, line) => errors.Add(line.Data);
        process.BeginErrorReadLine();
        requests = new BinaryWriter(process.StandardInput.BaseStream);
        replies = new BinaryReader(new BufferedStream(process.StandardOutput.BaseStream, Wire.BufferBytes));
    }

    public int Id => process.Id;

    /// <summary>What the worker has loaded; null until it has answered its first request, which shows that it can run.</summary>
    public GmshInfo? Loaded { get; set; }

    /// <summary>
    /// The size layers of its last fill, which it keeps. An assembly's field grows with its bodies, and each body is filled by
    /// a request of its own, so sending the field with each would cost the square of their number.
    /// </summary>
    public SizeField.Layer[] KnownLayers { get; set; } = [];

    /// <summary>Sends a request, and returns a reader at the start of its reply.</summary>
    /// <exception cref="IOException">The process has ended.</exception>
    public BinaryReader Exchange(ReadOnlySpan<byte> request)
    {
        // What an earlier request printed is not the cause of a crash in this one. What the start printed may be.
        if (Loaded is not null)
            errors.Clear();
        requests.PutArray(request);
        requests.Flush();
        replies.SkipPastMarker();
        return replies;
    }

    public void Kill() => process.Kill();

    /// <summary>For a process whose pipes have closed.</summary>
    public WorkerExit WaitForExit()
    {
        bool endedByItself = process.WaitForExit(ExitGrace);
        if (!endedByItself)
            Kill();

        // Only the wait without a limit reads standard error to its end.
        process.WaitForExit();
        return new WorkerExit(endedByItself ? process.ExitCode : null, errors);
    }

    public void Dispose()
    {
        Remove();
        leftover.Dispose();
        requests.Dispose();
        replies.Dispose();
        process.Dispose();
    }

    private static Process Start(ProcessStartInfo command)
    {
        try
        {
            return Process.Start(command)!;
        }
        catch (Exception error) when (error is IOException or Win32Exception)
        {
            throw new SchaMeshingException(
                DiagnosticCode.GmshUnavailable,
                $"The process for Gmsh could not be started: {error.Message} It needs the dotnet host.",
                error
            );
        }
    }

    private static ProcessStartInfo Command(string entry, string folder, string[] dependencies)
    {
        string[] arguments = ["exec", "--runtimeconfig", ScratchFolder.RuntimeConfig(folder), entry, folder, .. dependencies];
        var command = new ProcessStartInfo(Host(), arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,

            // On Windows the default is the console's encoding, whose byte order mark would precede the first request.
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };

        // The runtime's debugging sockets would outlive a killed process.
        command.Environment["DOTNET_EnableDiagnostics"] = "0";
        command.Environment["OMP_NUM_THREADS"] = "1";
        foreach ((string name, string value) in FreshHeap.Environment)
            command.Environment[name] = value;
        return command;
    }

    /// <summary>The host of the runtime that this process runs on, or else the one on the path.</summary>
    private static string Host()
    {
        string name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        string?[] roots =
        [
            Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."),
            Environment.GetEnvironmentVariable("DOTNET_ROOT"),
        ];
        IEnumerable<string> candidates = roots.OfType<string>().Select(root => Path.GetFullPath(Path.Combine(root, name)));
        return candidates.FirstOrDefault(File.Exists, name);
    }

    private void Remove()
    {
        Kill();
        process.WaitForExit();
        ScratchFolder.Remove(folder);
    }
}

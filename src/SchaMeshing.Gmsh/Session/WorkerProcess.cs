using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SchaMeshing.Gmsh;

/// <summary>One child process running this assembly, with its scratch folder. Disposing it leaves neither behind.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private const string Prefix = "scha-gmsh-",
        Settings = "worker.runtimeconfig.json";
    private readonly Process process;
    private readonly string folder = "";
    private volatile string lastComplaint = "";

    public WorkerProcess()
    {
        string assembly = typeof(WorkerProcess).Assembly.Location;
        if (assembly == "")
            throw new SchaMeshingException(
                "Gmsh runs from SchaMeshing.Gmsh.dll, which must be a file. Publish the program without PublishSingleFile."
            );
        try
        {
            folder = Directory.CreateTempSubdirectory(Prefix).FullName;
            string settings = Path.Combine(folder, Settings);
            File.WriteAllText(
                settings,
                """
                { "runtimeOptions": {
                    "framework": { "name": "Microsoft.NETCore.App", "version": "10.0.0" }, "rollForward": "Major",
                    "configProperties": { "System.Globalization.Invariant": true, "System.GC.Concurrent": false } } }
                """
            );
            var start = new ProcessStartInfo(Host(), ["exec", "--runtimeconfig", settings, assembly, folder])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                CreateNoWindow = true,

                // The runtime's debugging sockets would outlive a killed process.
                Environment = { ["DOTNET_EnableDiagnostics"] = "0", ["OMP_NUM_THREADS"] = "1" },
            };
            foreach ((string name, string value) in FreshHeap.Environment)
                start.Environment[name] = value;
            process = Process.Start(start)!;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or Win32Exception)
        {
            Remove(folder);
            throw new SchaMeshingException(
                $"The process for Gmsh could not be started: {error.Message} It needs the dotnet host, and room in {Path.GetTempPath()}.",
                error
            );
        }
        process.ErrorDataReceived += (_, line) => lastComplaint = string.IsNullOrWhiteSpace(line.Data) ? lastComplaint : line.Data.Trim();
        process.BeginErrorReadLine();
        Replies = new BinaryReader(new BufferedStream(process.StandardOutput.BaseStream, 1 << 16));
    }

    public int Id => process.Id;

    public Stream Requests => process.StandardInput.BaseStream;

    public BinaryReader Replies { get; }

    public static bool IsScratchFolder(string path) =>
        Path.GetFileName(path).StartsWith(Prefix, StringComparison.Ordinal) && File.Exists(Path.Combine(path, Settings));

    public static void Remove(string folder)
    {
        try
        {
            if (Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A stray scratch folder is no reason to lose a result.
        }
    }

    public void Kill() => process.Kill();

    /// <summary>How the process ended, for a message.</summary>
    public string Epitaph()
    {
        if (!process.WaitForExit(2000))
            Kill();
        process.WaitForExit();
        string how = process.ExitCode switch
        {
            134 => "aborted",
            137 => "was killed, perhaps for lack of memory",
            139 => "crashed",
            var code => Phrase.Of($"ended with status {code}"),
        };
        return lastComplaint == "" ? how : $"{how} ({lastComplaint})";
    }

    public void Dispose()
    {
        Kill();
        process.WaitForExit();
        Requests.Dispose();
        Replies.Dispose();
        process.Dispose();
        Remove(folder);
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
        return roots.OfType<string>().Select(root => Path.GetFullPath(Path.Combine(root, name))).FirstOrDefault(File.Exists, name);
    }
}

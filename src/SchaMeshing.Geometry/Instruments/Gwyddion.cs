using System.ComponentModel;
using System.Diagnostics;

namespace SchaMeshing.Geometry;

/// <summary>The system's Gwyddion, as a child process that converts instruments' files. Each call has its own scratch folder.</summary>
/// <param name="Program">Its path.</param>
internal sealed record Gwyddion(string Program)
{
    /// <summary>The environment variable that names the program, where it is not on the path.</summary>
    public const string Variable = "SCHA_GWYDDION";

    public const string HowToInstall =
        "On Debian or Ubuntu run \"sudo apt-get install gwyddion\"; elsewhere put it on the path, or name it in " + Variable + ".";

    /// <summary>Its readers of plain numbers, which make up whatever a file does not state.</summary>
    private static readonly string[] GuessingModules = ["[rawfile,", "[rawxyz,", "[rawgraph,"];

    /// <summary>A conversion takes about a second. It is given this long, and that much more for each megabyte.</summary>
    private const double Seconds = 60;
    private const double SecondsPerMegabyte = 0.5;

    /// <summary>In place of the usual limit.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>Null if it is not installed.</summary>
    public static Gwyddion? Find()
    {
        string? named = Environment.GetEnvironmentVariable(Variable);
        string? program = string.IsNullOrEmpty(named) ? Programs.FindOnPath("gwyddion") : named;
        return File.Exists(program) ? new Gwyddion(program) : null;
    }

    /// <summary>Such as 2.62; null if it does not run.</summary>
    public string? Version() =>
        InScratch(folder =>
            Run(folder, 0, "--version") is { Failure: null } outcome ? outcome.Output.Split(' ').ElementAtOrDefault(1) : null
        );

    /// <summary>Gwyddion's name for the format of a file; null if it knows none, or would only guess.</summary>
    public string? Identify(string path) => InScratch(folder => Identify(folder, Path.GetFullPath(path)));

    /// <summary>Converts a file where it lies, as some formats have more files beside it.</summary>
    /// <param name="path">The file.</param>
    /// <param name="unpacked">Its content, if the file is gzipped.</param>
    /// <param name="limit">The most bytes that the result may have.</param>
    public Conversion Convert(string path, byte[]? unpacked, long limit) =>
        InScratch(folder =>
        {
            string input = unpacked is null ? Path.GetFullPath(path) : Path.Combine(folder, Path.GetFileNameWithoutExtension(path));
            if (unpacked is not null)
                TemporaryFolder.Write(input, unpacked);
            string output = Path.Combine(folder, "converted", "scan.gwy");
            Directory.CreateDirectory(Path.GetDirectoryName(output)!);

            Outcome outcome = Run(folder, new FileInfo(input).Length, "--convert-to-gwy=" + output, input);
            string? format = outcome.HasTimedOut ? null : Identify(folder, input);
            string complaint = outcome
                .Errors.Split('\n')
                .FirstOrDefault(line => line.StartsWith(input + ": ", StringComparison.Ordinal))
                ?[(input.Length + 2)..].Trim()
                ?? "";
            if (outcome.Failure is not null || !File.Exists(output))
                return new Conversion(null, format, complaint == "" ? outcome.Failure ?? "it wrote nothing" : complaint.TrimEnd('.'));
            InputFile.CheckSize($"{path}, once converted,", new FileInfo(output).Length, limit);
            return new Conversion(File.ReadAllBytes(output), format, complaint);
        });

    private static T InScratch<T>(Func<string, T> work)
    {
        string folder = TemporaryFolder.Create("scha-gwyddion-");
        using var leftover = new Leftover(() => Directory.Delete(folder, recursive: true));
        try
        {
            return work(folder);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>It answers "FILE: Name (.ext) [module, score]", or "FILE: Unknown".</summary>
    private string? Identify(string folder, string input)
    {
        string answer = Run(folder, 0, "--identify", input).Output;
        if (GuessingModules.Any(module => answer.Contains(module, StringComparison.Ordinal)))
            return null;
        int end = answer.LastIndexOf(" [", StringComparison.Ordinal);
        return answer.StartsWith(input + ": ", StringComparison.Ordinal) && end > input.Length + 2 ? answer[(input.Length + 2)..end] : null;
    }

    private Outcome Run(string folder, long inputBytes, params string[] arguments)
    {
        // With a home of its own it neither reads the user's settings and modules nor changes them.
        var start = new ProcessStartInfo(Program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["HOME"] = folder,
                ["TMPDIR"] = folder,
                ["LC_ALL"] = "C.UTF-8",
                ["LANGUAGE"] = "en",
            },
        };
        TimeSpan limit = Timeout ?? TimeSpan.FromSeconds(Seconds + SecondsPerMegabyte * inputBytes / 1e6);
        try
        {
            using Process process = Process.Start(start)!;
            void Kill() => process.Kill(entireProcessTree: true);
            using var leftover = new Leftover(Kill);
            using CancellationTokenRegistration onCancel = Watch.Cancellation.Register(Kill);
            process.StandardInput.Close();
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            Task<string> errors = process.StandardError.ReadToEndAsync();
            bool hasEnded = process.WaitForExit(limit) && Task.WaitAll([output, errors], limit);
            Watch.Check();
            if (hasEnded)
                return new Outcome(
                    output.Result,
                    errors.Result,
                    process.ExitCode == 0 ? null : Phrase.Of($"it ended with status {process.ExitCode}")
                );
            Kill();
            process.WaitForExit();
            return new Outcome("", "", Phrase.Of($"it did not finish in {limit.TotalSeconds:G3} s, and was stopped"))
            {
                HasTimedOut = true,
            };
        }
        catch (Win32Exception error)
        {
            return new Outcome("", "", $"{Program} could not be started ({error.Message})");
        }
    }

    /// <param name="Gwy">The converted file; null if there is none.</param>
    /// <param name="Format">Gwyddion's name for the format, if it knows it.</param>
    /// <param name="Complaint">Why there is no result, or what Gwyddion said beside one.</param>
    internal sealed record Conversion(byte[]? Gwy, string? Format, string Complaint);

    private sealed record Outcome(string Output, string Errors, string? Failure)
    {
        public bool HasTimedOut { get; init; }
    }
}

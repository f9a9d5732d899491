using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace SchaMeshing;

/// <summary>How a run of the solver ended. That says nothing of its results: CalculiX ends with status 0 after many errors.</summary>
/// <param name="Status">The exit status; null if it was stopped for time.</param>
internal readonly record struct SolverExit(int? Status);

/// <summary>The system's CalculiX, as a child process.</summary>
/// <param name="Program">Its path.</param>
internal sealed record CalculixProgram(string Program)
{
    /// <summary>The environment variable that names the program, where it is not on the path as <c>ccx</c>.</summary>
    public const string Variable = "SCHA_CCX";

    public const string HowToInstall =
        "On Debian or Ubuntu run \"sudo apt-get install calculix-ccx\"; elsewhere put ccx on the path, or name it in " + Variable + ".";

    /// <summary>The deck is solved under this name, since CalculiX fails on long ones and on some characters.</summary>
    public const string DeckName = "deck";

    public const string LogExtension = ".ccx.log";

    private const string ThreadsVariable = "OMP_NUM_THREADS";
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(100);

    /// <summary>Null if it is not installed.</summary>
    public static CalculixProgram? Find()
    {
        string? named = Environment.GetEnvironmentVariable(Variable);
        string? program = string.IsNullOrEmpty(named) ? Programs.FindOnPath("ccx") : named;
        return File.Exists(program) ? new CalculixProgram(Path.GetFullPath(program)) : null;
    }

    /// <exception cref="SchaMeshingException">It is not installed.</exception>
    public static CalculixProgram Require() =>
        Find() ?? throw new SchaMeshingException(DiagnosticCode.SolverUnavailable, $"CalculiX was not found. {HowToInstall}");

    /// <summary>Solves the deck in a folder, where it leaves its results and its log.</summary>
    /// <param name="folder">Holds the deck, named <see cref="DeckName"/>.</param>
    /// <param name="threads">How many it may use, unless the environment says.</param>
    /// <param name="limit">It is stopped after this time.</param>
    /// <param name="onAdvance">Told the total time that it has reached, whenever that grows.</param>
    /// <param name="cancellation">Stops it.</param>
    public SolverExit Run(string folder, int threads, TimeSpan? limit, Action<double> onAdvance, CancellationToken cancellation)
    {
        using var log = new FileStream(Path.Combine(folder, DeckName + LogExtension), FileMode.Create, FileAccess.Write, FileShare.Read, 0);
        using Process process = Start(folder, threads);
        void Kill() => process.Kill(entireProcessTree: true);
        using var leftover = new Leftover(Kill);
        Task output = process.StandardOutput.BaseStream.CopyToAsync(log, CancellationToken.None);
        Task<string> errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        try
        {
            process.StandardInput.Close();
            return Await(process, folder, limit, onAdvance, cancellation);
        }
        finally
        {
            Kill();
            process.WaitForExit();
            output.GetAwaiter().GetResult();
            log.Write(Encoding.UTF8.GetBytes(errors.GetAwaiter().GetResult()));
        }
    }

    private static SolverExit Await(
        Process process,
        string folder,
        TimeSpan? limit,
        Action<double> onAdvance,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        double reached = 0;
        while (!process.WaitForExit(Poll))
        {
            cancellation.ThrowIfCancellationRequested();
            if (clock.Elapsed > limit)
                return new SolverExit(Status: null);
            double time = TimeReached(Path.Combine(folder, DeckName + ".sta"));
            if (time > reached)
                onAdvance(time);
            reached = Math.Max(reached, time);
        }

        // Ctrl-C reaches the solver too, and may end it first.
        const int interrupted = 130;
        if (process.ExitCode == interrupted)
            cancellation.WaitHandle.WaitOne(Poll * 5);
        cancellation.ThrowIfCancellationRequested();
        return new SolverExit(process.ExitCode);
    }

    /// <summary>The status file has a row for each attempt at an increment, with the total time in its fifth column.</summary>
    private static double TimeReached(string statusFile)
    {
        try
        {
            using var reader = new StreamReader(new FileStream(statusFile, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            string[] last = reader.ReadToEnd().TrimEnd().Split('\n')[^1].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            return last is [_, _, _, _, string total, _, ..] && SolverText.TryNumber(total, out double time) ? time : 0;
        }
        catch (IOException)
        {
            return 0;
        }
    }

    private Process Start(string folder, int threads)
    {
        var start = new ProcessStartInfo(Program, ["-i", DeckName])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.TryAdd(ThreadsVariable, threads.ToString(CultureInfo.InvariantCulture));

        // It makes little use of BLAS, whose idle threads would spin.
        start.Environment.TryAdd("OPENBLAS_NUM_THREADS", "1");
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new SchaMeshingException(
                DiagnosticCode.SolverUnavailable,
                $"{Program} could not be started ({error.Message}). {HowToInstall}"
            );
        }
    }
}

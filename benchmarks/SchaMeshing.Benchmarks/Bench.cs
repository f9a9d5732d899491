using System.Diagnostics;
using System.Globalization;

namespace SchaMeshing.Benchmarks;

/// <summary>A whole process: its time by the clock, the peak memory of its largest process, and what it printed.</summary>
internal sealed record Timing(double Seconds, double Megabytes, string Output, string Log);

/// <summary>Something to time, and the name under which it is printed.</summary>
internal sealed record Trial(string Name, Func<Timing> Run);

/// <summary>Runs programs in a scratch folder, one at a time, and prints how they compare with the targets.</summary>
internal sealed class Bench(string scha, string release, string baselines) : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("scha-bench-").FullName;

    public int Missed { get; private set; }

    public bool HasBaselines => Directory.Exists(baselines);

    public bool HasRelease => File.Exists(release);

    /// <summary>The folder of public parts and scans, which lies beside the baselines.</summary>
    public string Data => Path.GetFullPath(Path.Combine(baselines, "..", "data"));

    public bool HasScript(string name) => File.Exists(Path.Combine(baselines, name));

    public string At(string name) => Path.Combine(folder, name);

    public Timing Scha(string line) => Run(scha, line.Split(' '));

    /// <summary>Runs the published program of release bac46b9, against which some targets are set.</summary>
    public Timing Release(string line) => Run(release, line.Split(' '));

    /// <summary>Null where the release fails, or has not ended in that time.</summary>
    public Timing? TryRelease(string line, int seconds)
    {
        try
        {
            // The signal goes to the whole process group, and so to a worker that hangs.
            return Run("/usr/bin/timeout", ["--signal=KILL", $"{seconds}", release, .. line.Split(' ')]);
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    public Timing Script(string name, string line) => Run("/usr/bin/python3", ["-B", Path.Combine(baselines, name), .. line.Split(' ')]);

    /// <summary>Runs each in turn, several times over, and prints and returns the median of each.</summary>
    public static Timing[] InTurn(int rounds, params Trial[] trials)
    {
        var runs = new Timing[rounds][];
        for (int round = 0; round < rounds; round++)
            runs[round] = Array.ConvertAll(trials, trial => trial.Run());

        var medians = new Timing[trials.Length];
        for (int i = 0; i < trials.Length; i++)
        {
            IEnumerable<Timing> fastestFirst = runs.Select(round => round[i]).OrderBy(run => run.Seconds);
            medians[i] = fastestFirst.ElementAt(rounds / 2);
            Print(trials[i].Name, medians[i]);
        }
        return medians;
    }

    public static Timing Once(Trial trial) => InTurn(rounds: 1, trial)[0];

    public void AtLeast(string what, double value, double target) => Judge($"{what}: {value:0.##} (at least {target})", value >= target);

    public void AtMost(string what, double value, double target) => Judge($"{what}: {value:0.##} (at most {target})", value <= target);

    public Timing Run(string program, string[] arguments)
    {
        // GNU time writes the peak memory, in KiB, to a file.
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%M", "-o", "peak", program, .. arguments])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        Task<string> log = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {log.Result}{output}");
        double seconds = clock.Elapsed.TotalSeconds;
        double kibibytes = double.Parse(File.ReadAllText(At("peak")), CultureInfo.InvariantCulture);
        return new Timing(seconds, kibibytes * 1024 / 1e6, output, log.Result);
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    /// <summary>With the times of the stages, where the run has logged them.</summary>
    private static void Print(string name, Timing run)
    {
        Console.WriteLine($"{name}: {run.Seconds:F2} s, {run.Megabytes:F0} MB");
        IEnumerable<string> stages = run.Log.Split('\n').Where(line => line.Contains(" s  ", StringComparison.Ordinal));
        foreach (string stage in stages)
            Console.WriteLine($"    {stage}");
    }

    private void Judge(string line, bool met)
    {
        Console.WriteLine($"  => {line}: {(met ? "met" : "MISSED")}");
        if (!met)
            Missed++;
    }
}

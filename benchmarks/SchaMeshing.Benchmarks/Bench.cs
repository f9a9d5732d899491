using System.Diagnostics;
using System.Globalization;

namespace SchaMeshing.Benchmarks;

/// <summary>A whole process: its time by the clock, the peak memory of its largest process, and what it printed.</summary>
internal sealed record Timing(double Seconds, double Megabytes, string Output, string Log);

/// <summary>Runs programs in a scratch folder, one at a time, and prints how they compare with the targets.</summary>
internal sealed class Bench(string scha, string baselines) : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("scha-bench-").FullName;

    public int Missed { get; private set; }

    public bool HasBaselines => Directory.Exists(baselines);

    public string At(string name) => Path.Combine(folder, name);

    public Timing Scha(string line) => Run(scha, line.Split(' '));

    public Timing Script(string name, string line) => Run("/usr/bin/python3", ["-B", Path.Combine(baselines, name), .. line.Split(' ')]);

    /// <summary>Runs each in turn, several times over, and prints and returns the median of each.</summary>
    public static Timing[] InTurn(int rounds, params (string Name, Func<Timing> Run)[] rivals)
    {
        Timing[][] runs = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(rivals, rival => rival.Run()))];
        Timing[] medians = [.. rivals.Select((_, i) => runs.Select(round => round[i]).OrderBy(run => run.Seconds).ElementAt(rounds / 2))];
        foreach ((int i, Timing run) in medians.Index())
        {
            Console.WriteLine($"{rivals[i].Name}: {run.Seconds:F2} s, {run.Megabytes:F0} MB");
            foreach (string stage in run.Log.Split('\n').Where(line => line.Contains(" s  ", StringComparison.Ordinal)))
                Console.WriteLine($"    {stage}");
        }
        return medians;
    }

    public void AtLeast(string what, double value, double target) => Judge($"{what}: {value:0.##} (at least {target})", value >= target);

    public void AtMost(string what, double value, double target) => Judge($"{what}: {value:0.##} (at most {target})", value <= target);

    public Timing Run(string program, string[] arguments)
    {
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
        return new Timing(
            clock.Elapsed.TotalSeconds,
            double.Parse(File.ReadAllText(At("peak")), CultureInfo.InvariantCulture) * 1024 / 1e6,
            output,
            log.Result
        );
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private void Judge(string line, bool met)
    {
        Console.WriteLine($"  => {line}: {(met ? "met" : "MISSED")}");
        Missed += met ? 0 : 1;
    }
}

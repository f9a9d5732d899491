using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

public sealed record Outcome(int Status, string Output, string Error)
{
    public string Succeeded()
    {
        Assert.That(Status, Is.Zero, () => Error + Output);
        return Output;
    }
}

/// <summary>The checkout, and the outside programs that the tests check against.</summary>
internal static class Tools
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>The built command line.</summary>
    public static string Scha => Path.Combine(AppContext.BaseDirectory, "scha");

    public static string InTests(string path) => Path.Combine(Root, "tests", "SchaMeshing.Tests", path);

    public static ProcessStartInfo Command(
        string program,
        IEnumerable<string> arguments,
        string? folder = null,
        params (string, string)[] environment
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? "",
        };
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        return start;
    }

    public static Outcome Run(string program, IEnumerable<string> arguments, string? folder = null, params (string, string)[] environment)
    {
        using Process process = Process.Start(Command(program, arguments, folder, environment))!;
        return Finish(process);
    }

    public static Outcome Finish(Process process)
    {
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }

    /// <summary>Runs a script of <c>Scripts</c>, or one at a full path, and returns the JSON that it prints.</summary>
    public static JsonNode Python(string script, params string[] arguments) =>
        JsonNode.Parse(
            Run("/usr/bin/python3", ["-B", Path.Combine(InTests("Scripts"), script), .. arguments], null, ("OPENBLAS_NUM_THREADS", "1"))
                .Succeeded()
        )!;

    public static double Number(this JsonNode? node) => node!.GetValue<double>();

    public static double[] Numbers(this JsonNode? node) => [.. node!.AsArray().Select(Number)];

    public static Vector3d Point(this JsonNode? node) => new(node![0].Number(), node[1].Number(), node[2].Number());

    public static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static string Text(this double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public static double Rms(this IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    /// <summary>Waits for something that another process is about to do.</summary>
    public static void Await(Func<bool> condition, string what) =>
        Assert.That(condition, Is.True.After(60).Seconds.PollEvery(20).MilliSeconds, what);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "SchaMeshing.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}

/// <summary>Public data and independent tools that lie beside the checkout, and are not part of it.</summary>
internal static class Corpus
{
    public const string Category = "Corpus";

    private static string Folder => Path.GetFullPath(Path.Combine(Tools.Root, "..", "shared"));

    public static string At(string path)
    {
        if (!Directory.Exists(Path.Combine(Folder, "data")))
            Assert.Ignore("The corpus is absent: there is no shared/data beside the checkout.");
        return Path.Combine(Folder, path);
    }

    /// <summary>The files of some data folders; where the corpus is absent, one name, whose test is then skipped.</summary>
    public static IEnumerable<string> Files(params string[] folders) =>
        Directory.Exists(Path.Combine(Folder, "data"))
            ? folders
                .SelectMany(folder =>
                    Directory.GetFiles(Path.Combine(Folder, "data", folder)).Select(file => $"{folder}/{Path.GetFileName(file)}")
                )
                .Order()
            : ["absent"];

    /// <summary>Fails unless the independent audit finds no fault.</summary>
    public static JsonNode Audit(string inp) => Tools.Python(At("tools/audit_inp.py"), inp);
}

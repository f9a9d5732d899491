using System.Text.RegularExpressions;

namespace SchaMeshing.Tests;

/// <summary>Runs CalculiX, and reads what it prints.</summary>
internal static class Calculix
{
    /// <summary>It can loop for ever, which must fail one test, and not hold up all.</summary>
    private static readonly string MostSeconds = Environment.GetEnvironmentVariable("SCHA_SOLVER_SECONDS") ?? "600";

    /// <summary>Returns the <c>.dat</c> file. CalculiX ends with status 0 after many errors, so its output is what counts.</summary>
    public static string Solve(string deck)
    {
        string log = Tools
            .Run(
                "timeout",
                [MostSeconds, "ccx", Path.GetFileNameWithoutExtension(deck)],
                Path.GetDirectoryName(deck),
                ("OMP_NUM_THREADS", "1")
            )
            .Succeeded();
        Assert.That(log, Does.Contain("Job finished").And.Not.Contain("*ERROR").And.Not.Contain("*WARNING"));
        return File.ReadAllText(Path.ChangeExtension(deck, ".dat"));
    }

    /// <summary>The rows of numbers under each heading that starts with the given words.</summary>
    public static List<double[][]> Tables(string dat, string heading) =>
        [
            .. Regex
                .Matches(dat, Regex.Escape(heading) + @"[^\n]*\n\s*\n((?:[ \t]+[-+\d.E \t]+\n)+)", RegexOptions.IgnoreCase)
                .Select(match =>
                    match
                        .Groups[1]
                        .Value.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Tools.Parse).ToArray())
                        .ToArray()
                ),
        ];

    /// <summary>The last total reaction on a face.</summary>
    public static Vector3d Reaction(string dat, string face) =>
        Tables(dat, $"total force (fx,fy,fz) for set {face} ")[^1][0] is var f ? new(f[0], f[1], f[2]) : default;

    /// <summary>One component of the last block of nodal results with the given name, from an <c>.frd</c> file.</summary>
    public static IEnumerable<(Vector3d Place, double Value)> Field(string frd, string name, int component)
    {
        string[] lines = File.ReadAllLines(frd);
        IEnumerable<string> Block(int start) =>
            lines
                .Skip(start)
                .TakeWhile(line => !line.StartsWith(" -3", StringComparison.Ordinal))
                .Where(line => line.StartsWith(" -1", StringComparison.Ordinal));
        static double Column(string line, int i) => Tools.Parse(line.Substring(13 + 12 * i, 12));
        Dictionary<string, Vector3d> places = Block(0)
            .ToDictionary(line => line[3..13], line => new Vector3d(Column(line, 0), Column(line, 1), Column(line, 2)));
        return Block(Array.FindLastIndex(lines, line => line.StartsWith($" -4  {name}", StringComparison.Ordinal)))
            .Select(line => (places[line[3..13]], Column(line, component)));
    }
}

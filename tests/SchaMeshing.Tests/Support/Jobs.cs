namespace SchaMeshing.Tests;

/// <summary>Job files to start from.</summary>
internal static class Jobs
{
    public const string Block = """
        [body.block]
        box = [6, 6, 3]

        [face.joint]
        body = "block"
        select = "z=max"
        hurst = 0.8
        wavelengths = [2, 4]
        rms = 0.02

        """;

    /// <summary>An example's job file, without its sweep, and with each first text of a pair replaced by the second.</summary>
    public static string Example(string name, params (string Old, string New)[] changes) =>
        File.ReadAllText(Path.Combine(Tools.Root, "examples", name, "job.toml")).Split("[sweep]")[0].Changed(changes);

    public static string Changed(this string job, params (string Old, string New)[] changes) => changes.Aggregate(job, (text, change) =>
        {
            Assert.That(text, Does.Contain(change.Old));
            return text.Replace(change.Old, change.New, StringComparison.Ordinal);
        });

    /// <summary>The hash of each member's files, by path within the folder.</summary>
    public static Dictionary<string, string> Hashes(string folder) =>
        Directory
            .GetFiles(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path))
            .Where(path => !path.StartsWith(".scha", StringComparison.Ordinal) && !path.EndsWith("family.csv", StringComparison.Ordinal))
            .ToDictionary(
                path => path,
                path => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(Path.Combine(folder, path))))
            );
}

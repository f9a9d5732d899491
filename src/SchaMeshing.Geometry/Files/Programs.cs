namespace SchaMeshing.Geometry;

/// <summary>Finds other programs.</summary>
internal static class Programs
{
    /// <summary>Null if no folder of the PATH has it.</summary>
    public static string? FindOnPath(string name)
    {
        string file = OperatingSystem.IsWindows() ? name + ".exe" : name;
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
            Path.PathSeparator,
            StringSplitOptions.RemoveEmptyEntries
        );
        return folders.Select(folder => Path.GetFullPath(Path.Combine(folder, file))).FirstOrDefault(File.Exists);
    }
}

using System.Runtime.InteropServices;

namespace SchaMeshing.Gmsh;

/// <summary>Finds the Gmsh library where system packages, the SDK, pip, conda and Homebrew put it.</summary>
internal static class GmshLibrary
{
    public const string Variable = "SCHA_GMSH_LIBRARY";

    public static string HowToInstall =>
        (
            OperatingSystem.IsLinux() ? "On Debian or Ubuntu run \"sudo apt-get install gmsh\"; elsewhere"
            : OperatingSystem.IsMacOS() ? "Run \"brew install gmsh\", or"
            : "To get it,"
        ) + $" run \"pip install gmsh\" or unpack the Gmsh SDK. If it lies somewhere unusual, set {Variable} to the library's path.";

    public static (nint Handle, string Path) Load()
    {
        string? chosen = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } value ? value : null;
        IEnumerable<string> candidates =
            chosen is null ? Candidates(["", .. Folders()])
            : Directory.Exists(chosen) ? Candidates([chosen])
            : [chosen];
        string problem = chosen is null ? "" : $" at {chosen}, where {Variable} points";
        foreach (string candidate in candidates)
        {
            try
            {
                nint handle = NativeLibrary.Load(candidate);
                if (NativeLibrary.TryGetExport(handle, "gmshModelMeshSetSizeCallback", out _))
                    return (handle, candidate);
                problem = $": {candidate} is older than that, or is not Gmsh";
            }
            catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
            {
                if (File.Exists(candidate))
                    problem = $": {candidate} does not load ({error.Message.Trim().Split('\n')[^1].Trim()})";
            }
        }
        throw new SchaMeshingException($"Gmsh 4.8 to 4.15 was not found{problem}. {HowToInstall}");
    }

    /// <summary>An empty folder stands for the system's own search.</summary>
    private static IEnumerable<string> Candidates(IEnumerable<string> folders)
    {
        string[] names =
        [
            .. Enumerable
                .Range(8, 8)
                .Reverse()
                .Select(minor => Phrase.Of($"4.{minor}"))
                .Select(version =>
                    OperatingSystem.IsWindows() ? $"gmsh-{version}.dll"
                    : OperatingSystem.IsMacOS() ? $"libgmsh.{version}.dylib"
                    : $"libgmsh.so.{version}"
                ),
        ];
        return folders.SelectMany(folder =>
            names.Select(name => Path.Combine(folder, name)).Where(path => folder == "" || File.Exists(path))
        );
    }

    private static IEnumerable<string> Folders()
    {
        static string Setting(string name) => Environment.GetEnvironmentVariable(name) ?? "";
        static string[] Below(string folder) => Directory.Exists(folder) ? Directory.GetDirectories(folder) : [];
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] programs = Setting("PATH").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] prefixes =
        [
            Setting("VIRTUAL_ENV"),
            Setting("CONDA_PREFIX"),
            Path.Combine(Setting("CONDA_PREFIX"), "Library"),
            Path.Combine(home, ".local"),
            .. programs,
            .. programs.Select(folder => Path.Combine(folder, "..")),
            "/usr/local",
            "/opt/homebrew",
            "/opt/local",
            .. Below(Path.Combine(home, "Library", "Python")),
            Path.Combine(Setting("APPDATA"), "Python"),
        ];
        return prefixes
            .Select(prefix => Path.Combine(prefix, "lib"))
            .Concat(programs)
            .Where(Path.IsPathFullyQualified)
            .Where(Directory.Exists)
            .Distinct();
    }
}

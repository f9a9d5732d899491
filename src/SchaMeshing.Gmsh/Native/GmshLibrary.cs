using System.Runtime.InteropServices;

namespace SchaMeshing.Gmsh;

/// <summary>Finds the Gmsh library where system packages, the SDK, pip, conda and Homebrew put it.</summary>
internal static class GmshLibrary
{
    public const string Variable = "SCHA_GMSH_LIBRARY";

    // The versions of Gmsh 4 whose signatures are in Imports.
    private const int OldestMinor = 8;
    private const int NewestMinor = 15;

    /// <summary>A function that we need, and that old versions lack.</summary>
    private const string RequiredExport = "gmshModelMeshSetSizeCallback";

    /// <summary>In place of a folder, this leaves the search to the system.</summary>
    private const string SystemSearch = "";

    public static string HowToInstall =>
        $"{PackageAdvice()} run \"pip install gmsh\" or unpack the Gmsh SDK. If it lies somewhere unusual, set {Variable} to the library's path.";

    public static (nint Handle, string Path) Load()
    {
        string chosen = Setting(Variable);
        string problem = chosen == "" ? "" : $" at {chosen}, where {Variable} points";
        foreach (string candidate in Candidates(chosen))
        {
            try
            {
                nint handle = NativeLibrary.Load(candidate);
                if (NativeLibrary.TryGetExport(handle, RequiredExport, out _))
                    return (handle, candidate);
                problem = $": {candidate} is older than that, or is not Gmsh";
            }
            catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
            {
                // The runtime's message ends with the loader's.
                string cause = error.Message.Trim().Split('\n')[^1].Trim();
                if (File.Exists(candidate))
                    problem = $": {candidate} does not load ({cause})";
            }
        }
        throw new SchaMeshingException(
            DiagnosticCode.GmshUnavailable,
            $"Gmsh 4.{OldestMinor} to 4.{NewestMinor} was not found{problem}. {HowToInstall}"
        );
    }

    private static string PackageAdvice()
    {
        if (OperatingSystem.IsLinux())
            return "On Debian or Ubuntu run \"sudo apt-get install gmsh\"; elsewhere";
        return OperatingSystem.IsMacOS() ? "Run \"brew install gmsh\", or" : "To get it,";
    }

    /// <summary>The paths to try. The user may have chosen a file or a folder.</summary>
    private static IEnumerable<string> Candidates(string chosen)
    {
        if (chosen == "")
            return UsualFolders().Prepend(SystemSearch).SelectMany(LibrariesIn);
        return Directory.Exists(chosen) ? LibrariesIn(chosen) : [chosen];
    }

    /// <summary>The newest comes first.</summary>
    private static IEnumerable<string> LibrariesIn(string folder)
    {
        for (int minor = NewestMinor; minor >= OldestMinor; minor--)
        {
            string path = Path.Combine(folder, FileName(Phrase.Of($"4.{minor}")));
            if (folder == SystemSearch || File.Exists(path))
                yield return path;
        }
    }

    private static string FileName(string version)
    {
        if (OperatingSystem.IsWindows())
            return $"gmsh-{version}.dll";
        return OperatingSystem.IsMacOS() ? $"libgmsh.{version}.dylib" : $"libgmsh.so.{version}";
    }

    private static IEnumerable<string> UsualFolders()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] programFolders = Setting("PATH").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] prefixes =
        [
            Setting("VIRTUAL_ENV"),
            Setting("CONDA_PREFIX"),
            Path.Combine(Setting("CONDA_PREFIX"), "Library"),
            Path.Combine(home, ".local"),
            .. programFolders,
            .. programFolders.Select(folder => Path.Combine(folder, "..")),
            "/usr/local",
            "/opt/homebrew",
            "/opt/local",
            .. Subfolders(Path.Combine(home, "Library", "Python")),
            Path.Combine(Setting("APPDATA"), "Python"),
        ];
        string[] folders = [.. prefixes.Select(prefix => Path.Combine(prefix, "lib")), .. programFolders];

        // A variable that is not set leaves a relative path, which would load a library from the working folder.
        return folders.Where(Path.IsPathFullyQualified).Where(Directory.Exists).Distinct();
    }

    private static string Setting(string name) => Environment.GetEnvironmentVariable(name) ?? "";

    private static string[] Subfolders(string folder) => Directory.Exists(folder) ? Directory.GetDirectories(folder) : [];
}

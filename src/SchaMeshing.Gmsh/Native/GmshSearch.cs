using System.Runtime.InteropServices;

namespace SchaMeshing.Gmsh;

/// <summary>Lists the files that may be the Gmsh library: where system packages, the SDK, pip, conda, pyenv and Homebrew put it.</summary>
/// <param name="system">Whose file names and layouts hold.</param>
/// <param name="home">The user's folder.</param>
/// <param name="setting">An environment variable's value; empty if it is not set.</param>
internal sealed class GmshSearch(OSPlatform system, string home, Func<string, string> setting)
{
    // The versions of Gmsh 4 whose signatures are in Imports.
    public const int OldestMinor = 8;
    public const int NewestMinor = 15;

    public static GmshSearch OfThisMachine =>
        new(ThisSystem, Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), name =>
            Environment.GetEnvironmentVariable(name) ?? ""
        );

    private static OSPlatform ThisSystem =>
        new[] { OSPlatform.Windows, OSPlatform.OSX }.FirstOrDefault(RuntimeInformation.IsOSPlatform, OSPlatform.Linux);

    private string[] ProgramFolders => setting("PATH").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The paths to try, in order. A bare name leaves the search to the system.</summary>
    /// <param name="chosen">The file or the folder that the user has named; empty for none.</param>
    public IEnumerable<string> Candidates(string chosen)
    {
        if (chosen == "")
            return UsualCandidates();
        return Directory.Exists(chosen) ? LibrariesIn(chosen) : [chosen];
    }

    /// <summary>A folder that cannot be listed holds nothing for us.</summary>
    private static string[] Subfolders(string folder) =>
        Path.IsPathFullyQualified(folder) && Directory.Exists(folder)
            ? Directory.GetDirectories(folder, "*", new EnumerationOptions())
            : [];

    private static Version? VersionOf(string folder) => Version.TryParse(Path.GetFileName(folder), out Version? version) ? version : null;

    /// <summary>No folder is looked at until the system's own search has failed.</summary>
    private IEnumerable<string> UsualCandidates()
    {
        foreach (string name in VersionedNames())
            yield return name;
        foreach (string path in UsualFolders().SelectMany(LibrariesIn))
            yield return path;
    }

    /// <summary>The newest comes first.</summary>
    private IEnumerable<string> VersionedNames()
    {
        for (int minor = NewestMinor; minor >= OldestMinor; minor--)
            yield return FileName(Phrase.Of($"4.{minor}"));
    }

    private string FileName(string version)
    {
        if (system == OSPlatform.Windows)
            return $"gmsh-{version}.dll";
        return system == OSPlatform.OSX ? $"libgmsh.{version}.dylib" : $"libgmsh.so.{version}";
    }

    /// <summary>Conda's library for Windows has no version in its name.</summary>
    private IEnumerable<string> LibrariesIn(string folder)
    {
        IEnumerable<string> names = system == OSPlatform.Windows ? VersionedNames().Append("gmsh.dll") : VersionedNames();
        return names.Select(name => Path.Combine(folder, name)).Where(File.Exists);
    }

    private IEnumerable<string> UsualFolders()
    {
        string userPython = Path.Combine(setting("APPDATA"), "Python");
        string[] prefixes =
        [
            setting("VIRTUAL_ENV"),
            setting("CONDA_PREFIX"),
            Path.Combine(home, ".local"),
            .. ProgramFolders,
            .. ProgramFolders.Select(folder => Path.Combine(folder, "..")),
            "/usr/local",
            "/opt/homebrew",
            "/opt/local",
            .. Subfolders(Path.Combine(home, "Library", "Python")),
            userPython,
            .. Subfolders(userPython),
        ];
        string[] folders = [.. prefixes.SelectMany(LibraryFolders), .. ProgramFolders, .. PyenvPrefixes().SelectMany(LibraryFolders)];

        // A variable that is not set leaves a relative path, which would load a library from the working folder.
        return folders.Where(Path.IsPathFullyQualified).Where(Directory.Exists).Distinct();
    }

    /// <summary>On Windows, conda keeps all that is not Python under <c>Library</c>.</summary>
    private string[] LibraryFolders(string prefix) =>
        system == OSPlatform.Windows
            ? [Path.Combine(prefix, "Lib"), Path.Combine(prefix, "Library", "bin"), Path.Combine(prefix, "Library", "lib")]
            : [Path.Combine(prefix, "lib")];

    /// <summary>Only pyenv's shims are on the path, and pip installs under one of its Pythons. Those in use come first, then the newest.</summary>
    private IEnumerable<string> PyenvPrefixes()
    {
        string[] roots =
        [
            setting("PYENV_ROOT"),
            .. ProgramFolders.Where(folder => Path.GetFileName(folder) == "shims").Select(folder => Path.GetDirectoryName(folder)!),
            Path.Combine(home, ".pyenv"),
            Path.Combine(home, ".pyenv", "pyenv-win"),
        ];
        return roots.Where(Path.IsPathFullyQualified).Distinct().SelectMany(PythonsOf);
    }

    private IEnumerable<string> PythonsOf(string root)
    {
        string[] inUse = PythonsInUse(root);
        return Subfolders(Path.Combine(root, "versions"))
            .OrderByDescending(folder => inUse.Contains(Path.GetFileName(folder)))
            .ThenByDescending(VersionOf)
            .ThenBy(folder => folder, StringComparer.Ordinal);
    }

    /// <summary>The shell's choice, or else the user's global one.</summary>
    private string[] PythonsInUse(string root)
    {
        if (setting("PYENV_VERSION") is { Length: > 0 } names)
            return names.Split(':');
        try
        {
            return File.ReadAllLines(Path.Combine(root, "version"));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}

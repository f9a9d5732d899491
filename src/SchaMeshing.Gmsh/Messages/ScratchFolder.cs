using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>A worker's own folder. The parent makes it, and whichever of the two outlives the other removes it.</summary>
internal static class ScratchFolder
{
    private const string Prefix = "scha-gmsh-";

    public static string Create() => TemporaryFolder.Create(Prefix);

    /// <summary>The file that tells the dotnet host which runtime the worker needs.</summary>
    public static string RuntimeConfig(string folder) => Path.Combine(folder, "worker.runtimeconfig.json");

    /// <summary>Whether a parent made this folder. The worker accepts no other, since it may remove it.</summary>
    public static bool IsOne(string path) =>
        Path.GetFileName(path).StartsWith(Prefix, StringComparison.Ordinal) && File.Exists(RuntimeConfig(path));

    public static void Remove(string folder)
    {
        try
        {
            if (Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A stray scratch folder is no reason to lose a result.
        }
    }
}

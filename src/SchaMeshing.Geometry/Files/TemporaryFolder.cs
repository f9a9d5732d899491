namespace SchaMeshing.Geometry;

/// <summary>The system's temporary folder, in which Gmsh and Gwyddion work. A fault of it is named as such, and not laid on them.</summary>
internal static class TemporaryFolder
{
    /// <summary>A new folder inside it.</summary>
    public static string Create(string prefix)
    {
        try
        {
            return Directory.CreateTempSubdirectory(prefix).FullName;
        }
        catch (Exception error) when (WriteFault.Is(error))
        {
            throw Failure(error);
        }
    }

    /// <summary>Writes a file into a folder that <see cref="Create"/> has made.</summary>
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        try
        {
            File.WriteAllBytes(path, content);
        }
        catch (Exception error) when (WriteFault.Is(error))
        {
            throw Failure(error);
        }
    }

    /// <exception cref="SchaMeshingException">It is missing, or cannot be written.</exception>
    public static void Check() => Directory.Delete(Create("scha-probe-"));

    private static SchaMeshingException Failure(Exception error)
    {
        string folder = Path.TrimEndingDirectorySeparator(Path.GetTempPath());
        string variable = OperatingSystem.IsWindows() ? "TMP" : "TMPDIR";
        string fault = Path.Exists(folder) ? $"could not be written: {WriteFault.Cause(error, folder)}" : "does not exist";
        return new SchaMeshingException(
            DiagnosticCode.WriteFailed,
            $"The temporary folder {folder} {fault}. Set {variable} to a folder that can be written, and has room.",
            error
        );
    }
}

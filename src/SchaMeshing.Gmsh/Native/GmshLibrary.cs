using System.Runtime.InteropServices;

namespace SchaMeshing.Gmsh;

/// <summary>Loads the first file of <see cref="GmshSearch"/> that is a Gmsh which we can use.</summary>
internal static class GmshLibrary
{
    public const string Variable = "SCHA_GMSH_LIBRARY";

    /// <summary>A function that we need, and that old versions lack.</summary>
    private const string RequiredExport = "gmshModelMeshSetSizeCallback";

    public static string HowToInstall =>
        $"{PackageAdvice()} run \"pip install gmsh\" or unpack the Gmsh SDK. If it lies somewhere unusual, set {Variable} to the library's path.";

    public static (nint Handle, string Path) Load()
    {
        string chosen = Environment.GetEnvironmentVariable(Variable) ?? "";
        string problem = chosen == "" ? "" : $" at {chosen}, where {Variable} points";
        foreach (string candidate in GmshSearch.OfThisMachine.Candidates(chosen))
        {
            try
            {
                // Most names are of versions that are not installed, and an exception for each would slow every start.
                if (!NativeLibrary.TryLoad(candidate, out nint handle) && !File.Exists(candidate))
                    continue;
                if (handle == 0)
                    handle = NativeLibrary.Load(candidate);
                if (NativeLibrary.TryGetExport(handle, RequiredExport, out _))
                    return (handle, candidate);
                problem = $": {candidate} is older than that, or is not Gmsh";
            }
            catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
            {
                // The runtime's message ends with the loader's.
                string cause = error.Message.Trim().Split('\n')[^1].Trim();
                problem = $": {candidate} does not load ({cause})";
            }
        }
        throw new SchaMeshingException(
            DiagnosticCode.GmshUnavailable,
            $"Gmsh 4.{GmshSearch.OldestMinor} to 4.{GmshSearch.NewestMinor} was not found{problem}. {HowToInstall}"
        );
    }

    private static string PackageAdvice()
    {
        if (OperatingSystem.IsLinux())
            return "On Debian or Ubuntu run \"sudo apt-get install gmsh\"; elsewhere";
        return OperatingSystem.IsMacOS() ? "Run \"brew install gmsh\", or" : "To get it,";
    }
}

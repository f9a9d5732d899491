using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// The files that the worker runs from. The dotnet host looks only beside the worker's own, but F# Interactive, notebooks and
/// plug-in hosts load each assembly from a folder of its own. So the worker is told where this process found the others.
/// </summary>
internal static class WorkerAssemblies
{
    private static string[]? dependencies;

    /// <summary>The file with the worker's entry point.</summary>
    public static string Entry => FileOf(typeof(WorkerAssemblies).Assembly);

    /// <summary>The files of all that it references, directly or not, but for the runtime's own.</summary>
    public static string[] Dependencies => dependencies ??= FindDependencies();

    private static string[] FindDependencies()
    {
        Assembly geometry = typeof(Vector3d).Assembly;
        List<string> files = [FileOf(geometry)];
        AddReferences(geometry, files);
        return [.. files];
    }

    private static void AddReferences(Assembly assembly, List<string> files)
    {
        foreach (AssemblyName name in assembly.GetReferencedAssemblies())
        {
            // What the host finds by itself is not loaded here just to learn its place.
            if (IsIn(RuntimeEnvironment.GetRuntimeDirectory(), name) || IsIn(Path.GetDirectoryName(Entry)!, name))
                continue;
            Assembly? reference = TryLoad(assembly, name);
            if (reference is null || reference.Location == "" || files.Contains(reference.Location))
                continue;
            files.Add(reference.Location);
            AddReferences(reference, files);
        }
    }

    private static bool IsIn(string folder, AssemblyName name) => File.Exists(Path.Combine(folder, name.Name + ".dll"));

    /// <summary>Null if this process cannot find it either. The worker may never need it, and says so if it does.</summary>
    private static Assembly? TryLoad(Assembly user, AssemblyName name)
    {
        try
        {
            return AssemblyLoadContext.GetLoadContext(user)?.LoadFromAssemblyName(name);
        }
        catch (Exception error) when (error is IOException or BadImageFormatException)
        {
            return null;
        }
    }

    private static string FileOf(Assembly assembly)
    {
        if (assembly.Location != "")
            return assembly.Location;
        throw new SchaMeshingException(
            DiagnosticCode.GmshUnavailable,
            $"Gmsh runs in a process of its own, which needs {assembly.GetName().Name}.dll as a file. "
                + $"Publish the program without PublishSingleFile, and load the assembly from its path, not from memory."
        );
    }
}

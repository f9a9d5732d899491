namespace SchaMeshing;

/// <summary>The versions of Gmsh's mesh format.</summary>
public enum MshVersion
{
    /// <summary>4.1, the current one.</summary>
    Msh41,

    /// <summary>2.2, for older readers.</summary>
    Msh22,
}

/// <summary>Choices that formats leave open.</summary>
public sealed record SaveOptions
{
    /// <summary>The version of <c>.msh</c> files.</summary>
    public MshVersion MshVersion { get; init; }
}

/// <summary>Picks a writer by a file's ending.</summary>
internal static class MeshFormats
{
    public static void Save(VolumeMesh mesh, IEnumerable<string> paths, SaveOptions options, CancellationToken cancellation) =>
        OutputFiles.Write([.. paths.Select(path => (path, Bind(Writer(path, options), mesh)))], cancellation);

    /// <exception cref="InputException">The ending is unknown.</exception>
    public static Action<Stream, VolumeMesh> Writer(string path, SaveOptions options) => InputFile.Ending(path) switch
    {
        ".inp" => InpWriter.Write,
        ".msh" => (stream, mesh) => MshWriter.Write(stream, mesh, options.MshVersion),
        ".vtu" => VtuWriter.Write,
        ".stl" => (stream, mesh) => StlFile.Write(stream, Skin(mesh)),
        _ => throw new InputException($"The output {path} has no ending of a mesh. Use .inp, .msh, .vtu or .stl."),
    };

    private static Action<Stream> Bind(Action<Stream, VolumeMesh> writer, VolumeMesh mesh) => stream => writer(stream, mesh);

    /// <summary>A quadratic facet becomes four flat ones, so that no node's height is lost.</summary>
    private static TriangleMesh Skin(VolumeMesh mesh)
    {
        int[] facets = mesh.Facets([.. mesh.Faces.SelectMany(face => face.Sides).Distinct()]);
        return TriangleMesh.Own(mesh.Points, mesh.Order == 1 ? facets : Batches.Map(2 * facets.Length, h => facets[h / 12 * 6 + FacedSurface.Quarters[h % 12]], 65536));
    }
}

namespace SchaMeshing;

/// <summary>The versions of Gmsh's mesh format.</summary>
public enum MshVersion
{
    /// <summary>4.1, the current one.</summary>
    Msh41,

    /// <summary>2.2, for older readers.</summary>
    Msh22,
}

/// <summary>The solver that an <c>.inp</c> file is written for.</summary>
public enum Solver
{
    /// <summary>CalculiX.</summary>
    Calculix,

    /// <summary>Abaqus/Standard.</summary>
    Abaqus,
}

/// <summary>Choices that formats leave open.</summary>
public sealed record SaveOptions
{
    /// <summary>The version of <c>.msh</c> files.</summary>
    public MshVersion MshVersion { get; init; }

    /// <summary>The dialect of <c>.inp</c> files.</summary>
    public Solver Solver { get; init; }

    /// <summary>The element type of <c>.inp</c> files; by default C3D4 or C3D10, and C3D10M for Abaqus.</summary>
    public string? ElementType { get; init; }

    /// <exception cref="InputException">The type is no tetrahedron of that order.</exception>
    internal string ElementTypeFor(int order)
    {
        string plain = order == 2 ? "C3D10" : "C3D4",
            type = ElementType?.ToUpperInvariant() ?? (order == 2 && Solver == Solver.Abaqus ? "C3D10M" : plain);
        return type.StartsWith(plain, StringComparison.Ordinal) && type.Length <= 8 && type[plain.Length..].All(char.IsAsciiLetter)
            ? type
            : throw new InputException(
                $"The element type {Phrase.Quote(type)} is no tetrahedron of order {order}. Use {plain} or a variant of it, such as {plain}H."
            );
    }
}

/// <summary>Picks a writer by a file's ending.</summary>
internal static class MeshFormats
{
    public static void Save(VolumeMesh mesh, IEnumerable<string> paths, SaveOptions options, CancellationToken cancellation) =>
        OutputFiles.Write([.. paths.Select(path => (path, Bind(Writer(path, options), mesh)))], cancellation);

    /// <exception cref="InputException">The ending is unknown.</exception>
    public static Action<Stream, VolumeMesh> Writer(string path, SaveOptions options) =>
        InputFile.Extension(path) switch
        {
            ".inp" => (stream, mesh) => InpWriter.Write(stream, mesh, options),
            ".bdf" or ".nas" => BdfWriter.Write,
            ".msh" => (stream, mesh) => MshWriter.Write(stream, mesh, options.MshVersion),
            ".vtu" => VtuWriter.Write,
            ".stl" => (stream, mesh) =>
                StlFile.Write(
                    stream,
                    Skin(mesh),
                    $"SchaMeshing {Provenance.Version} job {Provenance.Hash(string.Concat(Provenance.Lines(mesh)))[..48]}"
                ),
            _ => throw new InputException($"The output {path} has no ending of a mesh. Use .inp, .msh, .vtu, .bdf or .stl."),
        };

    private static Action<Stream> Bind(Action<Stream, VolumeMesh> writer, VolumeMesh mesh) => stream => writer(stream, mesh);

    /// <summary>A quadratic facet becomes four flat ones, so that no node's height is lost.</summary>
    private static TriangleMesh Skin(VolumeMesh mesh)
    {
        int[] facets = mesh.Facets([.. mesh.Faces.SelectMany(face => face.Sides).Distinct()]);
        return TriangleMesh.Own(
            mesh.Points,
            mesh.Order == 1 ? facets : Batches.Map(2 * facets.Length, h => facets[h / 12 * 6 + FacedSurface.Quarters[h % 12]], 65536)
        );
    }
}

namespace SchaMeshing.Geometry;

/// <summary>Reads and writes a triangle mesh in whichever format its file's extension names.</summary>
internal static class MeshFile
{
    public static bool Reads(string path) => InputFile.Extension(path) is ".stl" or ".obj" or ".ply";

    /// <summary>An OBJ or PLY file of bare points gives a mesh without triangles.</summary>
    public static TriangleMesh Read(string path, long limit = InputFile.UsualMaxSize) => Read(InputFile.Bytes(path, limit), path);

    public static TriangleMesh Read(byte[] bytes, string path) => Read(bytes, path, InputFile.Extension(path), normals: null);

    /// <summary>Also adds the normals of its vertices, if the file has any, to <paramref name="normals"/>.</summary>
    public static TriangleMesh Read(byte[] bytes, string path, string extension, List<Vector3d>? normals)
    {
        TriangleMesh mesh = extension switch
        {
            ".stl" => StlFile.Read(bytes, path),
            ".obj" => ObjFile.Read(InputFile.AsUtf8(bytes).Span, path, normals),
            _ => PlyFile.Read(bytes, path, normals),
        };
        if (mesh.Points.Length == 0)
            throw InputFile.Malformed($"{path} holds no vertices.");
        if (!mesh.Bounds.IsPlausible)
            throw InputFile.Malformed($"{path} has coordinates beyond 1e30, so it is probably damaged.");
        return mesh;
    }

    /// <exception cref="InputException">The extension is unknown.</exception>
    public static Action<Stream, TriangleMesh> Writer(string path) =>
        InputFile.Extension(path) switch
        {
            ".stl" => StlFile.Write,
            ".obj" => ObjFile.Write,
            ".ply" => PlyFile.Write,
            _ => throw new InputException(
                DiagnosticCode.InvalidOutput,
                $"The output {path} has no extension of a surface. Use .stl, .obj or .ply."
            ),
        };
}

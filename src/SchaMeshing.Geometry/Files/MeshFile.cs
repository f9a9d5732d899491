namespace SchaMeshing.Geometry;

/// <summary>Reads and writes a triangle mesh in whichever format its file's ending names.</summary>
internal static class MeshFile
{
    public static bool Reads(string path) => InputFile.Extension(path) is ".stl" or ".obj" or ".ply";

    /// <summary>An OBJ or PLY file of bare points gives a mesh without triangles.</summary>
    public static TriangleMesh Read(string path, long limit = InputFile.UsualMaxSize) => Read(InputFile.Bytes(path, limit), path);

    public static TriangleMesh Read(byte[] bytes, string path)
    {
        TriangleMesh mesh = InputFile.Extension(path) switch
        {
            ".stl" => StlFile.Read(bytes, path),
            ".obj" => ObjFile.Read(InputFile.AsUtf8(bytes).Span, path),
            _ => PlyFile.Read(bytes, path),
        };
        if (mesh.Points.Length == 0)
            throw new InputException($"{path} holds no vertices.");
        return mesh.Bounds is var box && Math.Max(box.Min.Length, box.Max.Length) < 1e30
            ? mesh
            : throw new InputException($"{path} has coordinates beyond 1e30, so it is probably damaged.");
    }

    /// <exception cref="InputException">The ending is unknown.</exception>
    public static Action<Stream, TriangleMesh> Writer(string path) =>
        InputFile.Extension(path) switch
        {
            ".stl" => StlFile.Write,
            ".obj" => ObjFile.Write,
            ".ply" => PlyFile.Write,
            _ => throw new InputException($"The output {path} has no ending of a surface. Use .stl, .obj or .ply."),
        };
}

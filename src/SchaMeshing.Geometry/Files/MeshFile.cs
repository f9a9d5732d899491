namespace SchaMeshing.Geometry;

/// <summary>Reads a triangle mesh from whichever format its file's ending names.</summary>
internal static class MeshFile
{
    public static bool Reads(string path) => InputFile.Ending(path) is ".stl";

    public static TriangleMesh Read(string path) => StlFile.Read(InputFile.Bytes(path), path);
}

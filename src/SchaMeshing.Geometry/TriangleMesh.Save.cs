namespace SchaMeshing.Geometry;

// This part is at the root because it uses Files, which itself uses Meshes.
public sealed partial class TriangleMesh
{
    /// <summary>Writes an <c>.stl</c>, <c>.obj</c> or <c>.ply</c> file. A failure leaves an earlier file whole.</summary>
    public void Save(string path)
    {
        Action<Stream, TriangleMesh> writer = MeshFile.Writer(path);
        OutputFiles.Write(path, stream => writer(stream, this));
    }
}

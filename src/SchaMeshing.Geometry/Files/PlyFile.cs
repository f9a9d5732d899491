using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>PLY meshes and point clouds: text or binary of either byte order in, binary out.</summary>
internal static class PlyFile
{
    /// <summary>The line that names a binary format is looked for among this many bytes.</summary>
    private const int SniffedBytes = 4096;

    public static TriangleMesh Read(byte[] bytes, string path, List<Vector3d>? normals)
    {
        bool isBinary = bytes.AsSpan(0, Math.Min(bytes.Length, SniffedBytes)).IndexOf("format binary"u8) >= 0;
        var reader = new PlyReader(isBinary ? bytes : InputFile.AsUtf8(bytes).Span, path);
        (Vector3d[] vertices, List<int[]> faces) = reader.ReadBody(normals);

        // Scanners write points that they could not measure as NaN.
        if (faces.Count == 0)
            return TriangleMesh.Own(Array.FindAll(vertices, p => p.IsFinite), []);

        var corners = new List<int>(3 * faces.Count);
        for (int f = 0; f < faces.Count; f++)
        {
            if (faces[f].Any(v => (uint)v >= vertices.Length || !vertices[v].IsFinite))
                throw InputFile.Malformed($"{path}, face {f + 1}: it names a vertex that is missing or is not a finite point.");
            if (faces[f].Length >= 3)
                Polygons.Triangulate(vertices, faces[f], corners);
        }

        // In a mesh, such a point is unused but keeps its number, so it is moved onto one that is used.
        int used = faces.Find(face => face.Length > 0)?[0] ?? 0;
        return TriangleMesh.Own(Array.ConvertAll(vertices, p => p.IsFinite ? p : vertices[used]), [.. corners]);
    }

    public static void Write(Stream stream, TriangleMesh mesh)
    {
        string header = Phrase.Of(
            $"ply\nformat binary_little_endian 1.0\n"
                + $"element vertex {mesh.Points.Length}\nproperty double x\nproperty double y\nproperty double z\n"
                + $"element face {mesh.TriangleCount}\nproperty list uchar int vertex_indices\nend_header\n"
        );
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes(header));
        foreach (Vector3d p in mesh.Points)
            for (int axis = 0; axis < 3; axis++)
                writer.Write(p[axis]);
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            writer.Write((byte)3);
            foreach (int vertex in mesh.Corners.AsSpan(3 * t, 3))
                writer.Write(vertex);
        }
    }
}

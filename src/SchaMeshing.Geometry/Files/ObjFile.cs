using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Wavefront OBJ: its vertices and faces. Every other statement is passed over.</summary>
internal static class ObjFile
{
    public static TriangleMesh Read(ReadOnlySpan<byte> text, string path)
    {
        var scanner = new TextScanner(text, path);
        var (points, faces, loop) = (new List<Vector3d>(), new List<(int[] Loop, int Line)>(), new List<int>());
        while (scanner.NextLine())
        {
            ReadOnlySpan<byte> keyword = scanner.Word();
            if (Ascii.EqualsIgnoreCase(keyword, "v"u8))
                points.Add(scanner.Point());
            if (!Ascii.EqualsIgnoreCase(keyword, "f"u8))
                continue;
            loop.Clear();
            while (scanner.Word() is { IsEmpty: false } word && word[0] != '#')
            {
                if (word is [(byte)'\\'] && scanner.NextLine())
                    continue;
                int index = scanner.Integer(word.IndexOf((byte)'/') is var slash and > 0 ? word[..slash] : word);
                loop.Add(index < 0 ? points.Count + index : index - 1);
            }
            faces.Add(loop.Count >= 3 ? ([.. loop], scanner.LineNumber) : throw scanner.Expected("a face's third vertex", default));
        }
        Vector3d[] vertices = [.. points];
        var corners = new List<int>(3 * faces.Count);
        foreach ((int[] face, int line) in faces)
        {
            if (face.Any(v => (uint)v >= vertices.Length))
                throw new InputException(
                    $"{path}, line {line}: this face names a vertex that the file, which has {vertices.Length}, does not hold."
                );
            Polygons.Triangulate(vertices, face, corners);
        }
        return TriangleMesh.Own(vertices, [.. corners]);
    }

    public static void Write(Stream stream, TriangleMesh mesh)
    {
        using var text = new AsciiWriter(stream);
        foreach (Vector3d p in mesh.Points)
            text.Text("v ").Point(p).End();
        for (int h = 0; h < mesh.Corners.Length; h++)
            text.Text(h % 3 == 0 ? "f " : "").Integer(mesh.Corners[h] + 1).Char(h % 3 == 2 ? '\n' : ' ');
    }
}

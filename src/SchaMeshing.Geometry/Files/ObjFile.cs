using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Wavefront OBJ: its vertices, normals and faces. Every other statement is passed over.</summary>
internal static class ObjFile
{
    public static TriangleMesh Read(ReadOnlySpan<byte> text, string path, List<Vector3d>? normals)
    {
        var scanner = new TextScanner(text.Contains((byte)'\\') ? Joined(text) : text, path);
        var points = new List<Vector3d>();
        var faces = new List<(int[] Loop, int Line)>();
        var loop = new List<int>();
        while (scanner.NextLine())
        {
            ReadOnlySpan<byte> keyword = scanner.Word();
            if (Ascii.EqualsIgnoreCase(keyword, "v"u8))
            {
                points.Add(scanner.Point());
            }
            else if (normals is not null && Ascii.EqualsIgnoreCase(keyword, "vn"u8))
            {
                normals.Add(new Vector3d(Component(scanner.Word()), Component(scanner.Word()), Component(scanner.Word())));
            }
            else if (Ascii.EqualsIgnoreCase(keyword, "f"u8))
            {
                ReadFace(ref scanner, points.Count, loop);
                faces.Add(([.. loop], scanner.LineNumber));
            }
        }

        // A face may name a vertex that comes after it, so faces are checked last.
        Vector3d[] vertices = [.. points];
        var corners = new List<int>(3 * faces.Count);
        foreach ((int[] face, int line) in faces)
        {
            if (face.Any(v => (uint)v >= vertices.Length))
            {
                throw InputFile.Malformed(
                    $"{path}, line {line}: this face names a vertex that the file, which has {vertices.Length}, does not hold."
                );
            }
            Polygons.Triangulate(vertices, face, corners);
        }
        return TriangleMesh.Own(vertices, [.. corners]);
    }

    public static void Write(Stream stream, TriangleMesh mesh)
    {
        using var text = new AsciiWriter(stream);
        text.Rows(mesh.Points.Length, (row, vertex) => row.Text("v "u8).Point(mesh.Points[vertex]).End());
        text.Rows(mesh.TriangleCount, (row, t) =>
        {
            row.Char('f');
            foreach (int vertex in mesh.Corners.AsSpan(3 * t, 3))
                row.Char(' ').Integer(vertex + 1);
            row.End();
        });
    }

    /// <summary>Programs write anything for a normal that they could not work out, which is no reason to refuse the file.</summary>
    private static double Component(ReadOnlySpan<byte> word) => TextScanner.TryNumber(word, out double value) ? value : double.NaN;

    /// <summary>With each line of a vertex or a face that ends in a backslash joined to the next. Blank lines follow, so the others keep their numbers.</summary>
    private static byte[] Joined(ReadOnlySpan<byte> text)
    {
        var joined = new List<byte>(text.Length);
        int breaks = 0;
        while (!text.IsEmpty)
        {
            (int end, int next) = TextScanner.FirstLine(text);
            ReadOnlySpan<byte> line = text[..end].Trim(" \t"u8);
            text = text[next..];

            // A comment or a name may end in a folder's backslash.
            bool holdsNumbers = (breaks > 0 || line is [(byte)'v' or (byte)'V' or (byte)'f' or (byte)'F', ..]) && !line.Contains((byte)'#');
            bool goesOn = holdsNumbers && line is [.., (byte)'\\'];
            joined.AddRange(goesOn ? line[..^1] : line);
            joined.Add((byte)' ');
            breaks++;
            for (; !goesOn && breaks > 0; breaks--)
                joined.Add((byte)'\n');
        }
        return [.. joined];
    }

    /// <summary>Replaces the content of <paramref name="loop"/> with the vertices of a face, counted from 0.</summary>
    private static void ReadFace(ref TextScanner scanner, int verticesSoFar, List<int> loop)
    {
        loop.Clear();
        while (true)
        {
            ReadOnlySpan<byte> word = scanner.Word();
            if (word.IsEmpty || word[0] == '#')
                break;

            // A word is v, v/vt, v//vn or v/vt/vn. A negative v counts back from the latest vertex.
            int slash = word.IndexOf((byte)'/');
            int index = scanner.Integer(slash > 0 ? word[..slash] : word);
            loop.Add(index < 0 ? verticesSoFar + index : index - 1);
        }
        if (loop.Count < 3)
            throw scanner.Expected("a face's third vertex", default);
    }
}

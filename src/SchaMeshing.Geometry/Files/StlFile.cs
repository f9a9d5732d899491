using System.Buffers.Binary;
using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>STL files: text and binary in, binary out. Stored normals are ignored, and equal vertices are shared.</summary>
internal static class StlFile
{
    private const int HeaderBytes = 84,
        FacetBytes = 50;

    public static TriangleMesh Read(byte[] bytes, string path)
    {
        // Many binary files begin with "solid" too, so the length decides first.
        long stated = bytes.Length >= HeaderBytes ? BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(80)) : -1;
        long needed = HeaderBytes + FacetBytes * stated;
        if (stated >= 0 && needed == bytes.Length)
            return ReadBinary(bytes, (int)stated, path);
        ReadOnlySpan<byte> text = InputFile.AsUtf8(bytes).Span;
        if (!text[..Math.Min(text.Length, 1000)].Contains((byte)0))
            return ReadText(text, path);
        if (stated > 0 && needed < bytes.Length && bytes.Length - needed < FacetBytes)
            return ReadBinary(bytes, (int)stated, path);
        long held = Math.Max(0, bytes.Length - HeaderBytes) / FacetBytes;
        if (stated == 0 && HeaderBytes + held * FacetBytes == bytes.Length)
            return ReadBinary(bytes, (int)held, path);
        throw new InputException(
            $"{path} is cut off or is no STL file: its header counts {Math.Max(stated, 0)} facets, but its {bytes.Length} bytes "
                + $"hold {held}. Export or copy it again."
        );
    }

    public static void Write(Stream stream, TriangleMesh mesh) => Write(stream, mesh, "Binary STL from SchaMeshing");

    public static void Write(Stream stream, TriangleMesh mesh, string title)
    {
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(Encoding.ASCII.GetBytes(title.PadRight(80)[..80]));
        writer.Write(mesh.TriangleCount);
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            Triangle triangle = mesh[t];
            foreach (Vector3d v in (ReadOnlySpan<Vector3d>)[triangle.Normal, triangle.A, triangle.B, triangle.C])
                for (int axis = 0; axis < 3; axis++)
                    writer.Write((float)v[axis]);
            writer.Write((ushort)0);
        }
    }

    private static TriangleMesh ReadBinary(byte[] bytes, int count, string path)
    {
        var soup = new Soup(count);
        float At(int offset) => BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(offset));
        for (int corner = 0; corner < 3 * count; corner++)
        {
            int offset = HeaderBytes + corner / 3 * FacetBytes + 12 * (1 + corner % 3);
            var p = new Vector3d(At(offset), At(offset + 4), At(offset + 8));
            soup.Add(p.IsFinite ? p : throw new InputException($"{path}, facet {corner / 3 + 1}: a coordinate is not a finite number."));
        }
        return soup.ToMesh();
    }

    private static TriangleMesh ReadText(ReadOnlySpan<byte> text, string path)
    {
        var soup = new Soup(text.Length / 250);
        var scanner = new TextScanner(text, path);
        bool inSolid = false,
            anySolid = false;
        int? vertices = null;
        while (scanner.AnyWord() is { IsEmpty: false } word)
        {
            if (Ascii.EqualsIgnoreCase(word, "vertex"u8))
            {
                if (++vertices is null or > 3)
                    throw scanner.Error("this vertex belongs to no facet; a facet has three.");
                soup.Add(scanner.Point());
            }
            else if (Ascii.EqualsIgnoreCase(word, "facet"u8))
            {
                vertices = vertices is null ? 0 : throw scanner.Expected("\"endfacet\"", word);
            }
            else if (Ascii.EqualsIgnoreCase(word, "endfacet"u8))
            {
                vertices = vertices == 3 ? null : throw scanner.Error($"this facet has {vertices ?? 0} vertices, not three.");
            }
            else if (Ascii.EqualsIgnoreCase(word, "solid"u8) || Ascii.EqualsIgnoreCase(word, "endsolid"u8))
            {
                (inSolid, anySolid) = (word.Length == "solid".Length, true);
                scanner.SkipLine();
            }
        }
        if (!anySolid)
            throw new InputException($"{path} is no STL file: it has neither a binary header nor a \"solid\" line.");
        return inSolid || vertices is not null ? throw scanner.Expected("\"endsolid\"", default) : soup.ToMesh();
    }

    private sealed class Soup(int facets)
    {
        private readonly Dictionary<Vector3d, int> numbers = new(facets / 2);
        private readonly List<int> corners = new(3 * facets);

        public void Add(Vector3d p)
        {
            if (!numbers.TryGetValue(p, out int number))
                numbers[p] = number = numbers.Count;
            corners.Add(number);
        }

        public TriangleMesh ToMesh()
        {
            var points = new Vector3d[numbers.Count];
            foreach ((Vector3d p, int number) in numbers)
                points[number] = p;
            return TriangleMesh.Own(points, [.. corners]);
        }
    }
}

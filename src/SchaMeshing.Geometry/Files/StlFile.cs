using System.Buffers.Binary;
using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>STL files: text and binary in, binary out. Stored normals are ignored, and equal vertices are shared.</summary>
internal static class StlFile
{
    /// <summary>The title of a surface that we write.</summary>
    public const string UsualTitle = "Binary STL from SchaMeshing";

    // A binary file has a title, a count, and for each facet a normal, three vertices and two spare bytes.
    private const int TitleBytes = 80;
    private const int HeaderBytes = TitleBytes + sizeof(uint);
    private const int VectorBytes = 3 * sizeof(float);
    private const int FacetBytes = 4 * VectorBytes + sizeof(ushort);

    /// <summary>A file with no zero byte among this many at its start is text.</summary>
    private const int SniffedBytes = 1000;

    /// <summary>About what a facet takes as text; only for reserving memory.</summary>
    private const int TextFacetBytes = 250;

    /// <summary>Whether a file that begins so has the length that its count of facets asks for, or a few bytes to spare.</summary>
    public static bool IsBinary(ReadOnlySpan<byte> start, long length)
    {
        if (start.Length < HeaderBytes + FacetBytes)
            return false;
        return BinaryPrimitives.ReadUInt32LittleEndian(start[TitleBytes..]) == (length - HeaderBytes) / FacetBytes;
    }

    public static TriangleMesh Read(byte[] bytes, string path)
    {
        // Many binary files begin with "solid" too, so the length decides first.
        long stated = bytes.Length >= HeaderBytes ? BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(TitleBytes)) : -1;
        long needed = HeaderBytes + FacetBytes * stated;
        if (stated >= 0 && needed == bytes.Length)
            return ReadBinary(bytes, (int)stated, path);
        ReadOnlySpan<byte> text = InputFile.AsUtf8(bytes).Span;
        if (!text[..Math.Min(text.Length, SniffedBytes)].Contains((byte)0))
            return ReadText(text, path);

        // A binary file may have a few bytes to spare, or a count that was left at zero.
        long held = Math.Max(0, bytes.Length - HeaderBytes) / FacetBytes;
        bool isPadded = stated > 0 && held == stated;
        bool isUncounted = stated == 0 && HeaderBytes + held * FacetBytes == bytes.Length;
        if (isPadded || isUncounted)
            return ReadBinary(bytes, (int)held, path);
        throw InputFile.Malformed(
            $"{path} is cut off or is no STL file: its header counts {Math.Max(stated, 0)} facets, but its {bytes.Length} bytes "
                + $"hold {held}. Export or copy it again."
        );
    }

    public static void Write(Stream stream, TriangleMesh mesh) => Write(stream, mesh, UsualTitle);

    public static void Write(Stream stream, TriangleMesh mesh, string title)
    {
        var header = new byte[HeaderBytes];
        Encoding.ASCII.GetBytes(title.PadRight(TitleBytes).AsSpan(0, TitleBytes), header);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(TitleBytes), mesh.TriangleCount);
        stream.Write(header);
        ParallelOutput.Write(stream, mesh.TriangleCount, (output, start, end) =>
        {
            for (int t = start; t < end; t++)
                Encode(mesh[t], output.Next(FacetBytes));
        });
    }

    private static void Encode(Triangle triangle, Span<byte> facet)
    {
        foreach (Vector3d v in (ReadOnlySpan<Vector3d>)[triangle.Normal, triangle.A, triangle.B, triangle.C])
        {
            for (int axis = 0; axis < 3; axis++)
                BinaryPrimitives.WriteSingleLittleEndian(facet[(axis * sizeof(float))..], (float)v[axis]);
            facet = facet[VectorBytes..];
        }
        facet.Clear();
    }

    private static TriangleMesh ReadBinary(byte[] bytes, int count, string path)
    {
        var soup = new Soup(count);
        float At(int offset) => BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(offset));
        for (int facet = 0; facet < count; facet++)
        {
            Watch.Check(facet);

            // Vector 0 is the normal.
            for (int vector = 1; vector <= 3; vector++)
            {
                int offset = HeaderBytes + facet * FacetBytes + vector * VectorBytes;
                var p = new Vector3d(At(offset), At(offset + sizeof(float)), At(offset + 2 * sizeof(float)));
                if (!p.IsFinite)
                    throw InputFile.Malformed($"{path}, facet {facet + 1}: a coordinate is not a finite number.");
                soup.Add(p);
            }
        }
        return soup.ToMesh();
    }

    private static TriangleMesh ReadText(ReadOnlySpan<byte> text, string path)
    {
        var soup = new Soup(text.Length / TextFacetBytes);
        var scanner = new TextScanner(text, path);
        bool anySolid = false;
        bool inSolid = false;
        bool inFacet = false;
        int vertices = 0;
        for (ReadOnlySpan<byte> word = scanner.AnyWord(); !word.IsEmpty; word = scanner.AnyWord())
        {
            if (Ascii.EqualsIgnoreCase(word, "vertex"u8))
            {
                if (!inFacet || vertices == 3)
                    throw scanner.Error("this vertex belongs to no facet; a facet has three.");
                soup.Add(scanner.Point());
                vertices++;
            }
            else if (Ascii.EqualsIgnoreCase(word, "facet"u8))
            {
                if (inFacet)
                    throw scanner.Expected("\"endfacet\"", word);
                inFacet = true;
            }
            else if (Ascii.EqualsIgnoreCase(word, "endfacet"u8))
            {
                if (vertices != 3)
                    throw scanner.Error($"this facet has {vertices} vertices, not three.");
                inFacet = false;
                vertices = 0;
            }
            else if (Ascii.EqualsIgnoreCase(word, "solid"u8) || Ascii.EqualsIgnoreCase(word, "endsolid"u8))
            {
                // The rest of the line is a name, which may hold any word.
                anySolid = true;
                inSolid = Ascii.EqualsIgnoreCase(word, "solid"u8);
                scanner.SkipLine();
            }
        }
        if (!anySolid)
            throw InputFile.Malformed($"{path} is no STL file: it has neither a binary header nor a \"solid\" line.");
        if (inSolid || inFacet)
            throw scanner.Expected("\"endsolid\"", default);
        return soup.ToMesh();
    }

    /// <summary>Gathers corners, and gives equal points one number.</summary>
    private sealed class Soup(int facets)
    {
        // A closed surface has a vertex for every two facets. The rest is room for a rim.
        private readonly DistinctPoints points = new(facets / 2 + facets / 20);
        private readonly List<int> corners = new(3 * facets);

        public void Add(Vector3d p) => corners.Add(points.Add(p));

        public TriangleMesh ToMesh() => TriangleMesh.Own(points.ToArray(), [.. corners]);
    }
}

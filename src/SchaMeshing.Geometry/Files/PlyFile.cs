using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>PLY meshes and point clouds: text or binary of either byte order in, binary out.</summary>
internal ref struct PlyFile
{
    private readonly string path;
    private readonly List<Element> elements = [];
    private TextScanner scanner;
    private ReadOnlySpan<byte> binary;
    private string format = "";

    private PlyFile(ReadOnlySpan<byte> bytes, string path)
    {
        this.path = path;
        scanner = new TextScanner(bytes, path);
        ReadHeader();

        // A binary body may begin with a line feed, which must not count as part of a header that ends in a bare return.
        int end = bytes.Length - scanner.Remaining;
        bool bareReturns = bytes[..Math.Max(0, end - 2)].IndexOf((byte)'\n') < 0 && bytes[..end].EndsWith("\r\n"u8);
        binary = bytes[(bareReturns ? end - 1 : end)..];
    }

    public static TriangleMesh Read(byte[] bytes, string path)
    {
        bool isBinary = bytes.AsSpan(0, Math.Min(bytes.Length, 4096)).IndexOf("format binary"u8) >= 0;
        return new PlyFile(isBinary ? bytes : InputFile.AsUtf8(bytes).Span, path).ReadBody();
    }

    public static void Write(Stream stream, TriangleMesh mesh)
    {
        using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
        writer.Write(
            Encoding.ASCII.GetBytes(
                Phrase.Of(
                    $"ply\nformat binary_little_endian 1.0\nelement vertex {mesh.Points.Length}\n"
                        + $"property double x\nproperty double y\nproperty double z\nelement face {mesh.TriangleCount}\nproperty list uchar int vertex_indices\nend_header\n"
                )
            )
        );
        foreach (Vector3d p in mesh.Points)
            for (int axis = 0; axis < 3; axis++)
                writer.Write(p[axis]);
        for (int h = 0; h < mesh.Corners.Length; h++)
        {
            if (h % 3 == 0)
                writer.Write((byte)3);
            writer.Write(mesh.Corners[h]);
        }
    }

    private string Word() => Encoding.UTF8.GetString(scanner.Word()).ToLowerInvariant();

    private void ReadHeader()
    {
        if (!scanner.NextLine() || Word() != "ply")
            throw new InputException($"{path} is no PLY file: it does not begin with \"ply\".");
        for (string keyword = ""; keyword != "end_header"; )
        {
            keyword = scanner.NextLine() ? Word() : throw scanner.Expected("\"end_header\"", default);
            if (keyword == "format")
                format = Word();
            if (keyword == "element")
                elements.Add(new Element(Word(), scanner.Integer(scanner.Word()), []));
            if (keyword != "property")
                continue;
            if (elements.Count == 0)
                throw scanner.Error("this property belongs to no element.");
            string type = Word();
            elements[^1]
                .Properties.Add(
                    type == "list" ? new Property(TypeOf(Word()), TypeOf(Word()), Word()) : new Property(null, TypeOf(type), Word())
                );
        }
        if (format is not ("ascii" or "binary_little_endian" or "binary_big_endian"))
            throw scanner.Error("the header names no known format.");
    }

    private readonly ScalarType TypeOf(string name) =>
        name switch
        {
            "char" or "int8" => ScalarType.Int8,
            "uchar" or "uint8" => ScalarType.UInt8,
            "short" or "int16" => ScalarType.Int16,
            "ushort" or "uint16" => ScalarType.UInt16,
            "int" or "int32" => ScalarType.Int32,
            "uint" or "uint32" => ScalarType.UInt32,
            "float" or "float32" => ScalarType.Single,
            "double" or "float64" => ScalarType.Double,
            _ => throw scanner.Error($"{Phrase.Quote(name)} is no PLY type."),
        };

    private TriangleMesh ReadBody()
    {
        var (points, faces) = (new List<Vector3d>(), new List<int[]>());
        Span<double> xyz = stackalloc double[3];
        foreach ((string name, int count, List<Property> properties) in elements)
        {
            int[] axes =
            [
                .. properties.Select(p =>
                    name == "vertex" && p is { Counter: null, Name: [var axis and >= 'x' and <= 'z'] } ? axis - 'x' : -1
                ),
            ];
            if (name == "vertex" && axes.Count(axis => axis >= 0) != 3)
                throw new InputException($"{path}: its vertices lack x, y or z.");
            for (int item = 0; item < count && properties.Count > 0; item++)
            {
                for (int i = 0; i < axes.Length; i++)
                {
                    if (axes[i] >= 0)
                        xyz[axes[i]] = Next(properties[i].Type);
                    else if (properties[i].Counter is not { } counter)
                        Next(properties[i].Type);
                    else if (
                        List(counter, properties[i].Type) is var list
                        && name == "face"
                        && properties[i].Name.StartsWith("vertex_ind", StringComparison.Ordinal)
                    )
                        faces.Add(list);
                }
                if (name == "vertex")
                    points.Add(new Vector3d(xyz[0], xyz[1], xyz[2]));
            }
        }

        // Scanners write points that they could not measure as NaN.
        if (faces.Count == 0)
            return TriangleMesh.Own([.. points.Where(p => p.IsFinite)], []);
        Vector3d[] vertices = [.. points];
        var corners = new List<int>(3 * faces.Count);
        for (int f = 0; f < faces.Count; f++)
        {
            if (faces[f].Any(v => (uint)v >= vertices.Length || !vertices[v].IsFinite))
                throw new InputException($"{path}, face {f + 1}: it names a vertex that is missing or is not a finite point.");
            if (faces[f].Length >= 3)
                Polygons.Triangulate(vertices, faces[f], corners);
        }
        return TriangleMesh.Own(
            Array.ConvertAll(vertices, p => p.IsFinite ? p : vertices[faces.Find(face => face.Length > 0)?[0] ?? 0]),
            [.. corners]
        );
    }

    private int[] List(ScalarType counter, ScalarType type)
    {
        double count = Next(counter);
        if (!(count >= 0 && count <= binary.Length))
            throw CutOff();
        var items = new int[(int)count];
        for (int i = 0; i < items.Length; i++)
            items[i] = (int)Next(type);
        return items;
    }

    private double Next(ScalarType type)
    {
        if (format == "ascii")
            return scanner.AnyWord() is var word && TextScanner.TryNumber(word, out double number)
                ? number
                : throw scanner.Expected("a number", word);
        if (binary.Length < type.Size())
            throw CutOff();
        double value = type.Read(binary, format == "binary_big_endian");
        binary = binary[type.Size()..];
        return value;
    }

    private readonly InputException CutOff() => new($"{path} is cut off: it holds less than its header counts. Export or copy it again.");

    private sealed record Element(string Name, int Count, List<Property> Properties);

    /// <summary>A list has a <c>Counter</c>: the type of its length.</summary>
    private sealed record Property(ScalarType? Counter, ScalarType Type, string Name);
}

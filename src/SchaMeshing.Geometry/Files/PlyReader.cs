using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Decodes the header and the elements of a PLY file.</summary>
internal ref struct PlyReader
{
    private readonly string path;
    private readonly List<Element> elements = [];
    private TextScanner scanner;

    /// <summary>What is left of a binary body. A text body is left whole here, and only limits the length of a list.</summary>
    private ReadOnlySpan<byte> body;
    private Format format;

    public PlyReader(ReadOnlySpan<byte> bytes, string path)
    {
        this.path = path;
        scanner = new TextScanner(bytes, path);
        ReadHeader();

        // A binary body may begin with a line feed, which must not count as part of a header that ends in a bare return.
        int end = bytes.Length - scanner.Remaining;
        bool hasBareReturns = !bytes[..Math.Max(0, end - 2)].Contains((byte)'\n');
        if (hasBareReturns && bytes[..end].EndsWith("\r\n"u8))
            end--;
        body = bytes[end..];
    }

    private enum Format
    {
        Unknown,
        Text,
        LittleEndian,
        BigEndian,
    }

    /// <summary>The vertices and the faces, unchecked, and any normals in a list. Other elements and properties are passed over.</summary>
    public (Vector3d[] Vertices, List<int[]> Faces) ReadBody(List<Vector3d>? normals)
    {
        var vertices = new List<Vector3d>();
        var faces = new List<int[]>();
        foreach (Element element in elements)
            ReadElement(element, vertices, faces, normals);
        return ([.. vertices], faces);
    }

    private string Word() => Encoding.UTF8.GetString(scanner.Word()).ToLowerInvariant();

    private void ReadHeader()
    {
        if (!scanner.NextLine() || Word() != "ply")
            throw InputFile.Malformed($"{path} is no PLY file: it does not begin with \"ply\".");
        while (scanner.NextLine())
        {
            switch (Word())
            {
                case "format":
                    format = FormatOf(Word());
                    break;
                case "element":
                    elements.Add(ReadElementLine());
                    break;
                case "property" when elements.Count == 0:
                    throw scanner.Error("this property belongs to no element.");
                case "property":
                    elements[^1].Properties.Add(ReadPropertyLine());
                    break;
                case "end_header" when format == Format.Unknown:
                    throw scanner.Error("the header names no known format.");
                case "end_header":
                    return;
            }
        }
        throw scanner.Expected("\"end_header\"", default);
    }

    private Element ReadElementLine()
    {
        string name = Word();
        int count = scanner.Integer(scanner.Word());
        return new Element(name, count, []);
    }

    /// <summary>"TYPE NAME", or "list COUNTER TYPE NAME".</summary>
    private Property ReadPropertyLine()
    {
        string first = Word();
        if (first != "list")
            return new Property(Counter: null, TypeOf(first), Word());
        ScalarType counter = TypeOf(Word());
        ScalarType type = TypeOf(Word());
        return new Property(counter, type, Word());
    }

    private static Format FormatOf(string name) =>
        name switch
        {
            "ascii" => Format.Text,
            "binary_little_endian" => Format.LittleEndian,
            "binary_big_endian" => Format.BigEndian,
            _ => Format.Unknown,
        };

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

    private void ReadElement(Element element, List<Vector3d> vertices, List<int[]> faces, List<Vector3d>? normals)
    {
        List<Property> properties = element.Properties;
        bool isVertex = element.Name == "vertex";
        bool isFace = element.Name == "face";
        int[] axes = [.. properties.Select(property => isVertex ? property.Axis : -1)];
        if (isVertex && axes.Count(axis => axis is >= 0 and < 3) != 3)
            throw InputFile.Malformed($"{path}: its vertices lack x, y or z.");
        if (properties.Count == 0)
            return;

        Span<double> xyz = stackalloc double[6];
        bool hasNormals = axes.Contains(3);
        for (int item = 0; item < element.Count; item++)
        {
            Watch.Check(item);
            for (int i = 0; i < properties.Count; i++)
            {
                Property property = properties[i];
                if (property.Counter is { } counter)
                {
                    int[] list = ReadList(counter, property.Type);
                    if (isFace && property.ListsVertices)
                        faces.Add(list);
                    continue;
                }
                double value = ReadValue(property.Type);
                if (axes[i] >= 0)
                    xyz[axes[i]] = value;
            }
            if (isVertex)
                vertices.Add(new Vector3d(xyz[0], xyz[1], xyz[2]));
            if (hasNormals)
                normals?.Add(new Vector3d(xyz[3], xyz[4], xyz[5]));
        }
    }

    private int[] ReadList(ScalarType counter, ScalarType type)
    {
        double count = ReadValue(counter);
        if (!(count >= 0 && count <= body.Length))
            throw InputFile.CutOff(path);
        var items = new int[(int)count];
        for (int i = 0; i < items.Length; i++)
            items[i] = (int)ReadValue(type);
        return items;
    }

    private double ReadValue(ScalarType type)
    {
        if (format == Format.Text)
        {
            ReadOnlySpan<byte> word = scanner.AnyWord();
            return TextScanner.TryNumber(word, out double number) ? number : throw scanner.Expected("a number", word);
        }
        if (body.Length < type.Size())
            throw InputFile.CutOff(path);
        double value = type.Read(body, bigEndian: format == Format.BigEndian);
        body = body[type.Size()..];
        return value;
    }

    private sealed record Element(string Name, int Count, List<Property> Properties);

    /// <summary>A list has a <c>Counter</c>: the type of its length.</summary>
    private sealed record Property(ScalarType? Counter, ScalarType Type, string Name)
    {
        /// <summary>The coordinate that it holds in a vertex, from 3 up one of the normal, or else −1.</summary>
        public int Axis =>
            Name switch
            {
                _ when Counter is not null => -1,
                "x" or "y" or "z" => Name[0] - 'x',
                "nx" or "ny" or "nz" or "normal_x" or "normal_y" or "normal_z" => 3 + Name[^1] - 'x',
                _ => -1,
            };

        /// <summary>Both <c>vertex_index</c> and <c>vertex_indices</c> are in use.</summary>
        public bool ListsVertices => Name.StartsWith("vertex_ind", StringComparison.Ordinal);
    }
}

using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Surface data files (ISO 25178-71, and the older BCR), as text or binary. Their scales are in metres.</summary>
internal static class SdfFile
{
    private static readonly ScalarType[] Types =
    [
        ScalarType.UInt8,
        ScalarType.UInt16,
        ScalarType.UInt32,
        ScalarType.Single,
        ScalarType.Int8,
        ScalarType.Int16,
        ScalarType.Int32,
        ScalarType.Double,
    ];

    public static Scan Read(string path, ScanOptions options)
    {
        byte[] bytes = InputFile.Bytes(path, options.MaxFileSize);
        (Header header, double[] values) = bytes is [(byte)'b', _, _, _, (byte)'-', ..]
            ? Binary(bytes, path, options)
            : Text(InputFile.AsUtf8(bytes).Span, path, options);
        if (header.Rows == 1)
            throw new InputException($"{path} holds a profile, and not a surface.");
        if (!(header.Scale.Z > 0))
            throw new InputException($"{path}: its Zscale must be above zero.");
        double metre = LengthUnit.Metre.In(options.Unit);
        double Step(int axis) => header.Scale[axis] > 0 ? metre * header.Scale[axis] : options.SpacingFor(path, axis);
        var map = new HeightMap(
            header.Columns,
            header.Rows,
            Step(0),
            Step(1),
            Array.ConvertAll(values, value => metre * header.Scale.Z * value)
        );
        return Scan.Of(path, options.Unit, map, options.Overruled(path, statesUnit: true, statesSpacing: header.Scale.X > 0));
    }

    private static (Header, double[]) Binary(byte[] bytes, string path, ScanOptions options)
    {
        // After the version, the maker and two dates. From version 2 the two counts are twice as wide.
        int at = 42;
        InputException CutOff() => new($"{path} is cut off: it holds less than its header counts. Export or copy it again.");
        double Next(ScalarType type) =>
            (at += type.Size()) <= bytes.Length ? type.Read(bytes.AsSpan(at - type.Size()), bigEndian: false) : throw CutOff();
        ScalarType counter = bytes is [_, _, _, _, _, (byte)'2', ..] ? ScalarType.UInt32 : ScalarType.UInt16;
        var header = Header.Of(
            Next(counter),
            Next(counter),
            new(Next(ScalarType.Double), Next(ScalarType.Double), Next(ScalarType.Double)),
            path,
            options
        );
        (_, double compression, double code, _) = (
            Next(ScalarType.Double),
            Next(ScalarType.UInt8),
            Next(ScalarType.UInt8),
            Next(ScalarType.UInt8)
        );
        if (compression != 0 || code >= Types.Length)
            throw new InputException($"{path} is compressed or has an unknown data type. Export it again as plain SDF or as X3P.");
        ScalarType stored = Types[(int)code];
        if ((long)header.Count * stored.Size() > bytes.Length - at)
            throw CutOff();

        // A missing point has the value at the far end of its type's range.
        double missing = stored switch
        {
            ScalarType.Int8 => sbyte.MinValue,
            ScalarType.Int16 => short.MinValue,
            ScalarType.Int32 => int.MinValue,
            ScalarType.UInt16 => ushort.MaxValue,
            ScalarType.UInt32 => uint.MaxValue,
            _ => double.NaN,
        };
        return (
            header,
            Array.ConvertAll(stored.ReadAll(bytes.AsSpan(at, header.Count * stored.Size()), bigEndian: false), value =>
                value == missing || Math.Abs(value) > 1e38 ? double.NaN : value
            )
        );
    }

    private static (Header, double[]) Text(ReadOnlySpan<byte> text, string path, ScanOptions options)
    {
        var scanner = new TextScanner(text, path);
        var fields = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        while (scanner.NextLine() && scanner.Line[0] != '*')
        {
            if (scanner.Line.IndexOf((byte)'=') is var sign and > 0 && TextScanner.TryNumber(scanner.Line[(sign + 1)..], out double value))
                fields[Encoding.UTF8.GetString(scanner.Line[..sign]).Trim()] = value;
        }
        double Field(string name) =>
            fields.TryGetValue(name, out double value)
                ? value
                : throw new InputException($"{path} is no SDF file, or is cut off: its header gives no number for {name}.");
        var header = Header.Of(
            Field("NumPoints"),
            Field("NumProfiles"),
            new(Field("Xscale"), Field("Yscale"), Field("Zscale")),
            path,
            options
        );
        scanner.SkipLine();
        var values = new List<double>();
        for (ReadOnlySpan<byte> word; (word = scanner.AnyWord()) is not ([] or [(byte)'*', ..]); )
            values.Add(
                Ascii.EqualsIgnoreCase(word, "BAD"u8) ? double.NaN
                : TextScanner.TryNumber(word, out double value) ? value
                : throw scanner.Expected("a number or BAD", word)
            );
        return values.Count == header.Count
            ? (header, [.. values])
            : throw scanner.Error(
                Phrase.Of(
                    $"the header counts {header.Count} points, but {values.Count} follow it.{(values.Count < header.Count ? " The file is cut off." : "")}"
                )
            );
    }

    private sealed record Header(int Columns, int Rows, Vector3d Scale)
    {
        public int Count => Columns * Rows;

        public static Header Of(double columns, double rows, Vector3d scale, string path, ScanOptions options)
        {
            if (!(columns >= 1 && rows >= 1 && double.IsInteger(columns) && double.IsInteger(rows) && scale.IsFinite))
                throw new InputException($"{path}: its header's NumPoints, NumProfiles or scales are not valid.");
            options.CheckPoints(path, (long)Math.Min(columns * rows, 1e18));
            return new Header((int)columns, (int)rows, scale);
        }
    }
}

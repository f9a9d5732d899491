using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>Surface data files (ISO 25178-71, and the older BCR), as text or binary. Their scales are in metres.</summary>
internal static class SdfFile
{
    /// <summary>In a binary file the numbers begin here, after the version, the maker and two dates.</summary>
    private const int NumbersStart = 42;

    /// <summary>A value beyond this is at the end of the range of floating-point numbers, and marks a missing point.</summary>
    private const double LargestHeight = 1e38;

    /// <summary>A stated number of points is cut to this, so that it fits a <see cref="long"/>.</summary>
    private const double LargestCount = 1e18;

    /// <summary>By the code in a binary header.</summary>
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

    public static Scan Read(byte[] bytes, ScanReading reading)
    {
        string path = reading.Path;
        ScanOptions options = reading.Options;
        bool isBinary = bytes is [(byte)'b' or (byte)'B', _, _, _, (byte)'-', ..];
        (Header header, double[] values) = isBinary ? ReadBinary(bytes, path, options) : ReadText(bytes, path, options);
        if (!(header.Scale.Z > 0))
            throw InputFile.Malformed($"{path}: its Zscale must be above zero.");

        new MissingMarks(reading).Apply(values);
        double Spacing(int axis) =>
            header.Scale[axis] > 0 ? reading.LateralFactor(StatedUnit.Metre) * header.Scale[axis] : reading.Spacing(axis);
        double factor = reading.HeightFactor(StatedUnit.Metre) * header.Scale.Z;
        double[] heights = Array.ConvertAll(values, value => factor * value);
        return reading.ToScan(new HeightMap(header.Columns, header.Rows, Spacing(0), Spacing(header.Rows == 1 ? 0 : 1), heights));
    }

    private static (Header, double[]) ReadBinary(byte[] bytes, string path, ScanOptions options)
    {
        int position = NumbersStart;
        double Next(ScalarType type)
        {
            if (position + type.Size() > bytes.Length)
                throw InputFile.CutOff(path);
            double value = type.Read(bytes.AsSpan(position), bigEndian: false);
            position += type.Size();
            return value;
        }

        // The grid. From version 2 its two counts are twice as wide.
        bool isVersion2 = bytes is [_, _, _, _, _, (byte)'2', ..];
        ScalarType counter = isVersion2 ? ScalarType.UInt32 : ScalarType.UInt16;
        double columns = Next(counter);
        double rows = Next(counter);
        var scale = new Vector3d(Next(ScalarType.Double), Next(ScalarType.Double), Next(ScalarType.Double));
        var header = Header.Of(columns, rows, scale, path, options);

        // How the values are stored. The z resolution before that, and the kind of checksum after it, are not used.
        Next(ScalarType.Double);
        double compression = Next(ScalarType.UInt8);
        int typeCode = (int)Next(ScalarType.UInt8);
        Next(ScalarType.UInt8);
        if (compression != 0 || typeCode >= Types.Length)
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{path} is compressed or has an unknown data type. Export it again as plain SDF or as X3P."
            );
        }

        ScalarType stored = Types[typeCode];
        if ((long)header.Count * stored.Size() > bytes.Length - position)
            throw InputFile.CutOff(path);
        double[] values = stored.ReadAll(bytes.AsSpan(position, header.Count * stored.Size()), bigEndian: false);
        return (header, WithGaps(values, stored, IsBcr(bytes)));
    }

    private static bool IsBcr(ReadOnlySpan<byte> start) => start.Length > 4 && Ascii.EqualsIgnoreCase(start[1..4], "BCR"u8);

    /// <summary>A missing point has the value at an end of its type's range: the far one in ISO's files, and the upper in BCR's.</summary>
    private static double[] WithGaps(double[] values, ScalarType type, bool isBcr)
    {
        (double far, double upper) = type switch
        {
            ScalarType.Int8 => (sbyte.MinValue, sbyte.MaxValue),
            ScalarType.Int16 => (short.MinValue, short.MaxValue),
            ScalarType.Int32 => (int.MinValue, int.MaxValue),
            ScalarType.UInt8 => (double.NaN, byte.MaxValue),
            ScalarType.UInt16 => (ushort.MaxValue, ushort.MaxValue),
            ScalarType.UInt32 => (uint.MaxValue, uint.MaxValue),
            _ => (double.NaN, double.NaN),
        };
        bool IsGap(double value) => value == far || (isBcr && value == upper) || Math.Abs(value) > LargestHeight;
        return Array.ConvertAll(values, value => IsGap(value) ? double.NaN : value);
    }

    /// <summary>The header and the values each end at a star.</summary>
    private static (Header, double[]) ReadText(byte[] bytes, string path, ScanOptions options)
    {
        ReadOnlySpan<byte> text = InputFile.AsUtf8(bytes).Span;
        var scanner = new TextScanner(text, path);
        Header header = ReadTextHeader(ref scanner, path, options);

        var values = new List<double>();
        for (ReadOnlySpan<byte> word = scanner.AnyWord(); !word.IsEmpty && word[0] != '*'; word = scanner.AnyWord())
        {
            if (Ascii.EqualsIgnoreCase(word, "BAD"u8))
                values.Add(double.NaN);
            else if (TextScanner.TryNumber(word, out double value))
                values.Add(value);
            else
                throw scanner.Expected("a number or BAD", word);
        }
        if (values.Count != header.Count)
        {
            string cause = values.Count < header.Count ? " The file is cut off." : "";
            throw scanner.Error($"the header counts {header.Count} points, but {values.Count} follow it.{cause}");
        }
        return (header, WithGaps([.. values], header.TextType, IsBcr(text.TrimStart(" \t\r\n"u8))));
    }

    private static Header ReadTextHeader(ref TextScanner scanner, string path, ScanOptions options)
    {
        // Keep each "name = number".
        var fields = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        while (scanner.NextLine() && scanner.Line[0] != '*')
        {
            ReadOnlySpan<byte> line = scanner.Line;
            int equals = line.IndexOf((byte)'=');
            if (equals > 0 && TextScanner.TryNumber(line[(equals + 1)..], out double value))
                fields[Encoding.UTF8.GetString(line[..equals]).Trim()] = value;
        }
        scanner.SkipLine();

        double Field(string name) =>
            fields.TryGetValue(name, out double value)
                ? value
                : throw InputFile.Malformed($"{path} is no SDF file, or is cut off: its header gives no number for {name}.");
        double columns = Field("NumPoints");
        double rows = Field("NumProfiles");
        var scale = new Vector3d(Field("Xscale"), Field("Yscale"), Field("Zscale"));
        double code = fields.GetValueOrDefault("DataType", -1);
        return Header.Of(columns, rows, scale, path, options) with
        {
            TextType = code >= 0 && code < Types.Length ? Types[(int)code] : ScalarType.Double,
        };
    }

    private sealed record Header(int Columns, int Rows, Vector3d Scale)
    {
        public int Count => Columns * Rows;

        /// <summary>The type that the values of a text file had, by which its gaps are marked.</summary>
        public ScalarType TextType { get; init; }

        public static Header Of(double columns, double rows, Vector3d scale, string path, ScanOptions options)
        {
            static bool IsCount(double value) => value >= 1 && double.IsInteger(value);
            if (!IsCount(columns) || !IsCount(rows) || !scale.IsFinite)
                throw InputFile.Malformed($"{path}: its header's NumPoints, NumProfiles or scales are not valid.");
            options.CheckPoints(path, (long)Math.Min(columns * rows, LargestCount));
            return new Header((int)columns, (int)rows, scale);
        }
    }
}

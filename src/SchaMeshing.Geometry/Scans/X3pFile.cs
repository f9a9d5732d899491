using System.IO.Compression;
using System.Text;
using System.Xml;

namespace SchaMeshing.Geometry;

/// <summary>X3P (ISO 25178-72): a zip archive with <c>main.xml</c>, whose lengths are in metres. Nothing is extracted to disk.</summary>
internal sealed class X3pFile
{
    private const int DeepestNesting = 32;
    private readonly string path,
        root;
    private readonly ScanOptions options;
    private readonly ZipArchive archive;
    private readonly Dictionary<string, string> fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> listed = [];

    private X3pFile(string path, ScanOptions options, ZipArchive archive)
    {
        (this.path, this.options, this.archive) = (path, options, archive);

        // Repacking adds a top folder, and on macOS a shadow of every file.
        ZipArchiveEntry main = archive
            .Entries.Where(entry =>
                Plain(entry.FullName).Split('/')[^1] == "main.xml" && !Plain(entry.FullName).Contains("__macosx/", StringComparison.Ordinal)
            )
            .MinBy(entry => entry.FullName.Length)
            ?? throw Fault("the archive holds no main.xml, so it is no X3P file.");
        root = Plain(main.FullName)[..^"main.xml".Length];
        ReadXml(Unpacked(main));
    }

    public static Scan Read(string path, ScanOptions options)
    {
        using FileStream file = InputFile.Open(path, options.MaxFileSize);
        try
        {
            using var archive = new ZipArchive(file, ZipArchiveMode.Read);
            return new X3pFile(path, options, archive).ToScan();
        }
        catch (XmlException error)
        {
            throw new InputException(
                $"{path}: its main.xml is not plain, well-formed XML (line {error.LineNumber}). A DTD or outside entities are not read.",
                error
            );
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InputException(
                $"{path} is cut off, damaged or no zip archive, as an X3P file must be. Export or copy it again.",
                error
            );
        }
    }

    private static string Plain(string name) => name.Replace('\\', '/').Trim().TrimStart('.', '/').ToLowerInvariant();

    private InputException Fault(string cause) => new($"{path}: {cause}");

    /// <summary>The stated length is only a limit: memory is taken as the data really comes.</summary>
    private byte[] Unpacked(ZipArchiveEntry entry)
    {
        InputFile.CheckSize($"{path}, unpacked,", entry.Length, options.MaxFileSize);
        using Stream packed = entry.Open();
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        for (int count; bytes.Length <= entry.Length && (count = packed.Read(buffer)) > 0; )
            bytes.Write(buffer, 0, count);
        return bytes.Length == entry.Length ? bytes.ToArray() : throw new InvalidDataException();
    }

    private byte[]? Linked(string field) =>
        fields.GetValueOrDefault(field) is { Length: > 0 } link
            ? Unpacked(
                archive.Entries.FirstOrDefault(entry => Plain(entry.FullName) == root + Plain(link))
                    ?? throw Fault($"the archive lacks {Phrase.Quote(link)}, which main.xml names.")
            )
            : null;

    /// <summary>Keeps each element's text under its own name and its parent's, such as <c>CX/Increment</c>.</summary>
    private void ReadXml(byte[] bytes)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CheckCharacters = false,
        };
        using var reader = XmlReader.Create(
            new StringReader(Encoding.UTF8.GetString(InputFile.AsUtf8(bytes).Span).Trim('\0', ' ', '\r', '\n')),
            settings
        );
        var open = new string[DeepestNesting + 1];
        while (reader.Read())
        {
            if (reader.Depth > DeepestNesting)
                throw Fault(Phrase.Of($"its main.xml is nested over {DeepestNesting} deep."));
            if (reader.NodeType == XmlNodeType.Element && (open[reader.Depth] = reader.LocalName) == "Datum")
                listed.Add("");
            options.CheckPoints(path, listed.Count);
            if (reader.NodeType is not (XmlNodeType.Text or XmlNodeType.CDATA) || reader.Depth < 2)
                continue;
            if (open[reader.Depth - 1] == "Datum")
                listed[^1] = reader.Value;
            else
                fields.TryAdd($"{open[reader.Depth - 2]}/{open[reader.Depth - 1]}", reader.Value.Trim());
        }
    }

    private double? Number(string field) =>
        fields.GetValueOrDefault(field) is not { Length: > 0 } text ? null
        : TextScanner.TryNumber(Encoding.UTF8.GetBytes(text), out double value) && double.IsFinite(value) ? value
        : throw Fault($"{field} is {Phrase.Quote(text)}, which is not a number.");

    private int Count(string field) =>
        Number(field) is { } count and >= 1 and <= int.MaxValue && double.IsInteger(count)
            ? (int)count
            : throw Fault($"{field} is missing, or is not a count.");

    private Scan ToScan()
    {
        string[] axes = ["CX", "CY", "CZ"];
        bool[] stored =
        [
            .. axes.Select(axis =>
                axis == "CZ" || "A".Equals(fields.GetValueOrDefault($"{axis}/AxisType"), StringComparison.OrdinalIgnoreCase)
            ),
        ];
        bool isList = fields.ContainsKey("Record3/ListDimension");
        (int columns, int rows) = isList
            ? (Count("Record3/ListDimension"), 1)
            : (Count("MatrixDimension/SizeX"), Count("MatrixDimension/SizeY"));
        if ("PRF".Equals(fields.GetValueOrDefault("Record1/FeatureType"), StringComparison.OrdinalIgnoreCase) || rows == 1 && !stored[1])
            throw Fault("it holds a profile, and not a surface.");
        options.CheckPoints(path, (long)columns * rows);
        double[]?[] values = Values([.. axes.Select((axis, i) => stored[i] ? axis : null)], columns * rows);
        if (Linked("DataLink/ValidPointsLink") is { } mask)
        {
            if (8L * mask.Length < columns * rows)
                throw Fault("its mask of valid points is cut off.");
            for (int i = 0; i < columns * rows; i++)
                if ((mask[i / 8] >> (i % 8) & 1) == 0)
                    values[2]![i] = double.NaN;
        }

        double metre = LengthUnit.Metre.In(options.Unit);
        double[] steps =
        [
            .. axes.Select(
                (axis, i) =>
                    Number($"{axis}/Increment") is { } step and not 0 ? metre * step
                    : stored[i] ? metre
                    : options.SpacingFor(path, i)
            ),
        ];
        double[] offsets = [.. axes.Select(axis => metre * (Number($"{axis}/Offset") ?? 0))];
        List<Diagnostic> notes = [.. options.Overruled(path, statesUnit: true, statesSpacing: Number("CX/Increment") is not (null or 0))];
        if (Number("MatrixDimension/SizeZ") > 1)
            notes.Add(Diagnostic.Note(DiagnosticCode.Assumed, $"{path} has several layers, of which the first is used."));
        double Along(int axis, int i) => offsets[axis] + steps[axis] * (values[axis]?[i] ?? (axis == 0 ? i % columns : i / columns));
        return stored[0] || stored[1]
            ? Scan.Of(
                path,
                options.Unit,
                Batches.Map(columns * rows, i => new Vector3d(Along(0, i), Along(1, i), Along(2, i)), 65536),
                notes
            )
            : Scan.Of(
                path,
                options.Unit,
                new HeightMap(columns, rows, Math.Abs(steps[0]), Math.Abs(steps[1]), Batches.Map(columns * rows, i => Along(2, i), 65536)),
                notes
            );
    }

    /// <summary>The stored numbers of each axis that has any. In binary data they follow each other point by point.</summary>
    private double[]?[] Values(string?[] axes, int count)
    {
        string[] present = [.. axes.OfType<string>()];
        if (Linked("DataLink/PointDataLink") is not { } data)
        {
            if (listed.Count < count)
                throw Fault(Phrase.Of($"it counts {count} points, but lists {listed.Count}."));
            double Listed(int i, int place) =>
                listed[i].Split(';').ElementAtOrDefault(place)?.Trim() is not { Length: > 0 } text ? double.NaN
                : TextScanner.TryNumber(Encoding.UTF8.GetBytes(text), out double value) ? value
                : text.TrimStart('+', '-').StartsWith("inf", StringComparison.OrdinalIgnoreCase) ? double.NaN
                : throw Fault(Phrase.Of($"point {i + 1} is {Phrase.Quote(text)}, which is not a number."));
            return [.. axes.Select(axis => axis is null ? null : Batches.Map(count, i => Listed(i, Array.IndexOf(present, axis))))];
        }
        ScalarType[] types =
        [
            .. present.Select(axis =>
                fields.GetValueOrDefault($"{axis}/DataType")?.ToUpperInvariant() switch
                {
                    "I" => ScalarType.Int16,
                    "L" => ScalarType.Int32,
                    "F" => ScalarType.Single,
                    "D" => ScalarType.Double,
                    _ => throw Fault($"the DataType of {axis} must be I, L, F or D."),
                }
            ),
        ];
        int stride = types.Sum(type => type.Size());
        if (data.Length < (long)stride * count)
            throw Fault(Phrase.Of($"it counts {count} points, but its data holds {data.Length / stride}."));
        return
        [
            .. axes.Select(axis =>
                Array.IndexOf(present, axis) is var place and >= 0 && types.Take(place).Sum(type => type.Size()) is var start
                    ? Batches.Map(count, i => types[place].Read(data.AsSpan(i * stride + start), bigEndian: false), 65536)
                    : null
            ),
        ];
    }
}

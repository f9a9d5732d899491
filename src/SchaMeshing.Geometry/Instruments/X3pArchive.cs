using System.IO.Compression;
using System.Text;
using System.Xml;

namespace SchaMeshing.Geometry;

/// <summary>The container of an X3P file: the fields of its <c>main.xml</c>, and the files that they link to. Nothing is extracted to disk.</summary>
internal sealed class X3pArchive
{
    private const string MainName = "main.xml";

    /// <summary>XML that is nested deeper is refused.</summary>
    private const int DeepestNesting = 32;

    private readonly string path;
    private readonly ScanOptions options;
    private readonly ZipArchive archive;

    /// <summary>The folder of <c>main.xml</c>, with its slash.</summary>
    private readonly string root;
    private readonly Dictionary<string, string> fields = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> listed = [];

    public X3pArchive(string path, ScanOptions options, ZipArchive archive)
    {
        this.path = path;
        this.options = options;
        this.archive = archive;
        ZipArchiveEntry main = archive.Entries.Where(IsMain).MinBy(entry => entry.FullName.Length)
            ?? throw Fault("the archive holds no main.xml, so it is no X3P file.");
        root = Normalised(main.FullName)[..^MainName.Length];
        ReadXml(Unpacked(main));
    }

    /// <summary>The text of each <c>Datum</c>, where the points are listed in the XML.</summary>
    public IReadOnlyList<string> Listed => listed;

    /// <summary>The text of an element, by its parent's name and its own, such as <c>CX/Increment</c>; null if there is none.</summary>
    public string? Text(string field) => fields.GetValueOrDefault(field);

    /// <summary>Whether a field has the given text, in any case.</summary>
    public bool Says(string field, string text) => text.Equals(Text(field), StringComparison.OrdinalIgnoreCase);

    /// <summary>Null if the field is missing or empty.</summary>
    public double? Number(string field)
    {
        string? text = Text(field);
        if (string.IsNullOrEmpty(text))
            return null;
        if (!TextScanner.TryNumber(Encoding.UTF8.GetBytes(text), out double value) || !double.IsFinite(value))
            throw Fault($"{field} is {Phrase.Quote(text)}, which is not a number.");
        return value;
    }

    public int Count(string field)
    {
        double count = Number(field) ?? 0;
        if (count is < 1 or > int.MaxValue || !double.IsInteger(count))
            throw Fault($"{field} is missing, or is not a count.");
        return (int)count;
    }

    /// <summary>The content of the file that a field names; null if it names none.</summary>
    public byte[]? Linked(string field)
    {
        string? link = Text(field);
        if (string.IsNullOrEmpty(link))
            return null;
        string name = root + Normalised(link);
        ZipArchiveEntry linked = archive.Entries.FirstOrDefault(entry => Normalised(entry.FullName) == name)
            ?? throw Fault($"the archive lacks {Phrase.Quote(link)}, which main.xml names.");
        return Unpacked(linked);
    }

    public InputException Fault(Phrase cause) => InputFile.Malformed($"{path}: {cause}");

    private static string Normalised(string name) => name.Replace('\\', '/').Trim().TrimStart('.', '/').ToLowerInvariant();

    /// <summary>Repacking adds a top folder, and on macOS a shadow of every file.</summary>
    private static bool IsMain(ZipArchiveEntry entry)
    {
        string name = Normalised(entry.FullName);
        return name.Split('/')[^1] == MainName && !name.Contains("__macosx/", StringComparison.Ordinal);
    }

    /// <summary>The stated length is only a limit: memory is taken as the data really comes.</summary>
    private byte[] Unpacked(ZipArchiveEntry entry)
    {
        InputFile.CheckSize($"{path}, unpacked,", entry.Length, options.MaxFileSize);
        using Stream packed = entry.Open();
        using var bytes = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (bytes.Length <= entry.Length)
        {
            int count = packed.Read(buffer);
            if (count == 0)
                break;
            bytes.Write(buffer, 0, count);
        }
        return bytes.Length == entry.Length ? bytes.ToArray() : throw new InvalidDataException();
    }

    private void ReadXml(byte[] bytes)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CheckCharacters = false,
        };
        string xml = Encoding.UTF8.GetString(InputFile.AsUtf8(bytes).Span).Trim('\0', ' ', '\r', '\n');
        using var reader = XmlReader.Create(new StringReader(xml), settings);

        // The name of the open element at each depth.
        var open = new string[DeepestNesting + 1];
        while (reader.Read())
        {
            int depth = reader.Depth;
            if (depth > DeepestNesting)
                throw Fault($"its main.xml is nested over {DeepestNesting} deep.");
            if (reader.NodeType == XmlNodeType.Element)
            {
                // An empty Datum has no text, and is a missing point.
                open[depth] = reader.LocalName;
                if (reader.LocalName == "Datum")
                    listed.Add("");
            }
            options.CheckPoints(path, listed.Count);
            if (reader.NodeType is not (XmlNodeType.Text or XmlNodeType.CDATA) || depth < 2)
                continue;
            if (open[depth - 1] == "Datum")
                listed[^1] = reader.Value;
            else
                fields.TryAdd($"{open[depth - 2]}/{open[depth - 1]}", reader.Value.Trim());
        }
    }
}

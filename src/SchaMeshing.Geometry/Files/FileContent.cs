using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace SchaMeshing.Geometry;

/// <summary>Tells a file's kind from its two ends, whatever its name is.</summary>
internal static partial class FileContent
{
    /// <summary>How much of each end is read: enough to get past the comments of a job file or a deck.</summary>
    private const int EndBytes = 1 << 16;

    /// <summary>Hardly any exporter writes a coordinate with so many characters, and we write most so.</summary>
    private const int FullNumberLength = 16;

    /// <summary>A mesh of ours names the program within so many bytes of its start, or in netCDF of its end.</summary>
    private const int SignedBytes = 512;

    /// <summary>The first that fits holds. Our own surfaces come before others of their formats.</summary>
    private static readonly (FileKind Kind, Func<Sample, bool> Fits)[] Signs =
    [
        (FileKind.Coefficients, file => file.Begins("{") && file.Holds("\"scha-coefficients\"")),
        (FileKind.Skin, file => file.IsBinaryStl && SkinTitle().IsMatch(file.Head)),
        (FileKind.Reconstruction, file => file.Begins(StlFile.UsualTitle) || OwnPlyHeader().IsMatch(file.Head) || IsOwnObj(file)),
        (FileKind.PartOrScan, file => file.IsBinaryStl || file.Begins("solid", "ply\n", "ply\r")),
        (FileKind.CadPart, file =>
            file.Begins("ISO-10303-21", "DBRep_DrawableShape", "CASCADE Topology") || IgesStart().IsMatch(file.Head)
        ),
        (FileKind.ExodusMesh, file => file.IsNetCdf && file.Holds("num_dim")),
        (FileKind.Data, file => file.IsNetCdf || file.Begins("MATLAB ", "PK\u0003\u0004", "\u001f\u008b", "\u0093NUMPY", "GWYP")),
        (FileKind.OtherJson, file => file.Begins("{")),
        (FileKind.Report, file => file.Begins("<!doctype html", "<html")),
        (FileKind.VtkMesh, file => file.Begins("<") && file.Holds("VTKFile")),
        (FileKind.GmshMesh, file => file.Begins("$MeshFormat", "$Comments")),
        (FileKind.AnsysArchive, file => AnsysCommand().IsMatch(file.Head)),
        (FileKind.Deck, file => DeckKeyword().IsMatch(file.Head)),
        (FileKind.BulkData, file => BulkCard().IsMatch(file.Head)),
        (FileKind.Spectrum, file => SpectrumHeading().IsMatch(file.Head)),
        (FileKind.ContactCurve, file => file.Head.StartsWith("pressure,area_fraction,", StringComparison.Ordinal)),
        (FileKind.FamilyTable, file => FamilyHeading().IsMatch(file.Head)),
        (FileKind.Job, file => JobTable().IsMatch(file.Head)),
        (FileKind.PartOrScan, file => ObjVertex().IsMatch(file.Head)),
        (FileKind.Table, file => RowsOfNumbers().IsMatch(file.Head)),
    ];

    /// <summary>Null if there is no such file or it is empty, so that nothing would be lost with it.</summary>
    public static FileKind? KindOf(string path)
    {
        if (!File.Exists(path))
            return null;
        try
        {
            // The length of a link is that of its target's name.
            var file = new FileInfo(File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path);
            if (file.Length == 0)
                return IsDevice(file) ? FileKind.Device : null;
            Sample sample = Sample.Of(file, EndBytes);
            return Array.Find(Signs, sign => sign.Fits(sample)).Kind ?? FileKind.Unknown;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return FileKind.Unknown;
        }
    }

    /// <summary>Whether a mesh file says that we wrote it. One that cannot be read does not.</summary>
    public static bool IsSigned(FileInfo file)
    {
        try
        {
            Sample sample = Sample.Of(file, SignedBytes);
            return sample.IsNetCdf
                ? sample.Tail.Contains("SchaMeshing\0", StringComparison.Ordinal)
                : sample.Head.Contains("SchaMeshing ", StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>A pipe that is opened for writing too does not wait for its other end.</summary>
    private static bool IsDevice(FileInfo empty)
    {
        if (empty.DirectoryName == "/dev")
            return true;
        using FileStream stream = empty.Open(FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return !stream.CanSeek;
    }

    /// <summary>Our OBJ files have no mark. They are told by having nothing but vertices and faces, with every digit of a double.</summary>
    private static bool IsOwnObj(Sample file)
    {
        string[] lines = file.Head.Split('\n')[..^1];
        string[] vertices = [.. lines.TakeWhile(line => line.StartsWith("v ", StringComparison.Ordinal))];
        if (vertices.Length == 0 || !OwnObjEnd().IsMatch(file.Tail))
            return false;
        string[] numbers = [.. vertices.SelectMany(line => line[2..].Split(' '))];
        bool areMostFull = 2 * numbers.Count(number => number.Length >= FullNumberLength) > numbers.Length;
        return numbers.Length == 3 * vertices.Length && areMostFull && numbers.All(IsAsWeWriteIt);
    }

    private static bool IsAsWeWriteIt(string number) =>
        double.TryParse(number, CultureInfo.InvariantCulture, out double value) && value.ToString(CultureInfo.InvariantCulture) == number;

    [GeneratedRegex(@"\ASchaMeshing \S+ job ")]
    private static partial Regex SkinTitle();

    [GeneratedRegex(@"\Aply\nformat binary_little_endian 1\.0\nelement vertex \d+\n(property double [xyz]\n){3}element face ")]
    private static partial Regex OwnPlyHeader();

    [GeneratedRegex(@"\nf \d+ \d+ \d+\n\z")]
    private static partial Regex OwnObjEnd();

    [GeneratedRegex(@"\A.{0,72}S[ 0]{6}1\r?\n")]
    private static partial Regex IgesStart();

    [GeneratedRegex(@"^\*(NODE|HEADING|INCLUDE|\* SchaMeshing)\b", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex DeckKeyword();

    [GeneratedRegex(@"^(BEGIN BULK|GRID[* ,] *\d|\$ SchaMeshing)", RegexOptions.Multiline)]
    private static partial Regex BulkCard();

    [GeneratedRegex(@"^(/PREP7|/COM,ANSYS|NBLOCK,|! SchaMeshing )", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex AnsysCommand();

    [GeneratedRegex(@"\Awavelength_\w+,q_per_\w+,psd_")]
    private static partial Regex SpectrumHeading();

    [GeneratedRegex(@"\Amember,(.*,)?status,")]
    private static partial Regex FamilyHeading();

    [GeneratedRegex(@"^[ \t]*\[(body|face|sweep)[.\]]", RegexOptions.Multiline)]
    private static partial Regex JobTable();

    [GeneratedRegex(@"^v[ \t]+[-+.\d]", RegexOptions.Multiline)]
    private static partial Regex ObjVertex();

    /// <summary>Only near the start, since a mesh whose first lines are damaged has such rows too.</summary>
    [GeneratedRegex(@"\A([^\n\0]*\n){0,20}([ \t]*[-+.\d][-+.\deE,; \t]*\r?\n){2}")]
    private static partial Regex RowsOfNumbers();

    /// <summary>The ends of a file, with a character for each byte.</summary>
    private sealed record Sample(string Head, string Tail, bool IsBinaryStl)
    {
        /// <summary>In one of its classic formats.</summary>
        public bool IsNetCdf => Head is ['C', 'D', 'F', '\u0001' or '\u0002' or '\u0005', ..];

        public static Sample Of(FileInfo file, int endBytes)
        {
            using FileStream stream = file.Open(FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var head = new byte[Math.Min(endBytes, stream.Length)];
            var tail = new byte[head.Length];
            stream.ReadExactly(head);
            stream.Seek(-tail.Length, SeekOrigin.End);
            stream.ReadExactly(tail);
            bool hasByteOrderMark = head is [0xEF, 0xBB, 0xBF, ..] or [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..];
            ReadOnlySpan<byte> text = hasByteOrderMark ? InputFile.AsUtf8(head).Span : head;
            return new Sample(Encoding.Latin1.GetString(text), Encoding.Latin1.GetString(tail), StlFile.IsBinary(head, stream.Length));
        }

        public bool Begins(params string[] starts) =>
            starts.Any(start => Head.AsSpan().TrimStart().StartsWith(start, StringComparison.OrdinalIgnoreCase));

        public bool Holds(string text) => Head.Contains(text, StringComparison.Ordinal) || Tail.Contains(text, StringComparison.Ordinal);
    }
}

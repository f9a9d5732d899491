using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>The one place where users' files are opened and decoded.</summary>
internal static class InputFile
{
    /// <summary>The limit in bytes, unless the user sets another.</summary>
    public const long UsualMaxSize = 1_000_000_000;

    /// <summary>The limit in bytes for a kind of file that is always small.</summary>
    private const long SmallFileSize = 64_000_000;

    /// <summary>The file's extension in lower case, with its dot.</summary>
    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    /// <summary>Refuses more bytes than the user's limit allows, or than an array holds.</summary>
    public static void CheckSize(string what, long bytes, long limit)
    {
        var highest = new Term(Library: "2_000_000_000", CommandLine: "2000", JobFile: "2000");
        CheckSize(what, bytes, limit, $"Raise {Option.MaxFileSize}, to {highest} at most, or make the file smaller.");
    }

    /// <summary>Without a limit, for a reader that never holds the whole file.</summary>
    public static FileStream Open(string path, long? limit = null)
    {
        if (Directory.Exists(path))
            throw new InputException(DiagnosticCode.FileMissing, $"{path} is a folder, not a file.");
        try
        {
            if (limit is { } most)
                CheckSize(path, new FileInfo(path).Length, most);
            FileStream stream = File.OpenRead(path);
            bool isOrdinary = stream.CanSeek;
            if (isOrdinary && stream.Length > 0)
                return stream;
            stream.Dispose();
            throw isOrdinary
                ? Malformed($"{path} is empty.")
                : new InputException(DiagnosticCode.FileUnsupported, $"{path} is not an ordinary file.");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(DiagnosticCode.FileMissing, $"{path} does not exist. Check the name and the folder.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(DiagnosticCode.FileMissing, $"{Phrase.Quote(path)} cannot be read: {error.Message}", error);
        }
    }

    /// <summary>Without a limit, for a kind of file that is always small.</summary>
    public static byte[] Bytes(string path, long? limit = null)
    {
        using FileStream stream = Open(path, limit);
        if (limit is null)
            CheckSize(path, stream.Length, SmallFileSize, "No file of this kind is so large; check that it is the right one.");
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static string Text(string path) => WithWindowsLetters(Encoding.UTF8.GetString(AsUtf8(Bytes(path)).Span));

    /// <summary>Text in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else in Latin-1, as plain UTF-8.</summary>
    public static ReadOnlyMemory<byte> AsUtf8(byte[] bytes)
    {
        (Encoding? encoding, int markLength) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (System.Text.Unicode.Utf8.IsValid(bytes) ? null : Encoding.Latin1, 0),
        };
        if (encoding is null)
            return bytes.AsMemory(markLength);
        return Encoding.Convert(encoding, Encoding.UTF8, bytes, markLength, bytes.Length - markLength);
    }

    /// <summary>Whether it has hardly any control characters, in its middle and at its end too: some formats begin with a long text.</summary>
    public static bool IsText(byte[] bytes)
    {
        const int sampleSize = 20_000;
        const double mostShare = 0.005;
        bool isWide = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [not 0, 0, not 0, 0, ..] or [0, not 0, 0, not 0, ..];
        int length = bytes.AsSpan().TrimEnd("\0\u001a"u8).Length;
        int[] sample = Sampling.Indices(length, sampleSize);
        int controls = sample.Count(i => bytes[i] is < 9 or (> 13 and < 32) && !(isWide && bytes[i] == 0));
        return controls <= Math.Max(1, (isWide ? 10 : 1) * mostShare * sample.Length);
    }

    /// <summary>The error for a file that is damaged, or breaks the rules of its format.</summary>
    public static InputException Malformed(Phrase message, Exception? cause = null) => new(DiagnosticCode.FileMalformed, message, cause);

    /// <summary>The error for a binary file that ends early.</summary>
    public static InputException CutOff(string path) =>
        Malformed($"{path} is cut off: it holds less than its header counts. Export or copy it again.");

    private static void CheckSize(string what, long bytes, long limit, Phrase remedy)
    {
        long most = Math.Min(limit, Array.MaxLength);
        if (bytes <= most)
            return;
        throw new InputException(
            DiagnosticCode.LimitExceeded,
            $"{what} has {SizeText(bytes)}, and the limit is {SizeText(most)}. {remedy}"
        );
    }

    private static string SizeText(long bytes) => bytes < 1_000_000 ? Phrase.Count(bytes, "byte") : Phrase.Of($"{bytes / 1e6} MB");

    /// <summary>Where Latin-1 has control codes, Windows' Western code page, in which Excel saves tables, has Š, €, dashes and quotes.</summary>
    private static string WithWindowsLetters(string text)
    {
        const int western = 1252;
        if (!text.AsSpan().ContainsAnyInRange('\u0080', '\u009f') || text.AsSpan().ContainsAnyExceptInRange('\0', '\u00ff'))
            return text;
        return CodePagesEncodingProvider.Instance.GetEncoding(western)!.GetString(Encoding.Latin1.GetBytes(text));
    }
}

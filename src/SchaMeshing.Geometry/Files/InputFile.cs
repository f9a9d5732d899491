using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>The one place where users' files are opened and decoded.</summary>
internal static class InputFile
{
    public const long UsualMaxSize = 1_000_000_000;
    private const long SmallFileSize = 64_000_000;

    /// <summary>The file's ending in lower case, with its dot.</summary>
    public static string Extension(string path) => Path.GetExtension(path).ToLowerInvariant();

    public static void CheckSize(
        string what,
        long bytes,
        long limit,
        string remedy = "Raise --max-file-size, to 2000 at most, or make the file smaller."
    )
    {
        if (bytes > Math.Min(limit, Array.MaxLength))
            throw new InputException(
                $"{what} has {bytes / 1e6:F0} MB, and the limit is {Math.Min(limit, Array.MaxLength) / 1e6:G4} MB. {remedy}"
            );
    }

    /// <summary>Without a limit, for a reader that never holds the whole file.</summary>
    public static FileStream Open(string path, long? limit = null)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder, not a file.");
        try
        {
            if (limit is { } most)
                CheckSize(path, new FileInfo(path).Length, most);
            FileStream stream = File.OpenRead(path);
            if (stream.CanSeek && stream.Length > 0)
                return stream;
            string cause = stream.CanSeek ? "is empty" : "is not an ordinary file";
            stream.Dispose();
            throw new InputException($"{path} {cause}.");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path} does not exist. Check the name and the folder.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{Phrase.Quote(path)} cannot be read: {error.Message}", error);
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

    public static string Text(string path) => Encoding.UTF8.GetString(AsUtf8(Bytes(path)).Span);

    /// <summary>Text in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else in Latin-1, as plain UTF-8.</summary>
    public static ReadOnlyMemory<byte> AsUtf8(byte[] bytes)
    {
        (Encoding? encoding, int mark) = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (System.Text.Unicode.Utf8.IsValid(bytes) ? null : Encoding.Latin1, 0),
        };
        return encoding is null ? bytes.AsMemory(mark) : Encoding.Convert(encoding, Encoding.UTF8, bytes, mark, bytes.Length - mark);
    }
}

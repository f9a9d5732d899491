namespace SchaMeshing.Geometry;

/// <summary>Words the system's refusals to write, with the folder that is at fault.</summary>
internal static class WriteFault
{
    // The runtime passes on the system's own numbers: those of Linux and macOS, or of Windows.
    private const int ReadOnlyFileSystem = 30;
    private static readonly int[] NoRoom = OperatingSystem.IsWindows() ? [39, 112] : [28, OperatingSystem.IsLinux() ? 122 : 69];

    public static bool Is(Exception error) => error is IOException or UnauthorizedAccessException || IsTooLarge(error);

    /// <summary>Why nothing could be written in a folder, as a sentence without its full stop.</summary>
    public static string Cause(Exception error, string folder)
    {
        string nearest = NearestExisting(folder);
        int number = error.HResult & 0xFFFF;
        if (File.Exists(nearest))
            return $"{nearest} is a file, and not a folder";
        if (IsTooLarge(error))
            return "it is larger than the file system or a quota allows";
        if (error is UnauthorizedAccessException)
            return $"there is no permission to write in {nearest}";
        if (NoRoom.Contains(number))
            return $"the disk of {nearest} is full, or its quota is used up";
        if (number == ReadOnlyFileSystem && !OperatingSystem.IsWindows())
            return $"{nearest} is on a read-only file system";
        return error is FileNotFoundException or DirectoryNotFoundException
            ? $"no file can be made in {nearest}"
            : error.Message.TrimEnd('.');
    }

    /// <summary>The full path of the folder, or of the first thing above it that exists.</summary>
    public static string NearestExisting(string folder)
    {
        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        while (!Path.Exists(path) && Path.GetDirectoryName(path) is { } parent)
            path = parent;
        return path;
    }

    /// <summary>This is how the runtime reports a file that has reached its size limit.</summary>
    private static bool IsTooLarge(Exception error) => error is ArgumentOutOfRangeException { ParamName: "value" };
}

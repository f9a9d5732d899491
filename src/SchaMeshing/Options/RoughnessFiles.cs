using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Reads what users give as a roughness: coefficients, or else a scan. Each file is read once, however often it is named.</summary>
/// <param name="resolve">From a path as it was written to one that can be opened.</param>
internal sealed class RoughnessFiles(Func<string, string> resolve)
{
    /// <summary>So much of a file tells whether it is JSON.</summary>
    private const int SniffedBytes = 256;

    private readonly Dictionary<string, Coefficients> coefficients = [];
    private readonly Dictionary<(string Path, ScanOptions Options), Scan> scans = [];

    /// <summary>The options of reading a scan, but for the limit that it shares with donors.</summary>
    public static IEnumerable<OptionRow> ScanRows => OptionTable.Of<ScanOptions>().Where(row => row.Name != Option.MaxFileSize);

    public Roughness Load(string given, ScanOptions options)
    {
        string path = resolve(given);
        if (coefficients.ContainsKey(path) || HoldsCoefficients(path))
            return new Roughness(coefficients.GetValueOrDefault(path) ?? (coefficients[path] = Coefficients.Load(path)));
        return new Roughness(scans.GetValueOrDefault((path, options)) ?? (scans[(path, options)] = Scan.Load(path, options)));
    }

    /// <summary>A coefficient file may have any name.</summary>
    public static bool HoldsCoefficients(string path)
    {
        if (ScanFile.HoldsCoefficients(path))
            return true;
        using FileStream stream = InputFile.Open(path, long.MaxValue);
        var start = new byte[SniffedBytes];
        int length = stream.ReadAtLeast(start, SniffedBytes, throwOnEndOfStream: false);
        return InputFile.AsUtf8(start[..length]).Span.TrimStart(" \t\r\n"u8) is [(byte)'{', ..];
    }
}

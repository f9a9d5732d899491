using System.Globalization;

namespace SchaMeshing.Geometry;

/// <summary>What some formats with an ordinary header leave unsaid, because their documents say it.</summary>
internal static class RasterHeaders
{
    /// <summary>Adds that to the header, and returns the reader for it; null if it is of no such format.</summary>
    public static MatrixScan? Complete(string[] lines, TableHeader header, ScanReading reading)
    {
        var settings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (string line in lines)
        {
            string[] words = line.Split(['#', '=', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            if (words.Length >= 2)
                settings[string.Concat(words[..^1])] = words[^1];
        }
        double? Number(string key) =>
            double.TryParse(settings.GetValueOrDefault(key), CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                ? value
                : null;

        // SPIP's sizes are in nanometres, and so are its heights once they are multiplied by Bit2nm.
        if (settings.ContainsKey("FileFormat") && settings.ContainsKey("x-pixels"))
        {
            for (int axis = 0; axis < 2; axis++)
            {
                if (header.Sizes[axis] is { Unit: null } size)
                    header.Sizes[axis] = size with { Unit = header.Units[axis] ?? StatedUnit.Nanometre };
            }
            if (header.ForeignUnit is null && Number("Bit2nm") is > 0 and double factor)
                header.Units[2] ??= StatedUnit.Nanometre.Times(factor);
            return new MatrixScan(header, reading);
        }

        // An ESRI raster begins in the north, and is placed by the corner or the centre of its south-western cell.
        if (
            !settings.ContainsKey("ncols")
            || !settings.ContainsKey("nrows")
            || !settings.Keys.Any(key => key.StartsWith("xll", StringComparison.OrdinalIgnoreCase))
        )
            return null;
        double Centre(int axis) => Number($"{"xy"[axis]}llcenter") ?? Number($"{"xy"[axis]}llcorner") + header.Steps[axis]?.Value / 2 ?? 0;
        return new MatrixScan(header, reading) { StartsAtTop = true, Corner = new Vector3d(Centre(0), Centre(1), 0) };
    }
}

using System.IO.Compression;
using System.Text;

namespace SchaMeshing.Tests;

/// <summary>A map in the text layouts of instruments and other programs.</summary>
internal static class VendorTexts
{
    public static string Lines(IEnumerable<IEnumerable<string>> rows, string separator = " ") =>
        string.Concat(rows.Select(row => string.Join(separator, row) + "\n"));

    /// <summary>Gwyddion's export of a phase, the heights and an error signal, in one file.</summary>
    public static string Channels(MadeMap map)
    {
        string Channel(string title, string unit, double factor) =>
            $"# Channel: {title}\n# Width: {(map.Columns * map.StepX).Text()} µm\n# Height: {(map.Rows * map.StepY).Text()} µm\n# Value units: {unit}\n"
            + Lines(map.Cells(factor), "\t");
        return Channel("Phase", "deg", 40) + "\n" + Channel("Error signal", "m", 1e-9) + Channel("Topography", "m", 1e-6);
    }

    public static string Esri(MadeMap map) =>
        $"ncols {map.Columns}\nnrows {map.Rows}\nxllcorner 100\nyllcorner 200\ncellsize {map.StepX.Text()}\nNODATA_value -1\n"
        + Lines(map.Cells(gap: "-1").Reverse());

    public static string Surfer(MadeMap map) =>
        $"DSAA\n{map.Columns} {map.Rows}\n0 {((map.Columns - 1) * map.StepX).Text()}\n0 {((map.Rows - 1) * map.StepY).Text()}\n-1 1\n"
        + string.Join('\n', map.Cells(gap: "1.70141e+038").Select(row => Lines(row.Chunk(3))));

    public static string Spip(MadeMap map) =>
        $"# File Format = ASCII\n# x-pixels = {map.Columns}\n# y-pixels = {map.Rows}\n# x-length = {(1000 * map.Columns * map.StepX).Text()}\n"
        + $"# y-length = {(1000 * map.Rows * map.StepY).Text()}\n# x-offset = 0\n# z-unit = nm\n# scanspeed = 2000\n# Start of Data:\n"
        + Lines(map.Cells(1000), "\t");

    public static string Keyence(MadeMap map) =>
        $"\"Model\",\"VK-X\"\n\"XY Calibration\",\"{(1000 * map.StepX).Text()}\",\"nm\"\n\"Z Calibration\",\"0.1\",\"nm\"\n\"Horizontal\",\"{map.Columns}\"\n"
        + $"\"Vertical\",\"{map.Rows}\"\n\"Minimum value\",\"-1.5\"\n\"Unit\",\"µm\"\n\n\"Height\"\n"
        + Lines(map.Cells(gap: "").Select(row => row.Select(cell => $"\"{cell}\"")), ",");

    /// <summary>Each line has one x. An intensity comes first.</summary>
    public static string Wyko(MadeMap map, bool realUnits)
    {
        string Array(string name, double factor) =>
            $"{name}\t3\t{4 * map.Columns * map.Rows}\n"
            + Lines(Enumerable.Range(0, map.Columns).Select(column => map.Cells(factor, "Bad").Select(row => row[column])), "\t");
        return $"Wyko ASCII Data File Format 0\t{(realUnits ? 1 : 0)}\t1\nX Size\t{map.Columns}\nY Size\t{map.Rows}\nBlock Name\tType\tLength\tValue\n"
            + Array("Intensity", 99)
            + Array("RAW_DATA", realUnits ? 1000 : 4 / 0.6328)
            + $"Pixel_size\t7\t4\t{(map.StepX / 1000).Text()}\nAspect\t7\t4\t{(map.StepY / map.StepX).Text()}\nWavelength\t7\t4\t632.8\nMult\t7\t4\t4\n";
    }

    public static string Zygo(MadeMap map) =>
        $"Zygo XYZ Data File - Format 1\n1 8 3 5 \"date\"\n0 0 0 0 0 0\n3 9 {map.Columns} {map.Rows}\n\"\"\n\"\"\n\"\"\n"
        + $"0 0.5 6.328e-007 0 1 0 {(map.StepX / 1e6).Text()} 1767607200\n640 480 0 0 0 0 0 \"20X\"\n0 0 0\n0 1 7\n0 \"\"\n1 0\n#\n"
        + Lines(
            map.Points.Select(p =>
                new[] { (3 + p.X / map.StepX).Text(), (9 + p.Y / map.StepY).Text(), double.IsNaN(p.Z) ? "No Data" : p.Z.Text() }
            )
        )
        + "#\n";

    public static byte[] Gzipped(string text) => Gzipped(Encoding.UTF8.GetBytes(text));

    public static byte[] Gzipped(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Fastest))
            stream.Write(bytes);
        return packed.ToArray();
    }
}

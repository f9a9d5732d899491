namespace SchaMeshing.Geometry;

/// <summary>Surfer's text grid: DSAA, the counts, the ranges of x, y and z, and the rows from the least y, wrapped at will.</summary>
internal static class SurferFile
{
    private const int HeaderNumbers = 8;

    /// <summary>A node that has this value or more is blank.</summary>
    private const double Blank = 1.70141e38;

    public static bool Is(TextBlock text) => text.Text(0).Trim() == "DSAA";

    public static Scan Read(TextBlock text, ScanReading reading)
    {
        double[] numbers = new TableReader(reading, []).ReadWrapped(text.From(1));
        if (
            numbers is not [> 1 and double columns, > 1 and double rows, double left, double right, double bottom, double top, _, _, ..]
            || !double.IsInteger(columns)
            || !double.IsInteger(rows)
            || !(right > left && top > bottom)
        )
        {
            throw InputFile.Malformed($"{reading.Path} begins as a Surfer grid, but its counts or ranges are not valid.");
        }
        if (numbers.Length - HeaderNumbers != columns * rows)
            throw InputFile.Malformed(
                $"{reading.Path} counts {columns} × {rows} points, but holds {numbers.Length - HeaderNumbers}. It may be cut off."
            );

        var header = new TableHeader
        {
            Steps =
            {
                [0] = new StatedLength((right - left) / (columns - 1), null),
                [1] = new StatedLength((top - bottom) / (rows - 1), null),
            },
        };
        double[] heights = Array.ConvertAll(numbers[HeaderNumbers..], height => height >= Blank ? double.NaN : height);
        return new MatrixScan(header, reading) { Corner = new Vector3d(left, bottom, 0) }.Read(new NumberTable((int)columns, heights));
    }
}

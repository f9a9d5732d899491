namespace SchaMeshing.Geometry;

/// <summary>Zygo's XYZ text: a header of 13 lines, and then the column, the row and the height in µm of each pixel.</summary>
internal static class ZygoXyzFile
{
    // The pitch of the pixels, in metres, is the seventh field of the eighth line. It is 0 if the optics were not calibrated.
    private const int PitchLine = 7;
    private const int PitchField = 6;

    /// <summary>The fourth line gives the origin and the size of the data.</summary>
    private const int SizeLine = 3;

    public static bool Is(TextBlock text) => text.Text(0).Contains("XYZ Data File - Format", StringComparison.OrdinalIgnoreCase);

    public static Scan Read(TextBlock text, ScanReading reading)
    {
        double[] Fields(int line) => new TableReader(reading, []).ReadWrapped(text.Part(line, line + 1));
        int endOfHeader = Enumerable.Range(0, text.Count).FirstOrDefault(line => text.Text(line).Trim() == "#", -1);
        if (
            endOfHeader <= PitchLine
            || Fields(PitchLine) is not { Length: > PitchField } optics
            || Fields(SizeLine) is not [_, _, double columns, double rows]
        )
            throw InputFile.Malformed($"{reading.Path} begins as a Zygo XYZ file, but its header is not that of one. Export it again.");

        NumberTable table = new TableReader(reading, new MissingMarks(reading).Words).Read(text.From(endOfHeader + 1));
        if (table.Columns != 3)
            throw InputFile.Malformed($"{reading.Path} has {table.Columns} columns, and a Zygo XYZ file has 3.");
        if (table.Rows < columns * rows && table.Footer.Length == 0)
            throw InputFile.CutOff(reading.Path);

        var header = new TableHeader { Units = { [2] = StatedUnit.Micrometre } };
        if (optics[PitchField] > 0)
            Array.Fill(header.Steps, new StatedLength(optics[PitchField], StatedUnit.Metre));
        ColumnTitle[] titles = [new("x", "x", "px"), new("y", "y", "px"), ColumnTitle.None];
        return new ListScan(table, titles, header, reading).Read(new ColumnRoles(0, 1, 2), normals: null);
    }
}

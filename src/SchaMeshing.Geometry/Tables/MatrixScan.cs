namespace SchaMeshing.Geometry;

/// <summary>Reads a table whose cells are heights, with x along its rows.</summary>
internal sealed class MatrixScan(TableHeader header, ScanReading reading)
{
    private readonly TableScale scale = new(header, reading);

    /// <summary>Whether the first row is that of the greatest y, as in a geographic raster.</summary>
    public bool StartsAtTop { get; init; }

    /// <summary>The x and the y of the point that has the least of both, in the file's unit.</summary>
    public Vector3d Corner { get; init; }

    /// <summary>A table with its rows for columns.</summary>
    public static NumberTable Transposed(NumberTable table) =>
        new(table.Rows, Batches.Map(table.Cells.Length, cell => table[cell % table.Rows, cell / table.Rows], Batches.Light));

    /// <summary>Of a table as a user may have saved it: with text, numbers or axes in its margins.</summary>
    public Scan ReadWithMargins(NumberTable whole)
    {
        NumberTable table = WithoutText(whole);
        if (Math.Min(table.Columns, table.Rows) < 3)
            return Read(AsCounted(table));
        bool isAsCounted = header.Counts[0] == table.Columns && header.Counts[1] == table.Rows;
        MatrixMargins margins = isAsCounted ? MatrixMargins.None : MatrixMargins.Of(table);
        int[] columns = [.. Enumerable.Range(margins.SideColumns, table.Columns - margins.SideColumns)];
        if (!margins.AreAxes && margins != MatrixMargins.None)
        {
            string part = (margins.TopRows, margins.SideColumns) switch
            {
                (1, 0) => "first row holds",
                (0, 1) => "first column holds",
                _ => "first row and column hold",
            };
            reading.Note(DiagnosticCode.Assumed, $"In {reading.Path}, the {part} even steps and no heights, and was left out.");
        }
        return Read(AsCounted(Cut(table, margins.TopRows, columns)), margins);
    }

    /// <summary>Of heights alone. The spacing comes from the header, the axes or the user, in that order.</summary>
    public Scan Read(NumberTable table, MatrixMargins? margins = null)
    {
        reading.Options.CheckPoints(reading.Path, table.Cells.Length);
        double[] heights = StartsAtTop ? [.. table.Cells.Chunk(table.Columns).Reverse().SelectMany(row => row)] : table.Cells;
        scale.ToHeights(heights, ColumnTitle.None, isMatrix: true);
        (double spacingX, double spacingY) = scale.StatedSpacing(table.Columns, table.Rows)
            ?? SpacingOfAxes(margins)
            ?? scale.OtherSpacing(table.Columns, table.Rows);
        Vector3d corner = Corner == default ? default : scale.LateralFactor(0) * Corner;
        scale.WarnOfDoubts();
        return reading.ToScan(new HeightMap(table.Columns, table.Rows, spacingX, spacingY, heights) { Corner = corner });
    }

    private static NumberTable Cut(NumberTable table, int firstRow, int[] columns)
    {
        if (firstRow == 0 && columns.Length == table.Columns)
            return table;
        double CellAt(int cell) => table[firstRow + cell / columns.Length, columns[cell % columns.Length]];
        return new NumberTable(columns.Length, Batches.Map((table.Rows - firstRow) * columns.Length, CellAt, Batches.Light));
    }

    /// <summary>Without the columns of text, and without the empty one that a separator at the end of every line makes.</summary>
    private NumberTable WithoutText(NumberTable table)
    {
        int last = table.Columns - 1;
        bool endsEmpty = table.Separator != ' ' && !table.HoldsNumbers(last) && header.Counts[0] != table.Columns;
        int[] kept = [.. Enumerable.Range(0, endsEmpty ? last : table.Columns).Except(table.TextColumns)];
        if (table.TextColumns.Length > 0)
            reading.Note(
                DiagnosticCode.Converted,
                $"Left out {Phrase.Count(table.TextColumns.Length, "column")} of text in {reading.Path}."
            );
        return Cut(table, 0, kept) with { TopAxis = table.TextColumns.Length == 0 ? table.TopAxis?.Take(kept.Length - 1).ToArray() : null };
    }

    private (double X, double Y)? SpacingOfAxes(MatrixMargins? margins)
    {
        if (margins is null || margins.StepX is null || margins.StepY is null)
            return null;

        // Steps of 1 are lengths only if a unit is stated for them, and the user knows no better.
        bool areLengths = margins.AreAxes || (header.Units[0] is not null && reading.Options.Spacing is null);
        return areLengths ? (scale.LateralFactor(0) * margins.StepX.Value, scale.LateralFactor(1) * margins.StepY.Value) : null;
    }

    /// <summary>Holds the table to the numbers of points that its header gives.</summary>
    private NumberTable AsCounted(NumberTable table)
    {
        if (header.Counts is not [{ } columns, { } rows] || (columns == table.Columns && rows == table.Rows))
            return table;
        Phrase both = $"The header of {reading.Path} counts {columns} × {rows} points, and its table has {table.Columns} × {table.Rows}";
        if (columns == table.Rows && rows == table.Columns)
        {
            reading.Note(DiagnosticCode.Assumed, $"{both}, so each of its rows was taken to run along y.");
            return Transposed(table);
        }
        if (columns == table.Columns && rows > table.Rows)
            throw InputFile.Malformed($"{both}, so it is cut off. Export or copy it again.");
        reading.Warn(DiagnosticCode.SuspectData, $"{both}. The table was read as it stands.");
        return table;
    }
}

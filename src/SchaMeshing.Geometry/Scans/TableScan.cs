namespace SchaMeshing.Geometry;

/// <summary>Reads a text table as a list of x, y and z, or as a matrix of heights.</summary>
internal static class TableScan
{
    /// <summary>A table up to this wide that is long and not spaced by an option is a list of points with further columns.</summary>
    private const int WidestList = 10;

    public static Scan Read(string path, ScanOptions options)
    {
        var table = NumberTable.Read(path, options.MaxFileSize);
        var header = new TableHeader(table.Header, path);
        if (table.Columns < 3 || table.Rows < 2)
            throw new InputException(
                $"{path} has {table.Rows} rows of {table.Columns} numbers, so it is no surface. A scan is a list of x, y and z, or a matrix."
            );
        bool isList =
            InputFile.Extension(path) is ".xyz" or ".pts" && table.Columns <= WidestList
            || table.Columns == 3
            || table.Columns <= WidestList && header.Axes is not null;
        options.CheckPoints(path, isList ? table.Rows : (long)table.Rows * table.Columns);
        return isList ? Points(path, table, header, options) : Matrix(path, table, header, options);
    }

    private static Scan Points(string path, NumberTable table, TableHeader header, ScanOptions options)
    {
        int[] columns = header.Axes is { } named && named.Max() < table.Columns ? named : [0, 1, 2];
        double[] factors =
        [
            .. Enumerable.Range(0, 3).Select(axis => (header.UnitOf(axis) ?? options.ScanUnit ?? options.Unit).In(options.Unit)),
        ];
        Vector3d[] points = Batches.Map(
            table.Rows,
            row => new Vector3d(
                factors[0] * table[row, columns[0]],
                factors[1] * table[row, columns[1]],
                factors[2] * table[row, columns[2]]
            ),
            65536
        );
        return Scan.Of(
            path,
            options.Unit,
            points,
            options.Overruled(path, Enumerable.Range(0, 3).All(axis => header.UnitOf(axis) is not null), true)
        );
    }

    private static Scan Matrix(string path, NumberTable table, TableHeader header, ScanOptions options)
    {
        double Factor(LengthUnit? stated) => (stated ?? options.ScanUnit ?? options.Unit).In(options.Unit);

        // A spreadsheet may carry x along its top and y down its side.
        bool cornerIsBlank = table.TopAxis is null && (double.IsNaN(table[0, 0]) || table[0, 0] == 0);
        double[]? top = table.TopAxis
            ?? (cornerIsBlank ? [.. Enumerable.Range(1, table.Columns - 1).Select(column => table[0, column])] : null);
        int firstRow = cornerIsBlank ? 1 : 0;
        double? alongTop = EvenStep(top),
            downSide = EvenStep([.. Enumerable.Range(firstRow, table.Rows - firstRow).Select(row => table[row, 0])]);
        bool hasAxes = alongTop is not null && downSide is not null && !(cornerIsBlank && table[0, 0] == 0 && IsPlane(table));
        (int row0, int column0) = hasAxes ? (firstRow, 1) : (0, 0);
        int columns = table.Columns - column0,
            rows = table.Rows - row0;

        // Axes that step by exactly 1 just number the cells.
        (double X, double Y)? stated = header.Spacing(columns, rows, Factor)
            ?? (
                hasAxes && (alongTop, downSide) != (1, 1)
                    ? (Factor(header.UnitOf(0)) * alongTop!.Value, Factor(header.UnitOf(1)) * downSide!.Value)
                    : null
            );
        (double dx, double dy) = stated ?? (options.SpacingFor(path, 0), options.SpacingFor(path, 1));
        double factor = Factor(header.UnitOf(2));
        double[] heights = Batches.Map(rows * columns, cell => factor * table[row0 + cell / columns, column0 + cell % columns], 65536);
        return Scan.Of(
            path,
            options.Unit,
            new HeightMap(columns, rows, dx, dy, heights),
            options.Overruled(path, header.UnitOf(2) is not null, stated is not null)
        );
    }

    private static bool IsPlane(NumberTable table) =>
        Math.Abs(table[1, 1] - table[0, 1] - table[1, 0]) <= 1e-6 * (Math.Abs(table[0, 1]) + Math.Abs(table[1, 0]));

    private static double? EvenStep(double[]? axis)
    {
        if (axis is not { Length: >= 4 })
            return null;
        double step = (axis[^1] - axis[0]) / (axis.Length - 1);
        return axis.Select((value, i) => Math.Abs(value - axis[0] - i * step)).All(miss => miss < 0.05 * Math.Abs(step))
            ? Math.Abs(step)
            : null;
    }
}

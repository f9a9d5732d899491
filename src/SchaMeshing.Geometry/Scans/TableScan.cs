namespace SchaMeshing.Geometry;

/// <summary>Reads a text table as a list of x, y and z, as a matrix of heights, or as a line profile.</summary>
internal static class TableScan
{
    /// <summary>A table up to this wide is a list of points with further columns, if its extension or its titles say so.</summary>
    private const int WidestList = 10;

    /// <summary>Fewer evenly spaced values than this are not taken for an axis.</summary>
    private const int ShortestAxis = 4;

    /// <summary>The values of an axis may miss even steps by this share of a step, as rounded ones do.</summary>
    private const double AxisTolerance = 0.05;

    /// <summary>The relative error within which the first four cells lie in a plane.</summary>
    private const double PlaneTolerance = 1e-6;

    public static Scan Read(string path, ScanOptions options)
    {
        var table = NumberTable.Read(path, options.MaxFileSize);
        var header = new TableHeader(table.Header, path);
        if (table.Columns == 2)
            return ReadProfile(path, table, header, options);
        if (table.Columns < 3 || table.Rows < 2)
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{path} has {table.Rows} rows of {table.Columns} numbers, so it is no surface. A scan is a list of x, y and z, or a matrix."
            );
        }
        bool saysList = InputFile.Extension(path) is ".xyz" or ".pts" || header.Axes is not null;
        bool isList = table.Columns == 3 || (saysList && table.Columns <= WidestList);
        options.CheckPoints(path, isList ? table.Rows : (long)table.Rows * table.Columns);
        return isList ? ReadList(path, table, header, options) : ReadMatrix(path, table, header, options);
    }

    private static Scan ReadList(string path, NumberTable table, TableHeader header, ScanOptions options)
    {
        int[] columns = header.Axes is { } titled && titled.Max() < table.Columns ? titled : [0, 1, 2];
        LengthUnit?[] units = [header.UnitOf(0), header.UnitOf(1), header.UnitOf(2)];
        double[] factors = Array.ConvertAll(units, options.FactorFor);
        double Coordinate(int row, int axis) => factors[axis] * table[row, columns[axis]];
        Vector3d PointIn(int row) => new(Coordinate(row, 0), Coordinate(row, 1), Coordinate(row, 2));

        Vector3d[] points = Batches.Map(table.Rows, PointIn, Batches.Light);
        List<Diagnostic> notes = options.Overruled(path, statesUnit: units.All(unit => unit is not null), statesSpacing: true);

        // Points that all have one y, or one x, are a profile along the other.
        int along = points.All(point => point.Y == points[0].Y) ? 0 : 1;
        if (points.All(point => point[1 - along] == points[0][1 - along]))
            return Scan.OfProfile(path, options.Unit, points.Select(point => (point[along], point.Z)), notes);
        return Scan.Of(path, options.Unit, points, notes);
    }

    private static Scan ReadProfile(string path, NumberTable table, TableHeader header, ScanOptions options)
    {
        options.CheckPoints(path, table.Rows);
        (LengthUnit? unitOfX, LengthUnit? unitOfZ) = header.ProfileUnits();
        (double X, double Z) PointIn(int row) => (options.FactorFor(unitOfX) * table[row, 0], options.FactorFor(unitOfZ) * table[row, 1]);
        List<Diagnostic> notes = options.Overruled(path, statesUnit: unitOfX is not null && unitOfZ is not null, statesSpacing: true);
        return Scan.OfProfile(path, options.Unit, Enumerable.Range(0, table.Rows).Select(PointIn), notes);
    }

    private static Scan ReadMatrix(string path, NumberTable table, TableHeader header, ScanOptions options)
    {
        // The heights are what is left without the axes.
        Margins? margins = FindMargins(table);
        int firstRow = margins?.FirstRow ?? 0;
        int firstColumn = margins is null ? 0 : 1;
        int columns = table.Columns - firstColumn;
        int rows = table.Rows - firstRow;

        // The spacing comes from the header, the axes or the user, in that order.
        (double X, double Y)? stated = header.Spacing(columns, rows, options);
        if (stated is null && margins is { OnlyNumberCells: false })
            stated = (options.FactorFor(header.UnitOf(0)) * margins.StepX, options.FactorFor(header.UnitOf(1)) * margins.StepY);
        (double spacingX, double spacingY) = stated ?? (options.SpacingFor(path, 0), options.SpacingFor(path, 1));

        double factor = options.FactorFor(header.UnitOf(2));
        double HeightIn(int cell) => factor * table[firstRow + cell / columns, firstColumn + cell % columns];
        var map = new HeightMap(columns, rows, spacingX, spacingY, Batches.Map(rows * columns, HeightIn, Batches.Light));
        List<Diagnostic> notes = options.Overruled(path, statesUnit: header.UnitOf(2) is not null, statesSpacing: stated is not null);
        return Scan.Of(path, options.Unit, map, notes);
    }

    /// <summary>A spreadsheet may carry x along its top and y down its side. Null if it does not.</summary>
    private static Margins? FindMargins(NumberTable table)
    {
        // The x values are the last line of the header, or a first row whose corner is blank or zero.
        double[]? top = table.TopAxis;
        int firstRow = 0;
        if (top is null)
        {
            double corner = table[0, 0];
            bool isBlank = double.IsNaN(corner) || (corner == 0 && !StartsAsPlane(table));
            if (!isBlank)
                return null;
            top = [.. Enumerable.Range(1, table.Columns - 1).Select(column => table[0, column])];
            firstRow = 1;
        }
        double[] side = [.. Enumerable.Range(firstRow, table.Rows - firstRow).Select(row => table[row, 0])];

        double? stepX = EvenStep(top);
        double? stepY = EvenStep(side);
        return stepX is null || stepY is null ? null : new Margins(firstRow, stepX.Value, stepY.Value);
    }

    /// <summary>The heights of a tilted plane through zero also rise evenly along the top and down the side.</summary>
    private static bool StartsAsPlane(NumberTable table)
    {
        double right = table[0, 1];
        double below = table[1, 0];
        return Math.Abs(table[1, 1] - right - below) <= PlaneTolerance * (Math.Abs(right) + Math.Abs(below));
    }

    /// <summary>The distance between evenly spaced values; null for any others.</summary>
    private static double? EvenStep(double[] axis)
    {
        if (axis.Length < ShortestAxis)
            return null;
        double step = (axis[^1] - axis[0]) / (axis.Length - 1);
        bool IsOnStep(int i) => Math.Abs(axis[i] - axis[0] - i * step) < AxisTolerance * Math.Abs(step);
        return Enumerable.Range(0, axis.Length).All(IsOnStep) ? Math.Abs(step) : null;
    }

    /// <summary>The axes of a matrix: y is the first column, and x the line above <c>FirstRow</c>.</summary>
    private sealed record Margins(int FirstRow, double StepX, double StepY)
    {
        /// <summary>Axes that step by exactly 1 just number the cells.</summary>
        public bool OnlyNumberCells => StepX == 1 && StepY == 1;
    }
}

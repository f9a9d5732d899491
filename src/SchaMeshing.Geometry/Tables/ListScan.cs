namespace SchaMeshing.Geometry;

/// <summary>Reads a table that has a point in each row: a surface, or a line profile.</summary>
internal sealed class ListScan(NumberTable table, ColumnTitle[] titles, TableHeader header, ScanReading reading)
{
    /// <summary>Points lie on a line if none is further from it than this share of its length.</summary>
    private const double LineTolerance = 1e-4;

    /// <summary>Fewer points than this may lie on a line by chance.</summary>
    private const int FewestOnLine = 8;

    private readonly TableScale scale = new(header, reading);

    /// <param name="roles">The columns of its coordinates.</param>
    /// <param name="normals">The three columns of its normals, if it has any.</param>
    public Scan Read(ColumnRoles roles, int[]? normals)
    {
        reading.Options.CheckPoints(reading.Path, table.Rows);
        double[] z = table.Column(roles.Z);
        if (
            roles is { X: { } first, Y: { } second }
            && SinglePrecision.Coarseness([.. Vectors([first, second, roles.Z]).Where(point => point.IsFinite)]) is { } coarseness
        )
            reading.WarnOfPrecision(coarseness);
        scale.ToHeights(z, titles[roles.Z], isMatrix: roles.X is null);
        (double[] x, double[]? y) = Places(roles);
        scale.WarnOfDoubts();
        if (titles[roles.Z].Meaning?.HasAny(Meaning.Depth) == true && reading.Options.Up is null)
        {
            reading.Warn(
                DiagnosticCode.Assumed,
                $"The column {Phrase.Quote(titles[roles.Z].Text)} of {reading.Path} was taken for heights. "
                    + $"If it grows into the material, give {Option.Up.IsWord("-z", "new(0, 0, -1)")}."
            );
        }

        if ((y is null ? x : AlongLine(x, y)) is { } along)
            return reading.ToProfile(along.Zip(z));
        Vector3d[] points = Batches.Map(table.Rows, row => new Vector3d(x[row], y![row], z[row]), Batches.Light);
        return reading.ToScan(points, normals is null ? null : Orientation.OfNormals(Vectors(normals)));
    }

    /// <summary>Where each point lies along the line that all lie on; null if they do not.</summary>
    private static double[]? AlongLine(double[] x, double[] y)
    {
        if (y.All(value => value == y[0]))
            return x;
        if (x.All(value => value == x[0]))
            return y;
        var way = new Vector3d(x[^1] - x[0], y[^1] - y[0], 0);
        Vector3d FromFirst(int row) => new(x[row] - x[0], y[row] - y[0], 0);
        bool isLine =
            x.Length >= FewestOnLine
            && Enumerable.Range(0, x.Length).All(row => FromFirst(row).Cross(way).Length < LineTolerance * way.LengthSquared);
        return isLine ? Batches.Map(x.Length, row => FromFirst(row).Dot(way.Unit())) : null;
    }

    /// <summary>The count of pixels along an axis, if the values are their numbers: whole, and leaving none out. Otherwise null.</summary>
    private static int? PixelCount(double[] values)
    {
        if (!values.All(double.IsInteger))
            return null;
        int count = values.Distinct().Count();
        return count == values.Max() - values.Min() + 1 ? count : null;
    }

    private IEnumerable<Vector3d> Vectors(int[] columns) =>
        Enumerable.Range(0, table.Rows).Select(row => new Vector3d(table[row, columns[0]], table[row, columns[1]], table[row, columns[2]]));

    /// <summary>The x and the y of each point, in the model's unit.</summary>
    private (double[] X, double[]? Y) Places(ColumnRoles roles)
    {
        double[] x = roles.X is { } column ? table.Column(column) : [.. Enumerable.Range(0, table.Rows).Select(row => (double)row)];
        double[]? y = roles.Y is { } other ? table.Column(other) : null;
        ColumnTitle titleOfX = roles.X is null ? ColumnTitle.None : titles[roles.X.Value];
        ColumnTitle titleOfY = roles.Y is null ? titleOfX : titles[roles.Y.Value];

        (double factorX, double factorY) = PixelSpacing(x, y, titleOfX, areNumbers: roles.X is null || titleOfX.CountsPixels)
            ?? (scale.LateralFactor(0, UnitOf(titleOfX, titleOfY)), y is null ? 0 : scale.LateralFactor(1, UnitOf(titleOfY, titleOfX)));
        return (Array.ConvertAll(x, value => factorX * value), y is null ? null : Array.ConvertAll(y, value => factorY * value));
    }

    /// <summary>The spacing, if x and y number pixels; otherwise null.</summary>
    private (double X, double Y)? PixelSpacing(double[] x, double[]? y, ColumnTitle title, bool areNumbers)
    {
        bool hasSpacing =
            reading.Options.Spacing is not null
            || (header.Steps[0] ?? header.LikelySteps[0]) is not null
            || header.Sizes[0]?.Unit is not null;
        if (!areNumbers && (title.Unit is not null || !hasSpacing))
            return null;
        int? columns = PixelCount(x);
        int? rows = y is null ? 1 : PixelCount(y);
        if (!areNumbers && (columns is null || rows is null))
            return null;

        (double X, double Y) spacing = scale.StatedSpacing(columns ?? 1, rows ?? 1) ?? scale.OtherSpacing(columns ?? 1, rows ?? 1);
        reading.Note(
            DiagnosticCode.Converted,
            $"{reading.Path} numbers its points, which were placed {DisplayUnit.Length(spacing.X, reading.Options.Unit)} apart."
        );
        return spacing;
    }

    /// <summary>The unit in the title of x or y, or else in that of the other.</summary>
    private StatedUnit? UnitOf(ColumnTitle title, ColumnTitle other)
    {
        if (title.Unit is not null || title.UnitText == "" || reading.Options.ScanUnit is not null)
            return title.Unit ?? other.Unit;
        throw new InputException(
            DiagnosticCode.FileUnsupported,
            $"{reading.Path}, column {Phrase.Quote(title.Text)}: {Phrase.Quote(title.UnitText)} is not a unit of length that is known. "
                + $"Give the unit with {Option.ScanUnit}, or the right columns with {Option.Columns}."
        );
    }
}

namespace SchaMeshing.Geometry;

/// <summary>What a spreadsheet carries around its heights: x or the columns' numbers along its top, and y or the rows' down its side.</summary>
/// <param name="TopRows">1 if the first row of the table is such a margin, and otherwise 0.</param>
/// <param name="SideColumns">The same of its first column.</param>
/// <param name="StepX">The step along the top; null if there is no margin there.</param>
/// <param name="StepY">The step down the side.</param>
internal sealed record MatrixMargins(int TopRows, int SideColumns, double? StepX, double? StepY)
{
    public static readonly MatrixMargins None = new(0, 0, null, null);

    /// <summary>Fewer evenly spaced values than this are not taken for an axis.</summary>
    private const int ShortestAxis = 4;

    /// <summary>The values of an axis may miss even steps by this share of a step, as rounded ones do.</summary>
    private const double AxisTolerance = 0.05;

    /// <summary>The relative error within which the first four cells lie in a plane.</summary>
    private const double PlaneTolerance = 1e-6;

    /// <summary>A lone margin differs from the next line this many times more than that does from the one after.</summary>
    private const double LeastJump = 10;

    /// <summary>Whether both give lengths. Margins that step by exactly 1 just number the cells.</summary>
    public bool AreAxes => StepX is not null && StepY is not null && !(StepX == 1 && StepY == 1);

    public static MatrixMargins Of(NumberTable table) => Both(table) ?? Lone(table);

    private static double[] Row(NumberTable table, int row) => table.Cells[(row * table.Columns)..((row + 1) * table.Columns)];

    /// <summary>The x values are the last line of the header, or a first row whose corner is blank or zero.</summary>
    private static MatrixMargins? Both(NumberTable table)
    {
        double corner = table[0, 0];
        bool hasBlankCorner = double.IsNaN(corner) || (corner == 0 && !StartsAsPlane(table));
        if (table.TopAxis is null && !hasBlankCorner)
            return null;
        int topRows = table.TopAxis is null ? 1 : 0;
        double? stepX = EvenStep(table.TopAxis ?? Row(table, 0)[1..]);
        double? stepY = EvenStep(table.Column(0)[topRows..]);
        return stepX is null || stepY is null ? null : new MatrixMargins(topRows, 1, stepX, stepY);
    }

    /// <summary>A tilted surface may rise evenly too, but then its next line is much like its first.</summary>
    private static MatrixMargins Lone(NumberTable table)
    {
        if (table.Rows < ShortestAxis)
            return None;
        if (StepOfMargin(Row(table, 0), Row(table, 1), Row(table, 2)) is { } stepX)
            return new MatrixMargins(1, 0, stepX, null);
        return StepOfMargin(table.Column(0), table.Column(1), table.Column(2)) is { } stepY ? new MatrixMargins(0, 1, null, stepY) : None;
    }

    private static double? StepOfMargin(double[] first, double[] second, double[] third)
    {
        static double Distance(double[] line, double[] other) =>
            line.Zip(other, (a, b) => Math.Abs(a - b)).Where(double.IsFinite).DefaultIfEmpty().Average();
        bool numbersCells =
            first.Length >= NumberTable.FewestNumbered
            && first[0] is 0 or 1
            && first.Index().All(cell => cell.Item == first[0] + cell.Index)
            && EvenStep(second) is null;
        return numbersCells || Distance(first, second) > LeastJump * Distance(second, third) ? EvenStep(first) : null;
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
}

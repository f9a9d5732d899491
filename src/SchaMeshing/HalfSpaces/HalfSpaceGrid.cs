using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The grid that one or two surfaces are pressed on.</summary>
/// <param name="Period">With any mirror images.</param>
/// <param name="IsMirrored">Whether it has such.</param>
internal sealed record HalfSpaceGrid(PeriodicGrid Period, bool IsMirrored)
{
    public const int LeastColumns = 4;

    /// <summary>8192 × 8192, which takes about 3 GB; and the most along one side, beyond which single precision shows.</summary>
    private const double MostCells = 1 << 26;
    private const double MostAcross = 1 << 20;

    /// <summary>The cells along the shortest wave: what is wanted, what a larger grid than the usual is taken for, and the least.</summary>
    private const double FineCells = 16;
    private const double FairCells = 8;
    private const double LeastCells = 4;

    /// <summary>The cells across a default grid's period that go with those three.</summary>
    private const double UsualAcross = 768;
    private const double LargeAcross = 2048;
    private const double LargestAcross = 4096;

    /// <summary>A line costs little, so it may have this many times as many cells along it.</summary>
    private const double LineFactor = 32;

    /// <summary>A synthetic surface holds as many of its longest waves as leave these cells for its shortest, within those limits.</summary>
    private const double CellsBesideWaves = 12;
    private const double LeastWaves = 4;
    private const double MostWaves = 32;

    /// <summary>How often the surface itself is in a period.</summary>
    public int Copies => Period.Count / (OwnCells.Columns * OwnCells.Rows);

    /// <summary>Without the mirror images.</summary>
    public (int Columns, int Rows) OwnCells =>
        IsMirrored ? (Period.Columns / 2, Math.Max(1, Period.Rows / 2)) : (Period.Columns, Period.Rows);

    /// <summary>The default width of a surface that may have any.</summary>
    public static double SideFor(Interval band) =>
        band.Max * Math.Clamp(Math.Floor(UsualAcross / CellsBesideWaves * band.Min / band.Max), LeastWaves, MostWaves);

    /// <summary>The default cell for waves down to a length, in a period. A line has no height.</summary>
    public static double StepFor(double shortest, double width, double? height)
    {
        double side = height is null ? width / LineFactor : Math.Sqrt(width * height.Value);
        double step = Math.Max(shortest / FineCells, side / UsualAcross);
        step = Math.Min(step, Math.Max(shortest / FairCells, side / LargeAcross));
        return Math.Min(step, Math.Max(shortest / LeastCells, side / LargestAcross));
    }

    /// <summary>The grid that was asked for, or else the coarsest that serves all surfaces.</summary>
    /// <param name="maps">The measured surfaces, which all have one size.</param>
    /// <param name="bands">The wavelengths of the synthetic ones.</param>
    /// <param name="options">What was asked for.</param>
    public static HalfSpaceGrid For(SampledRoughness[] maps, Interval[] bands, HalfSpaceOptions options)
    {
        // Its size.
        bool isMirrored = maps.Length > 0 && !options.Periodic;
        int factor = isMirrored ? 2 : 1;
        bool isLine = bands.Length == 0 && maps.All(map => map.IsProfile);
        Interval band = bands.Length == 0 ? default : new(bands.Min(own => own.Min), bands.Max(own => own.Max));
        double width = maps.Length > 0 ? factor * maps[0].Width : options.Side ?? SideFor(band);
        double height = Array.Find(maps, map => !map.IsProfile) is { } areal ? factor * areal.Height : width;
        if (maps.Length > 0 && bands.Length > 0 && maps.All(map => map.IsProfile))
            height = Math.Min(width, SideFor(band));

        // Its cells.
        double columns = LeastColumns;
        double rows = 1;
        foreach (SampledRoughness map in maps)
        {
            (double alongX, double alongY) = map.DefaultCells(factor, isLine ? null : height);
            columns = Math.Max(columns, alongX);
            rows = Math.Max(rows, map.IsProfile && !isLine ? Cells(height * alongX / width / LineFactor, factor) : alongY);
        }
        if (bands.Length > 0)
        {
            double step = StepFor(band.Min, width, height);
            columns = Math.Max(columns, Cells(width / step, factor));
            rows = Math.Max(rows, Cells(height / step, factor));
        }
        if (options.Grid is { } asked)
        {
            columns = (double)factor * asked.Columns;
            rows = isLine ? 1 : (double)factor * asked.Rows;
            if (!isLine && asked.Rows == 1)
                throw new InputException(DiagnosticCode.InvalidValue, $"{Option.Grid} has one row, which suits only a line profile.");
        }

        CheckSize(columns, rows, isMirrored);
        return new HalfSpaceGrid(new PeriodicGrid((int)columns, (int)rows, width, isLine ? width / columns : height), isMirrored);
    }

    /// <summary>At least so many cells, in a number that is quick to transform and has the factor.</summary>
    public static double Cells(double least, int factor) =>
        least > MostAcross ? Math.Ceiling(least) : factor * LineTransform.QuickLength(Math.Max(LeastColumns, least / factor));

    public static void CheckSize(double columns, double rows, bool isMirrored)
    {
        if (columns * rows <= MostCells && Math.Max(columns, rows) <= MostAcross)
            return;
        string mirrors = isMirrored ? " with its mirror images" : "";
        throw new InputException(
            DiagnosticCode.LimitExceeded,
            $"The surface would take {columns:F0} × {rows:F0} cells{mirrors}, and the limit is {MostCells:F0} in all and {MostAcross:F0} along a side. "
                + $"Give a coarser {Option.Grid}, or narrower {Option.Wavelengths}."
        );
    }
}

namespace SchaMeshing.Tests;

/// <summary>A small height map in micrometres, to be written in every format and read back. No two of its sides are alike.</summary>
internal sealed record MadeMap(int Columns = 14, int Rows = 11, double StepX = 2, double StepY = 2)
{
    public static readonly ScanOptions InMicrometres = new() { Unit = LengthUnit.Micrometre };

    /// <summary>The cells that were not measured.</summary>
    public int[] Gaps { get; init; } = [7];

    public IEnumerable<Vector3d> Points =>
        Enumerable
            .Range(0, Columns * Rows)
            .Select(cell => new Vector3d(cell % Columns * StepX, cell / Columns * StepY, this[cell / Columns, cell % Columns]));

    public double this[int row, int column] =>
        Gaps.Contains(row * Columns + column)
            ? double.NaN
            : Math.Round(0.5 * Math.Sin(0.9 * column + 0.3 * row + 0.2) + 0.3 * Math.Cos(1.3 * row) + 0.0137, 4);

    /// <summary>The heights times a factor, as text, row by row.</summary>
    public string[][] Cells(double factor = 1, string gap = "NaN") =>
        [.. Points.Select(p => double.IsNaN(p.Z) ? gap : (factor * p.Z).Text()).Chunk(Columns)];

    /// <summary>Fails unless the scan, which is in micrometres, is this map, wherever it lies.</summary>
    public void Check(Scan scan, string? what = null)
    {
        Assert.That((scan.GridSize, scan.MissingCount), Is.EqualTo(((Columns, Rows), Gaps.Length)), what);
        Assert.That((scan.Grid!.SpacingX, scan.Grid.SpacingY), Is.EqualTo((StepX, StepY)).Within(1e-5), what);
        IEnumerable<double> heights = Enumerable.Range(0, Columns * Rows).Select(cell => scan.Grid[cell / Columns, cell % Columns]);
        Assert.That(heights, Is.EqualTo(Points.Select(p => p.Z)).Within(1e-6), what);
    }
}

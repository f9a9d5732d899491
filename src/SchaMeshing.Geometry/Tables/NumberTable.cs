namespace SchaMeshing.Geometry;

/// <summary>A rectangle of numbers, row after row, with the lines that stood around it. A missing number, and text, are NaN.</summary>
internal sealed record NumberTable(int Columns, double[] Cells)
{
    /// <summary>Fewer values than this that happen to be 0, 1, 2 and so on are not taken for row or column numbers.</summary>
    public const int FewestNumbered = 8;

    public int Rows => Cells.Length / Columns;

    /// <summary>The lines above the numbers.</summary>
    public string[] Header { get; init; } = [];

    /// <summary>The lines below them.</summary>
    public string[] Footer { get; init; } = [];

    /// <summary>The character between its cells.</summary>
    public char Separator { get; init; } = ' ';

    /// <summary>Into how many blocks of one size, each of several rows, empty lines part it.</summary>
    public int Blocks { get; init; } = 1;

    /// <summary>The columns that hold text.</summary>
    public int[] TextColumns { get; init; } = [];

    /// <summary>The numbers of the line just above, if it is one cell short or has no number in its corner, like a row of x values.</summary>
    public double[]? TopAxis { get; init; }

    public double this[int row, int column] => Cells[row * Columns + column];

    public double[] Column(int column) => Batches.Map(Rows, row => this[row, column], Batches.Light);

    public bool HoldsNumbers(int column) => Enumerable.Range(0, Rows).Any(row => !double.IsNaN(this[row, column]));

    /// <summary>Whether a column counts the rows, from 0 or from 1.</summary>
    public bool NumbersRows(int column) =>
        Rows >= FewestNumbered
        && this[0, column] is 0 or 1
        && Enumerable.Range(0, Rows).All(row => this[row, column] == this[0, column] + row);
}

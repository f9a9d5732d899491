namespace SchaMeshing.Geometry;

/// <summary>Heights on a grid, row after row from the lowest y. One that is not finite is missing.</summary>
internal sealed record HeightMap(int Columns, int Rows, double SpacingX, double SpacingY, double[] Heights)
{
    /// <summary>The x and y of its first point.</summary>
    public Vector3d Corner { get; init; }

    public Vector3d this[int cell] => new(Corner.X + cell % Columns * SpacingX, Corner.Y + cell / Columns * SpacingY, Heights[cell]);

    /// <summary>The height at any column and row, where the map runs on beyond its pixels' edges as its mirror image.</summary>
    public double Mirrored(int column, int row)
    {
        static int Folded(int line, int count)
        {
            if (line >= 0 && line < count)
                return line;
            int inPair = (line % (2 * count) + 2 * count) % (2 * count);
            return Math.Min(inPair, 2 * count - 1 - inPair);
        }
        return Heights[Folded(row, Rows) * Columns + Folded(column, Columns)];
    }

    /// <summary>The points that are not missing, row after row.</summary>
    public Vector3d[] Measured()
    {
        var points = new Vector3d[Heights.Count(double.IsFinite)];
        int count = 0;
        for (int cell = 0; cell < Heights.Length; cell++)
            if (IsMeasured(cell))
                points[count++] = this[cell];
        return points;
    }

    /// <summary>The measured points that begin or end a row or a column. Their hull is that of all.</summary>
    public IEnumerable<Vector3d> Border()
    {
        var border = new List<Vector3d>();
        for (int row = 0; row < Rows; row++)
            AddEnds(border, row * Columns, step: 1, Columns);
        for (int column = 0; column < Columns; column++)
            AddEnds(border, column, step: Columns, Rows);
        return border;
    }

    /// <summary>Two triangles a cell, less those with a missing corner.</summary>
    public TriangleMesh Triangulated()
    {
        var corners = new List<int>();
        for (int cell = 0; cell < Heights.Length - Columns; cell++)
        {
            int right = cell + 1;
            int above = cell + Columns;
            int opposite = above + 1;
            bool endsRow = cell % Columns == Columns - 1;
            if (endsRow || !IsMeasured(cell) || !IsMeasured(opposite))
                continue;
            if (IsMeasured(right))
                corners.AddRange(cell, right, opposite);
            if (IsMeasured(above))
                corners.AddRange(cell, opposite, above);
        }
        int[] connectivity = [.. corners];
        int[] used = Numbering.Compact(connectivity, Heights.Length);
        return TriangleMesh.Own(Array.ConvertAll(used, cell => this[cell]), connectivity);
    }

    private bool IsMeasured(int cell) => double.IsFinite(Heights[cell]);

    /// <summary>Adds the first and the last measured point of a line of cells, if it has any.</summary>
    private void AddEnds(List<Vector3d> border, int start, int step, int count)
    {
        int first = 0;
        while (first < count && !IsMeasured(start + first * step))
            first++;
        if (first == count)
            return;
        int last = count - 1;
        while (!IsMeasured(start + last * step))
            last--;
        border.Add(this[start + first * step]);
        border.Add(this[start + last * step]);
    }
}

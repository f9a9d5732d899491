namespace SchaMeshing.Geometry;

/// <summary>Heights on a grid, row after row from y = 0. One that is not finite is missing.</summary>
internal sealed record HeightMap(int Columns, int Rows, double SpacingX, double SpacingY, double[] Heights)
{
    public Vector3d this[int cell] => new(cell % Columns * SpacingX, cell / Columns * SpacingY, Heights[cell]);

    public Vector3d[] Measured()
    {
        var points = new Vector3d[Heights.Count(double.IsFinite)];
        for (int cell = 0, i = 0; cell < Heights.Length; cell++)
            if (double.IsFinite(Heights[cell]))
                points[i++] = this[cell];
        return points;
    }

    /// <summary>The measured points that begin or end a row or a column. Their hull is that of all.</summary>
    public IEnumerable<Vector3d> Border()
    {
        IEnumerable<int> Ends(int start, int step, int count) =>
            Enumerable
                .Range(0, count)
                .Select(i => start + i * step)
                .Where(c => double.IsFinite(Heights[c]))
                .Take(1)
                .Concat(Enumerable.Range(1, count).Select(i => start + (count - i) * step).Where(c => double.IsFinite(Heights[c])).Take(1));
        return Enumerable
            .Range(0, Rows)
            .SelectMany(row => Ends(row * Columns, 1, Columns))
            .Concat(Enumerable.Range(0, Columns).SelectMany(column => Ends(column, Columns, Rows)))
            .Select(cell => this[cell]);
    }

    /// <summary>Two triangles a cell, less those with a missing corner.</summary>
    public TriangleMesh Triangulated()
    {
        var corners = new List<int>();
        for (int cell = 0; cell < Heights.Length - Columns; cell++)
        {
            if (cell % Columns == Columns - 1 || !double.IsFinite(Heights[cell] + Heights[cell + Columns + 1]))
                continue;
            if (double.IsFinite(Heights[cell + 1]))
                corners.AddRange(cell, cell + 1, cell + Columns + 1);
            if (double.IsFinite(Heights[cell + Columns]))
                corners.AddRange(cell, cell + Columns + 1, cell + Columns);
        }
        int[] table = [.. corners];
        return TriangleMesh.Own(Array.ConvertAll(Numbering.Compact(table, Heights.Length), cell => this[cell]), table);
    }
}

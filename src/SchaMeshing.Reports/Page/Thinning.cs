namespace SchaMeshing.Reports;

/// <summary>Makes a surface light enough to draw, by letting one vertex stand for all in a cell of a grid.</summary>
internal static class Thinning
{
    /// <summary>About how many triangles are left for each square of a cell's size that the surface covers.</summary>
    private const double TrianglesPerCell = 2.5;

    /// <summary>A cell size that leaves about so many triangles; 0 if there are no more than that.</summary>
    public static double CellFor(TriangleMesh mesh, int triangles)
    {
        if (mesh.TriangleCount <= triangles)
            return 0;
        double area = Enumerable.Range(0, mesh.TriangleCount).Sum(t => mesh[t].Area);
        return Math.Sqrt(TrianglesPerCell * area / triangles);
    }

    /// <summary>Also gives each remaining vertex's number in <paramref name="mesh"/>.</summary>
    public static TriangleMesh Run(TriangleMesh mesh, IEnumerable<int> triangles, double cell, out int[] sources)
    {
        var firstInCell = new Dictionary<Vector3d, int>();
        int Representative(int vertex)
        {
            if (!(cell > 0))
                return vertex;
            Vector3d inCells = mesh.Points[vertex] / cell;
            var key = new Vector3d(Math.Floor(inCells.X), Math.Floor(inCells.Y), Math.Floor(inCells.Z));
            return firstInCell.TryAdd(key, vertex) ? vertex : firstInCell[key];
        }

        // Keep the triangles whose corners lie in three cells.
        var corners = new List<int>();
        foreach (int t in triangles)
        {
            int a = Representative(mesh.Corners[3 * t]);
            int b = Representative(mesh.Corners[3 * t + 1]);
            int c = Representative(mesh.Corners[3 * t + 2]);
            if (a != b && b != c && c != a)
                corners.AddRange(a, b, c);
        }
        var thinned = TriangleMesh.Own(mesh.Points, [.. corners]);
        return thinned.Part(Enumerable.Range(0, thinned.TriangleCount), out sources);
    }
}

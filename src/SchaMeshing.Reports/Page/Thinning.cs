namespace SchaMeshing.Reports;

/// <summary>Makes a surface light enough to draw, by letting one vertex stand for all in a cell of a grid.</summary>
internal static class Thinning
{
    /// <summary>A cell size that leaves about so many triangles; 0 if there are no more than that.</summary>
    public static double CellFor(TriangleMesh mesh, int triangles) =>
        mesh.TriangleCount <= triangles ? 0 : Math.Sqrt(2.5 * Enumerable.Range(0, mesh.TriangleCount).Sum(t => mesh[t].Area) / triangles);

    /// <summary>Also gives each remaining vertex's number in <paramref name="mesh"/>.</summary>
    public static TriangleMesh Run(TriangleMesh mesh, IEnumerable<int> triangles, double cell, out int[] sources)
    {
        var (first, corners) = (new Dictionary<Vector3d, int>(), new List<int>());
        int Stand(int vertex) =>
            cell > 0
            && mesh.Points[vertex] / cell is var p
            && new Vector3d(Math.Floor(p.X), Math.Floor(p.Y), Math.Floor(p.Z)) is var key
            && !first.TryAdd(key, vertex)
                ? first[key]
                : vertex;
        foreach (int t in triangles)
        {
            (int a, int b, int c) = (Stand(mesh.Corners[3 * t]), Stand(mesh.Corners[3 * t + 1]), Stand(mesh.Corners[3 * t + 2]));
            if (a != b && b != c && c != a)
                corners.AddRange(a, b, c);
        }
        return TriangleMesh.Own(mesh.Points, [.. corners]).Part(Enumerable.Range(0, corners.Count / 3), out sources);
    }
}

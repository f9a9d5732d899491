namespace SchaMeshing.Geometry;

/// <summary>Finds and closes the open loops of a manifold mesh.</summary>
internal static class Holes
{
    /// <summary>The vertices of each rim in turn, with the surface on the left.</summary>
    public static List<int[]> Rims(TriangleMesh mesh, HalfEdges edges)
    {
        var next = new Dictionary<int, int>();
        for (int h = 0; h < mesh.Corners.Length; h++)
            if (edges.IsRim(h))
                next[mesh.Corners[h]] = mesh.Corners[HalfEdges.Next(h)];
        var rims = new List<int[]>();
        foreach (int start in next.Keys.Order().ToArray())
        {
            var rim = new List<int>();
            for (int v = start; next.Remove(v, out int following); v = following)
                rim.Add(v);
            if (rim.Count >= 3)
                rims.Add([.. rim]);
        }
        return rims;
    }

    public static double Perimeter(TriangleMesh mesh, int[] rim) =>
        rim.Select((v, i) => mesh.Points[v].DistanceTo(mesh.Points[rim[(i + 1) % rim.Length]])).Sum();

    /// <summary>Adds triangles, after the existing ones, that close the given rims. No vertex is added.</summary>
    public static TriangleMesh Fill(TriangleMesh mesh, HalfEdges edges, IEnumerable<int[]> rims)
    {
        List<int> corners = [.. mesh.Corners];
        foreach (int[] rim in rims)
            Polygons.Triangulate(mesh.Points, [.. Enumerable.Reverse(rim)], corners, edges.Edges);
        return TriangleMesh.Own(mesh.Points, [.. corners]);
    }
}

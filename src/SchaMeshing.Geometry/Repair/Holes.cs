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

        // Walk each loop from its lowest vertex, using up the links.
        var rims = new List<int[]>();
        int[] starts = [.. next.Keys.Order()];
        foreach (int start in starts)
        {
            var rim = new List<int>();
            int v = start;
            while (next.Remove(v, out int following))
            {
                rim.Add(v);
                v = following;
            }
            if (rim.Count >= 3)
                rims.Add([.. rim]);
        }
        return rims;
    }

    public static double Perimeter(TriangleMesh mesh, int[] rim) =>
        rim.Select((v, i) => mesh.Points[v].DistanceTo(mesh.Points[rim[(i + 1) % rim.Length]])).Sum();

    /// <summary>The area that a rim encloses, as seen from where that is largest.</summary>
    public static double ProjectedArea(TriangleMesh mesh, int[] rim)
    {
        Vector3d sum = default;
        for (int i = 0; i < rim.Length; i++)
            sum += new Triangle(mesh.Points[rim[0]], mesh.Points[rim[i]], mesh.Points[rim[(i + 1) % rim.Length]]).AreaVector;
        return sum.Length;
    }

    /// <summary>Adds triangles, after the existing ones, that close the given rims. No vertex is added.</summary>
    public static TriangleMesh Fill(TriangleMesh mesh, HalfEdges edges, IEnumerable<int[]> rims)
    {
        List<int> corners = [.. mesh.Corners];
        foreach (int[] rim in rims)
            Polygons.Triangulate(mesh.Points, [.. Enumerable.Reverse(rim)], corners, edges.Edges);
        return TriangleMesh.Own(mesh.Points, [.. corners]);
    }
}

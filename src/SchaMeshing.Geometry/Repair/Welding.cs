namespace SchaMeshing.Geometry;

/// <summary>Joins the vertices of a triangle soup.</summary>
internal static class Welding
{
    /// <summary>An open edge shorter than this share of the tolerance is a defect, and does not limit the reach of its ends.</summary>
    private const double NegligibleEdge = 0.01;

    /// <summary>The tolerances that are tried in turn, as shares of the diagonal.</summary>
    private static ReadOnlySpan<double> Tolerances => [1e-7, 1e-5, 1e-4];

    /// <summary>
    /// Joins equal vertices, and then vertices on open edges within a rising tolerance. Vertices inside a closed surface
    /// are never moved, so small true features survive. Adds to <paramref name="notes"/> what it changed.
    /// </summary>
    public static TriangleMesh Weld(TriangleMesh soup, List<string> notes)
    {
        TriangleMesh mesh = JoinEqual(soup);
        int distinctCount = mesh.Points.Length;

        double diagonal = mesh.Bounds.Diagonal;
        double widestUsed = 0;
        int[] open = OpenHalfEdges(mesh);
        foreach (double share in Tolerances)
        {
            double tolerance = share * diagonal;
            DisjointSets? clusters = RimClusters(mesh, open, tolerance);
            if (clusters is null)
                continue;
            mesh = Merged(mesh, clusters.Root);
            open = OpenHalfEdges(mesh);
            widestUsed = tolerance;
        }

        int welded = distinctCount - mesh.Points.Length;
        if (widestUsed > 0)
            notes.Add(Phrase.Of($"welded {Phrase.Count(welded, "vertex", "vertices")} within {widestUsed:G2}"));
        int dropped = soup.TriangleCount - mesh.TriangleCount;
        if (dropped > 0)
            notes.Add($"dropped {Phrase.Count(dropped, "degenerate facet")}");
        return mesh;
    }

    private static TriangleMesh JoinEqual(TriangleMesh soup)
    {
        var distinct = new DistinctPoints(soup.Points.Length);
        var firstOfNumber = new List<int>(soup.Points.Length);
        var first = new int[soup.Points.Length];
        for (int v = 0; v < first.Length; v++)
        {
            Watch.Advance(v, first.Length);
            int number = distinct.Add(soup.Points[v]);
            if (number == firstOfNumber.Count)
                firstOfNumber.Add(v);
            first[v] = firstOfNumber[number];
        }
        return Merged(soup, v => first[v]);
    }

    private static int[] OpenHalfEdges(TriangleMesh mesh) =>
        Numbering.Marked(Batches.Map(mesh.Corners.Length, new HalfEdges(mesh).IsRim, Batches.Light));

    /// <summary>The vertices on open edges that are within each other's reach; null if no two are.</summary>
    private static DisjointSets? RimClusters(TriangleMesh mesh, int[] open, double tolerance)
    {
        int[] ends = [.. Array.ConvertAll(open, h => mesh.Corners[h]), .. Array.ConvertAll(open, h => mesh.Corners[HalfEdges.Next(h)])];
        int[] rim = Numbering.Compact(ends, mesh.Points.Length);
        double[] reaches = Reaches(Array.ConvertAll(rim, v => mesh.Points[v]), ends, tolerance);
        var tree = new BoxTree(Array.ConvertAll(rim, v => Bounds.Empty.With(mesh.Points[v])));
        DisjointSets? clusters = null;
        var near = new List<int>();
        for (int k = 0; k < rim.Length; k++)
        {
            Watch.Check();
            int v = rim[k];
            double reach = reaches[k];
            tree.Near(Bounds.Around(mesh.Points[v], reach), near);
            foreach (int i in near)
            {
                int other = rim[i];
                if (other != v && mesh.Points[other].DistanceTo(mesh.Points[v]) <= reach)
                {
                    clusters ??= new DisjointSets(mesh.Points.Length);
                    clusters.Join(v, other);
                }
            }
        }
        return clusters;
    }

    /// <summary>A vertex never reaches further than a third of its shortest open edge, or fine rims would shrink to nothing.</summary>
    /// <param name="points">The vertices on open edges.</param>
    /// <param name="ends">The start of each open edge among those, and then the end of each.</param>
    /// <param name="tolerance">The furthest reach.</param>
    private static double[] Reaches(Vector3d[] points, int[] ends, double tolerance)
    {
        var reaches = new double[points.Length];
        Array.Fill(reaches, tolerance);
        int edges = ends.Length / 2;
        for (int edge = 0; edge < edges; edge++)
        {
            int a = ends[edge];
            int b = ends[edges + edge];
            double length = points[a].DistanceTo(points[b]);
            double limit = length < NegligibleEdge * tolerance ? tolerance : length / 3;
            reaches[a] = Math.Min(reaches[a], limit);
            reaches[b] = Math.Min(reaches[b], limit);
        }
        return reaches;
    }

    /// <summary>With each vertex replaced by its target, and without the triangles that this collapses.</summary>
    private static TriangleMesh Merged(TriangleMesh mesh, Func<int, int> target)
    {
        int[] corners = Array.ConvertAll(mesh.Corners, v => target(v));
        bool HasThreeVertices(int t)
        {
            int a = corners[3 * t];
            int b = corners[3 * t + 1];
            int c = corners[3 * t + 2];
            return a != b && b != c && c != a;
        }

        var merged = TriangleMesh.Own(mesh.Points, corners);
        bool isAnyCollapsed = Batches.Map(mesh.TriangleCount, HasThreeVertices, Batches.Light).Contains(false);
        return isAnyCollapsed ? merged.Filtered(HasThreeVertices) : merged.Compacted(out _);
    }
}

namespace SchaMeshing;

/// <summary>
/// Cuts the skin of a slender solid in two along its own edges, so that two Gmsh processes can fill it at once. Each cut is closed
/// by a fan around a new inner node, which both halves share.
/// </summary>
internal static class Halves
{
    /// <summary>The elements on a fan with a triangle of less quality could not be improved enough afterwards.</summary>
    private const double LeastFanQuality = 0.07;

    /// <summary>So often, a triangle with two neighbours in the other half goes over to it. That takes the teeth off a cut.</summary>
    private const int Smoothings = 3;

    /// <summary>Two closed skins, whose points are the given ones and then the fans' centres. Null if fans cannot close the cuts well.</summary>
    public static TriangleMesh[]? Of(TriangleMesh skin)
    {
        int[] twins = new HalfEdges(skin).Twins();
        if (twins.Contains(-1))
            return null;
        bool[] isLow = Sides(skin, twins);
        List<Vector3d> points = [.. skin.Points];
        List<int> low = CornersWhere(skin, t => isLow[t]);
        List<int> high = CornersWhere(skin, t => !isLow[t]);

        // Close each loop of the cut.
        foreach (int[] loop in Loops(skin, h => isLow[h / 3] && !isLow[twins[h] / 3]))
        {
            Vector3d centre = loop.Aggregate(default(Vector3d), (sum, h) => sum + skin.Points[skin.Corners[h]]) / loop.Length;
            if (!SuitsFan(skin, loop, centre))
                return null;
            foreach (int h in loop)
            {
                int from = skin.Corners[h];
                int to = skin.Corners[HalfEdges.Next(h)];
                low.AddRange(to, from, points.Count);
                high.AddRange(from, to, points.Count);
            }
            points.Add(centre);
        }

        Vector3d[] shared = [.. points];
        TriangleMesh[] halves = [TriangleMesh.Own(shared, [.. low]), TriangleMesh.Own(shared, [.. high])];
        return Batches.Map(halves.Length, i => IsOneShell(halves[i]), batch: 1).Contains(false) ? null : halves;
    }

    /// <summary>Whether each triangle lies before the median one, along the skin's longest extent.</summary>
    private static bool[] Sides(TriangleMesh skin, int[] twins)
    {
        int axis = skin.Bounds.LongestAxis;
        double[] places = Batches.Map(skin.TriangleCount, t => skin[t].Centroid[axis], Batches.Light);
        double median = places.Order().ElementAt(places.Length / 2);
        bool[] isLow = Array.ConvertAll(places, place => place < median);
        int Differs(int h) => isLow[h / 3] != isLow[twins[h] / 3] ? 1 : 0;
        for (int round = 0; round < Smoothings; round++)
        {
            for (int t = 0; t < isLow.Length; t++)
                isLow[t] ^= Differs(3 * t) + Differs(3 * t + 1) + Differs(3 * t + 2) >= 2;
        }
        return isLow;
    }

    private static List<int> CornersWhere(TriangleMesh skin, Func<int, bool> isChosen)
    {
        var corners = new List<int>();
        for (int t = 0; t < skin.TriangleCount; t++)
            if (isChosen(t))
                corners.AddRange(skin.Corners.AsSpan(3 * t, 3));
        return corners;
    }

    /// <summary>The half-edges of the cut, in connected groups.</summary>
    private static IEnumerable<int[]> Loops(TriangleMesh skin, Func<int, bool> isOnCut)
    {
        int[] cut = [.. Enumerable.Range(0, skin.Corners.Length).Where(isOnCut)];
        var loops = new DisjointSets(skin.Points.Length);
        foreach (int h in cut)
            loops.Join(skin.Corners[h], skin.Corners[HalfEdges.Next(h)]);
        return cut.GroupBy(h => loops.Root(skin.Corners[h])).Select(loop => loop.ToArray());
    }

    /// <summary>A fan is inside the solid if its centre lies behind every facet near it, which a bore or a notch would prevent.</summary>
    private static bool SuitsFan(TriangleMesh skin, int[] loop, Vector3d centre)
    {
        Triangle[] fan = Array.ConvertAll(loop, h => new Triangle(skin[h / 3][h % 3], skin[h / 3][(h + 1) % 3], centre));
        Bounds box = fan.Aggregate(Bounds.Empty, (all, triangle) => all.With(triangle.Bounds));
        bool FacesCentre(Triangle facet) => facet.Bounds.Overlaps(box) && facet.AreaVector.Dot(centre - facet.A) >= 0;
        return fan.All(triangle => triangle.Quality >= LeastFanQuality) && !skin.Triangles().Any(FacesCentre);
    }

    /// <summary>Gmsh would take a second shell for a void.</summary>
    private static bool IsOneShell(TriangleMesh half)
    {
        var edges = new HalfEdges(half);
        edges.Pieces(out int count);
        return count == 1 && edges.IsClosed;
    }
}

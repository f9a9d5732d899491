using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Closes the cracks where two faces of a tessellation divide their common edge differently: each takes the other's vertices.</summary>
internal sealed class RimStitching
{
    /// <summary>A vertex belongs into a rim edge if it is within this share of its length, which is the sag of an arc of 45°.</summary>
    private const double MaxSag = 0.1;

    /// <summary>The vertices that go into each rim edge, in any order.</summary>
    private readonly Dictionary<(int From, int To), List<int>> insertions = [];
    private readonly Vector3d[] points;
    private readonly List<int> corners = [];
    private readonly List<int> sources = [];

    private RimStitching(Vector3d[] points) => this.points = points;

    /// <param name="mesh">Welded.</param>
    /// <param name="widest">No wider crack is closed.</param>
    /// <param name="sources">For each triangle of the result, the one that it is a part of.</param>
    public static TriangleMesh Run(TriangleMesh mesh, double widest, out int[] sources)
    {
        var stitching = new RimStitching(mesh.Points);
        var edges = new HalfEdges(mesh);
        IEnumerable<int> onRim = Enumerable.Range(0, mesh.Corners.Length).Where(edges.IsRim);
        (int From, int To)[] rim = [.. onRim.Select(h => (mesh.Corners[h], mesh.Corners[HalfEdges.Next(h)]))];
        foreach (int vertex in rim.SelectMany(edge => new[] { edge.From, edge.To }).Distinct())
            stitching.Assign(vertex, rim, widest);

        for (int t = 0; t < mesh.TriangleCount; t++)
            stitching.Add(mesh.Corners[(3 * t)..(3 * t + 3)], t);
        sources = [.. stitching.sources];
        return TriangleMesh.Own(mesh.Points, [.. stitching.corners]);
    }

    /// <summary>Gives a vertex to the nearest rim edge that passes it.</summary>
    private void Assign(int vertex, (int From, int To)[] rim, double widest)
    {
        (int From, int To)? nearest = null;
        double least = widest;
        foreach ((int from, int to) in rim.Where(edge => edge.From != vertex && edge.To != vertex))
        {
            Vector3d along = points[to] - points[from];
            double share = (points[vertex] - points[from]).Dot(along) / along.LengthSquared;
            double distance = points[vertex].DistanceTo(points[from] + share * along);
            if (share is not (> 0 and < 1) || distance >= Math.Min(least, MaxSag * along.Length))
                continue;
            nearest = (from, to);
            least = distance;
        }
        if (nearest is not { } edge)
            return;
        insertions.TryAdd(edge, []);
        insertions[edge].Add(vertex);
    }

    /// <summary>Adds a triangle, as a fan wherever a side has taken vertices.</summary>
    private void Add(int[] triangle, int source)
    {
        for (int side = 0; side < 3; side++)
        {
            int from = triangle[side];
            int to = triangle[(side + 1) % 3];
            if (!insertions.Remove((from, to), out List<int>? inserted))
                continue;
            int[] chain = [from, .. inserted.OrderBy(vertex => points[vertex].DistanceTo(points[from])), to];
            for (int i = 1; i < chain.Length; i++)
                Add([chain[i - 1], chain[i], triangle[(side + 2) % 3]], source);
            return;
        }
        if (!RimWelding.HasThreeCorners(triangle))
            return;
        corners.AddRange(triangle);
        sources.Add(source);
    }
}

namespace SchaMeshing.Geometry;

/// <summary>
/// Smooths away the small self-crossings of one body, such as the tangles and spikes of a scan. Only vertices move, so the
/// triangles keep their numbers and their faces. It repairs all of a body's crossings or none.
/// </summary>
internal sealed class CrossingRepair
{
    /// <summary>A crossing is small if no vertex has to move further than this share of the body's diagonal.</summary>
    private const double MostMove = 0.02;

    /// <summary>The triangles that change may have this share of the body's area.</summary>
    private const double MostArea = 0.05;

    /// <summary>The volume may change by this share, a quarter of what a mesh may be off.</summary>
    private const double MostVolume = 0.001;

    /// <summary>A sweep takes a vertex this share of the way to the mean of its neighbours. All of the way, it could swing.</summary>
    private const double Damping = 0.5;

    /// <summary>Crossings that outlast this many sweeps get another ring of vertices smoothed with them.</summary>
    private const int SweepsPerRing = 6;
    private const int MaxSweeps = 4 * SweepsPerRing;

    private readonly TriangleMesh original;
    private readonly int[] body;
    private readonly double rounding;
    private readonly double moveLimit;

    /// <summary>The same triangles, on points that are moved in place.</summary>
    private readonly TriangleMesh smoothed;

    /// <summary>The half-edges that leave each vertex.</summary>
    private readonly Groups leaving;
    private readonly HashSet<int> moved = [];

    private CrossingRepair(TriangleMesh mesh, int[] body, double rounding)
    {
        original = mesh;
        this.body = body;
        this.rounding = rounding;
        moveLimit = MostMove * BoundsOf(body).Diagonal;
        smoothed = TriangleMesh.Own([.. mesh.Points], mesh.Corners);
        leaving = new Groups(mesh.Corners, mesh.Points.Length);
    }

    /// <summary>The mesh without the <paramref name="crossings"/> of a body's triangles; null if they are not small.</summary>
    public static TriangleMesh? Run(TriangleMesh mesh, int[] body, Crossing[] crossings, double rounding)
    {
        double mostArea = MostArea * body.Sum(t => mesh[t].Area);
        if (SelfCrossings.Area(mesh, crossings) > mostArea)
            return null;
        var repair = new CrossingRepair(mesh, body, rounding);
        if (!repair.Smooth(crossings))
            return null;

        // The sweeps looked only near the crossings.
        double changedArea = repair.TrianglesAround(repair.moved).Sum(t => mesh[t].Area);
        double volumeChange = Math.Abs(repair.smoothed.Volume(body) / mesh.Volume(body) - 1);
        bool isSmall = changedArea <= mostArea && volumeChange <= MostVolume;
        return isSmall && SelfCrossings.Among(repair.smoothed, body, rounding).Length == 0 ? repair.smoothed : null;
    }

    /// <summary>Returns whether the crossings went, with no vertex moved too far.</summary>
    private bool Smooth(Crossing[] crossings)
    {
        int[] near = TrianglesNear(crossings);
        for (int sweep = 0; sweep < MaxSweeps; sweep++)
        {
            int[] vertices = VerticesOf(crossings.SelectMany(crossing => crossing.Triangles));
            for (int ring = 0; ring < sweep / SweepsPerRing; ring++)
                vertices = VerticesOf(TrianglesAround(vertices));
            if (!Sweep(vertices))
                return false;
            crossings = SelfCrossings.Among(smoothed, near, rounding);
            if (crossings.Length == 0)
                return true;
        }
        return false;
    }

    /// <summary>One step of Laplacian smoothing. Returns whether all stayed within the limit.</summary>
    private bool Sweep(int[] vertices)
    {
        Vector3d[] points = smoothed.Points;
        foreach (int v in vertices)
        {
            Vector3d sum = default;
            foreach (int h in leaving[v])
                sum += points[original.Corners[HalfEdges.Next(h)]];
            points[v] += Damping * (sum / leaving[v].Count - points[v]);
            moved.Add(v);
        }
        return vertices.All(v => points[v].DistanceTo(original.Points[v]) <= moveLimit);
    }

    /// <summary>The body's triangles that a crossing one could meet as it moves.</summary>
    private int[] TrianglesNear(Crossing[] crossings)
    {
        var tree = new TriangleTree([.. crossings.SelectMany(crossing => crossing.Triangles).Distinct().Select(t => original[t])]);
        bool IsNear(Triangle triangle)
        {
            double reach = 2 * moveLimit + triangle.LongestEdge;
            return tree.Distance(triangle.Centroid, reach) < reach;
        }

        return [.. body.Where(t => IsNear(original[t]))];
    }

    private int[] VerticesOf(IEnumerable<int> triangles) =>
        [.. triangles.SelectMany(HalfEdges.Sides).Select(h => original.Corners[h]).Distinct().Order()];

    private IEnumerable<int> TrianglesAround(IEnumerable<int> vertices) =>
        vertices.SelectMany(v => leaving[v]).Select(h => h / 3).Distinct();

    private Bounds BoundsOf(int[] triangles) => triangles.Aggregate(Bounds.Empty, (box, t) => box.With(original[t].Bounds));
}

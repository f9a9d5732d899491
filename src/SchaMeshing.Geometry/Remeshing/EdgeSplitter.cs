namespace SchaMeshing.Geometry;

/// <summary>The step of the <see cref="Remesher"/> that splits long edges, and takes their new vertices onto the donor.</summary>
internal sealed class EdgeSplitter(WorkingSurface work)
{
    /// <summary>An edge between two coarse vertices can cross a fine region, so above this stretch its midpoint is asked too.</summary>
    private const double SuspectStretch = 0.9;

    /// <summary>Such an edge is split if it is this many times as long as the size at its midpoint.</summary>
    private const double LongAtMidpoint = 1.6;

    /// <summary>A vertex that would have to go more edge lengths than this is in a fold, and takes the closest point that there is.</summary>
    private const double StrayReach = 2;

    private readonly EditableSurface surface = work.Surface;
    private readonly MeshGeometry geometry = work.Geometry;
    private readonly List<double> sizes = work.Sizes;

    /// <summary>The vertices that were left off the donor when they were made, and where.</summary>
    private readonly List<(int Vertex, Vector3d Position)> strays = [];

    private List<Vector3d> Points => surface.Points;

    /// <summary>Returns whether any edge was split.</summary>
    public bool SplitLongEdges()
    {
        bool any = false;
        int[] candidates = work.Edges(stretch => stretch > SuspectStretch, EdgeOrder.LongestFirst);
        foreach (int h in candidates)
        {
            Watch.Check();
            if (IsFrozen(h) || !IsLong(h))
                continue;

            double reach = WorkingSurface.LongestMove * surface.Length(h);
            bool waits = surface.Curve(h) < 0 && work.NeedleFaces.Contains(surface.Face(h));
            int v = surface.Split(h, surface.Midpoint(h));
            if (waits || !TryProject(v, reach))
                strays.Add((v, Points[v]));
            sizes.Add(work.SizeAt(v));
            any = true;
        }
        return any;
    }

    /// <summary>Takes onto the donor the vertices that splitting had to leave off it, and that no relaxing has moved since.</summary>
    public void ProjectStrays()
    {
        // None moves until all know where to, since each finds its side of a thin wall by the triangles around it.
        var targets = new List<(int Vertex, Vector3d Position)>();
        foreach ((int v, Vector3d placed) in strays)
        {
            if (surface.Leaving(v) < 0 || Points[v] != placed)
                continue;
            targets.Add((v, work.Project(v, placed)));
        }
        foreach ((int v, Vector3d target) in targets)
        {
            bool jumps = target.DistanceTo(Points[v]) > StrayReach * sizes[v] && !surface.IsOnCurve(v);
            Points[v] = jumps ? geometry.OnFace(surface.Face(surface.Leaving(v)), Points[v], facing: default).Position : target;
            sizes[v] = work.SizeAt(v);
        }
        strays.Clear();
        work.NeedleFaces.Clear();
    }

    private bool IsFrozen(int h) => surface.Face(h) == work.FrozenFace || surface.Face(surface.Twin(h)) == work.FrozenFace;

    /// <summary>Takes a new vertex onto the donor, unless that is too far or would fold a triangle.</summary>
    private bool TryProject(int v, double reach)
    {
        Vector3d target = work.Project(v, Points[v]);
        double move = target.DistanceTo(Points[v]);
        if (move > 0 && (move >= reach || work.LeastQuality(v, target) <= 0))
            return false;
        Points[v] = target;
        return true;
    }

    private bool IsLong(int h)
    {
        double stretch = work.Stretch(h);
        if (stretch > WorkingSurface.LongStretch)
            return true;
        if (stretch <= SuspectStretch)
            return false;
        Vector3d midpoint = surface.Midpoint(h);
        double length = surface.Length(h);
        return work.Field.MayBeUnder(midpoint, length / LongAtMidpoint) && length > LongAtMidpoint * work.SizeAt(midpoint, surface.Face(h));
    }
}

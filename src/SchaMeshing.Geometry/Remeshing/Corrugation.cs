namespace SchaMeshing.Geometry;

/// <summary>
/// The pleats of a surface mesh. A twisted face that was exported as long facets, such as a thread's flank, is a row of creases
/// that meet at a few degrees. They are the exporter's and not the part's, and force needles at any edge length. Creases that
/// run side by side, as at a step or a groove, are edges of the part.
/// </summary>
internal sealed class Corrugation
{
    /// <summary>Faces whose normals differ by more than this, 25°, meet at a crease.</summary>
    private const double CreaseAngle = 25 * Math.PI / 180;

    /// <summary>Two creases that meet at less than this, 15°, make the tip of a pleat.</summary>
    private const double TipAngle = 15 * Math.PI / 180;

    /// <summary>Fewer tips are cusps of the part itself.</summary>
    private const int LeastTips = 24;

    /// <summary>Needles between pleats that are a smaller share of the triangles leave the 1st percentile of quality alone.</summary>
    private const double NotableShare = 0.005;

    private readonly EditableSurface surface;

    // By vertex: whether it lies on the crease of a pleat, and whether on an edge of the part.
    private readonly bool[] isOnPleat;
    private readonly bool[] isOnEdge;
    private readonly int tipCount;

    private Corrugation(FacedSurface source, EditableSurface surface)
    {
        this.surface = surface;
        Vector3d NormalBeside(int h) => source.Normals[FacedSurface.CornerEntry(h) + 3];
        bool IsCrease(int h) => NormalBeside(h).AngleTo(NormalBeside(surface.Twin(h))) > CreaseAngle;
        int[] creaseStarts = Batches.Map(surface.HalfEdgeSlots, h => IsCrease(h) ? surface.From(h) : -1);
        var leaving = new Groups(creaseStarts, surface.Points.Count);

        // The creases that end in a tip are those of pleats.
        DisjointSets creases = Chained(leaving);
        int[] atTips = [.. Enumerable.Range(0, leaving.Count).SelectMany(v => leaving[v].Where(h => MakesTip(h, leaving[v])))];
        HashSet<int> pleats = [.. atTips.Select(creases.Root)];
        tipCount = atTips.Length / 2;

        // Where more than two creases meet, pleats end on an edge of the part.
        isOnPleat = new bool[leaving.Count];
        isOnEdge = new bool[leaving.Count];
        for (int v = 0; v < leaving.Count; v++)
        {
            int pleatCount = leaving[v].Count(h => pleats.Contains(creases.Root(h)));
            isOnPleat[v] = pleatCount > 0;
            isOnEdge[v] = leaving[v].Count > Math.Min(pleatCount, 2);
        }
    }

    /// <summary>Null unless the pleats force a notable number of triangles under the given quality.</summary>
    /// <param name="source">The surface, with its true normals.</param>
    /// <param name="surface">Its flat triangles, not yet edited.</param>
    /// <param name="poorQuality">The quality of a needle.</param>
    public static Corrugation? Of(FacedSurface source, EditableSurface surface, double poorQuality)
    {
        var corrugation = new Corrugation(source, surface);
        int needles = surface.Living.Count(t => corrugation.IsPleat(t) && surface.Triangle(t).Quality < poorQuality);
        return corrugation.tipCount >= LeastTips && needles > NotableShare * surface.TriangleSlots ? corrugation : null;
    }

    /// <summary>Whether a triangle has two or three corners on the creases of pleats.</summary>
    public bool IsPleat(int t) => HalfEdges.Sides(t).Count(h => isOnPleat[surface.From(h)]) >= 2;

    /// <summary>Whether collapsing a half-edge would take a vertex off an edge of the part.</summary>
    public bool LeavesEdge(int h) => isOnEdge[surface.From(h)] && !isOnEdge[surface.To(h)];

    /// <summary>Whether a half-edge may run along an edge of the part.</summary>
    public bool FollowsEdge(int h) => isOnEdge[surface.From(h)] && isOnEdge[surface.To(h)];

    /// <summary>Joins the half-edges of each crease, which runs on through a vertex that has just two and no sharp turn.</summary>
    private DisjointSets Chained(Groups leaving)
    {
        var creases = new DisjointSets(surface.HalfEdgeSlots);
        for (int v = 0; v < leaving.Count; v++)
        {
            foreach (int h in leaving[v])
                creases.Join(h, surface.Twin(h));
            if (leaving[v] is [int a, int b] && Along(a).AngleTo(-Along(b)) < FaceSplitter.SharpAngle)
                creases.Join(a, b);
        }
        return creases;
    }

    private bool MakesTip(int h, ArraySegment<int> others) => others.Any(other => other != h && Along(h).AngleTo(Along(other)) < TipAngle);

    private Vector3d Along(int h) => surface.Points[surface.To(h)] - surface.Points[surface.From(h)];
}

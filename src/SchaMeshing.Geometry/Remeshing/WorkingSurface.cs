using System.Runtime.CompilerServices;
using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

internal enum EdgeOrder
{
    ShortestFirst,
    LongestFirst,
}

/// <summary>What the steps of the <see cref="Remesher"/> share: the surface that they change, its donor, and its wanted sizes.</summary>
/// <remarks>An edge's stretch is its length over the mean of the wanted sizes at its ends.</remarks>
internal sealed class WorkingSurface
{
    /// <summary>An edge with more stretch is split. The value is Botsch and Kobbelt's.</summary>
    public const double LongStretch = 4.0 / 3;

    /// <summary>An edge with less stretch is collapsed. The value is Botsch and Kobbelt's.</summary>
    public const double ShortStretch = 0.8;

    /// <summary>
    /// A vertex moves onto the donor by less than this share of an edge. One in a fold faces the wrong way, and would land on the
    /// far side of the part, from where splitting its edges would never end.
    /// </summary>
    public const double LongestMove = 0.75;

    /// <summary>A face is cut up before it is projected if it has a triangle of less quality with an edge of more stretch.</summary>
    private const double NeedleQuality = 0.2;
    private const double NeedleLength = 4;

    private readonly bool[] isFixed;

    /// <summary>The edges around that face; null if there is none.</summary>
    private readonly TriangleTree? frozenRim;

    public WorkingSurface(MeshGeometry geometry, SizeField field, int frozenFace)
    {
        FrozenFace = frozenFace;
        Geometry = geometry;
        Field = field;
        Surface = geometry.Editable();
        frozenRim = frozenFace < 0 ? null : RimOf(frozenFace);
        Sizes = [.. Batches.Map(Points.Count, SizeAt)];
        isFixed = [.. geometry.Features.IsCorner];
        for (int h = 0; h < Surface.HalfEdgeSlots; h++)
            isFixed[Surface.From(h)] |= Surface.Face(h) == frozenFace;
        FindNeedleFaces();
    }

    public MeshGeometry Geometry { get; }

    public EditableSurface Surface { get; }

    public SizeField Field { get; }

    /// <summary>The field's value at each vertex.</summary>
    public List<double> Sizes { get; }

    /// <summary>The face whose triangles stay as they are, or −1. Its vertices are fixed, as corners are.</summary>
    public int FrozenFace { get; }

    /// <summary>
    /// The faces whose new vertices stay off the donor for now. Moved one by one, they would tip the needles around them; once
    /// the triangles are well shaped, all can move together.
    /// </summary>
    public HashSet<int> NeedleFaces { get; } = [];

    private List<Vector3d> Points => Surface.Points;

    /// <summary>For a vertex where it is now. On the edge of a face, the faces agree.</summary>
    public double SizeAt(int v) => SizeAt(Points[v], Surface.Leaving(v) < 0 ? -1 : Surface.Face(Surface.Leaving(v)));

    /// <summary>Beside a frozen edge the size cannot be far below its length, or splitting would go on for ever towards it.</summary>
    public double SizeAt(Vector3d p, int face)
    {
        double size = Field.On(face, p);
        if (frozenRim is null)
            return size;
        Hit nearest = frozenRim.Closest(p);
        return Math.Max(size, ShortStretch * frozenRim.Triangles[nearest.Triangle].LongestEdge - nearest.Distance / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Stretch(int a, int b) => 2 * Points[a].DistanceTo(Points[b]) / (Sizes[a] + Sizes[b]);

    public double Stretch(int h) => Stretch(Surface.From(h), Surface.To(h));

    public bool IsFixed(int v) => v < isFixed.Length && isFixed[v];

    /// <summary>One half-edge of each edge whose stretch is chosen.</summary>
    public int[] Edges(Func<double, bool> chosen, EdgeOrder order)
    {
        var isChosen = new bool[Surface.HalfEdgeSlots];
        Batches.Run(isChosen.Length, Batches.Light, (start, end) =>
        {
            for (int h = start; h < end; h++)
                isChosen[h] = Surface.IsAlive(h) && Surface.Twin(h) >= h && chosen(Stretch(h));
        });

        var edges = new List<int>();
        var keys = new List<double>();
        for (int h = 0; h < isChosen.Length; h++)
        {
            if (!isChosen[h])
                continue;
            edges.Add(h);
            keys.Add(order == EdgeOrder.ShortestFirst ? Surface.Length(h) : -Surface.Length(h));
        }
        int[] sorted = [.. edges];
        Array.Sort([.. keys], sorted);
        return sorted;
    }

    /// <summary>The closest point on the vertex's curve, or on its face if it has no curve.</summary>
    public Vector3d Project(int v, Vector3d p)
    {
        Vector3d normal = default;
        foreach (int spoke in Surface.Around(v))
        {
            if (Surface.Curve(spoke) >= 0)
                return Geometry.OnCurve(Surface.Curve(spoke), p);
            normal += Surface.Triangle(spoke / 3).AreaVector;
        }
        return Geometry.OnFace(Surface.Face(Surface.Leaving(v)), p, normal).Position;
    }

    /// <summary>The worst triangle around the vertex if it moved there; negative if one would fold.</summary>
    public double LeastQuality(int v, Vector3d at)
    {
        double least = 1;
        foreach (int spoke in Surface.Around(v))
        {
            Triangle moved = Surface.Moved(spoke, at);
            bool folds = moved.AreaVector.Dot(Surface.Triangle(spoke / 3).AreaVector) < 0;
            least = Math.Min(least, folds ? -1 : moved.Quality);
        }
        return least;
    }

    /// <summary>The greatest <see cref="MeshGeometry.Misfit"/> around the vertex if it moved there.</summary>
    public double WorstMisfit(int v, Vector3d at)
    {
        double worst = 0;
        foreach (int spoke in Surface.Around(v))
            worst = Math.Max(worst, Geometry.Misfit(Surface.Face(spoke), Surface.Moved(spoke, at)));
        return worst;
    }

    private void FindNeedleFaces()
    {
        foreach (int t in Surface.Living.Where(t => !Geometry.IsPlane(Surface.Face(3 * t))))
            if (Surface.Triangle(t).Quality < NeedleQuality && Sides(t).Any(h => Stretch(h) > NeedleLength))
                NeedleFaces.Add(Surface.Face(3 * t));
    }

    private TriangleTree RimOf(int face)
    {
        bool IsOnRim(int h) => Surface.Face(h) == face && Surface.Face(Surface.Twin(h)) != face;
        IEnumerable<int> rim = Enumerable.Range(0, Surface.HalfEdgeSlots).Where(IsOnRim);
        return new TriangleTree([.. rim.Select(h => Triangle.Segment(Points[Surface.From(h)], Points[Surface.To(h)]))]);
    }
}

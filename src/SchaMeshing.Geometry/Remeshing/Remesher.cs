using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>
/// Isotropic remeshing after Botsch and Kobbelt (2004): split long edges, collapse short ones, flip and relax. Corners stay,
/// vertices on feature curves slide along them, and every vertex stays on its face of the donor.
/// </summary>
/// <remarks>An edge's stretch is its length over the mean of the wanted sizes at its ends.</remarks>
internal sealed class Remesher
{
    // How often each step is repeated, at most.
    private const int Rounds = 6;
    private const int SplitPasses = 40;
    private const int CollapsePasses = 10;
    private const int RelaxSweeps = 2;

    /// <summary>An edge with more stretch is split. The value is Botsch and Kobbelt's.</summary>
    private const double LongStretch = 4.0 / 3;

    /// <summary>An edge with less stretch is collapsed. The value is Botsch and Kobbelt's.</summary>
    private const double ShortStretch = 0.8;

    /// <summary>An edge between two coarse vertices can cross a fine region, so above this stretch its midpoint is asked too.</summary>
    private const double SuspectStretch = 0.9;

    /// <summary>Such an edge is split if it is this many times as long as the size at its midpoint.</summary>
    private const double LongAtMidpoint = 1.6;

    /// <summary>A long triangle is a needle if its short edge has less stretch. Two such edges merge into one that is not yet long.</summary>
    private const double NeedleStretch = 0.4;

    /// <summary>Collapsing stops after a pass that removes no more than this share of the vertices.</summary>
    private const double NegligibleCollapses = 0.002;

    /// <summary>A collapse may always leave triangles of this quality.</summary>
    private const double CollapseQuality = 0.3;

    /// <summary>It may leave worse ones, if they keep this share of the least quality before it.</summary>
    private const double CollapseQualityShare = 0.7;

    /// <summary>How far a chord's midpoint may lie from its curve, in chord lengths: on a circle, that of an arc of about 45°.</summary>
    private const double ChordSag = 0.1;

    /// <summary>A face is cut up before it is projected if it has a triangle of less quality with an edge of more stretch.</summary>
    private const double NeedleQuality = 0.2;
    private const double NeedleLength = 4;

    /// <summary>
    /// A vertex moves onto the donor by less than this share of an edge. One in a fold faces the wrong way, and would land on the
    /// far side of the part, from where splitting its edges would never end.
    /// </summary>
    private const double LongestMove = 0.75;

    /// <summary>A vertex that would have to go more edge lengths than this is in a fold, and takes the closest point that there is.</summary>
    private const double StrayReach = 2;

    /// <summary>Among needles, a flipped edge may lie this share of the wanted size off the donor.</summary>
    private const double FlipSag = 0.1;

    /// <summary>Flips need not come to an end on a curved surface, so only this many are tried for each half-edge.</summary>
    private const long FlipsPerHalfEdge = 20;

    /// <summary>The margin in Delaunay's rule, which keeps an edge between four points of one circle from flipping to and fro.</summary>
    private const double DelaunayMargin = 1e-6;

    /// <summary>Relaxing may lower the least quality around a vertex, as long as it stays above this.</summary>
    private const double RelaxQuality = 0.6;

    /// <summary>A vertex inside a face moves this many times the way to the centre of its triangles.</summary>
    private const double OverRelaxation = 1.3;

    /// <summary>A normal is asked this share of the way towards the facet's centroid, which picks the right side of a crease.</summary>
    private const double NormalInset = 1e-6;

    private readonly MeshGeometry geometry;
    private readonly EditableSurface surface;
    private readonly SizeField field;

    /// <summary>The field's value at each vertex.</summary>
    private readonly List<double> sizes;

    /// <summary>The face whose triangles stay as they are, or −1. Its vertices are fixed, as corners are.</summary>
    private readonly int frozenFace;
    private readonly bool[] isFixed;

    /// <summary>The edges around that face; null if there is none.</summary>
    private readonly TriangleTree? frozenRim;

    /// <summary>The vertices that were left off the donor when they were made, and where.</summary>
    private readonly List<(int Vertex, Vector3d Position)> strays = [];

    /// <summary>
    /// The faces whose new vertices stay off the donor for now. Moved one by one, they would tip the needles around them; once
    /// the triangles are well shaped, all can move together.
    /// </summary>
    private readonly HashSet<int> needleFaces = [];

    private Remesher(MeshGeometry geometry, SizeField field, int frozenFace)
    {
        this.frozenFace = frozenFace;
        this.geometry = geometry;
        this.field = field;
        surface = geometry.Editable();
        frozenRim = frozenFace < 0 ? null : RimOf(frozenFace);
        sizes = [.. Batches.Map(Points.Count, v => SizeAt(Points[v]))];
        isFixed = [.. geometry.Features.IsCorner];
        for (int h = 0; h < surface.HalfEdgeSlots; h++)
            isFixed[surface.From(h)] |= surface.Face(h) == frozenFace;
    }

    private enum EdgeOrder
    {
        ShortestFirst,
        LongestFirst,
    }

    /// <summary>Whether a collapse may leave long edges inside a face, for splitting later.</summary>
    private enum LongEdges
    {
        Refused,
        Allowed,
    }

    /// <summary>The shares of its step that a vertex tries in turn.</summary>
    private static ReadOnlySpan<double> StepShares => [1, 0.4];

    private List<Vector3d> Points => surface.Points;

    public static FacedSurface Run(MeshGeometry geometry, SizeField field, CancellationToken cancellation, int frozenFace = -1)
    {
        var remesher = new Remesher(geometry, field, frozenFace);
        var knots = new Knots(remesher.surface, geometry, remesher.IsFixed, remesher.Stretch);
        remesher.FindNeedleFaces();
        remesher.FlipEdges();
        remesher.Repeat(remesher.CollapseNeedles, CollapsePasses, cancellation);
        for (int round = 0; round < Rounds; round++)
        {
            remesher.Repeat(remesher.SplitLongEdges, SplitPasses, cancellation);
            remesher.Repeat(remesher.CollapseShortEdges, CollapsePasses, cancellation);
            if (remesher.needleFaces.Count > 0)
                remesher.ProjectStrays();
            remesher.Repeat(knots.Untie, CollapsePasses, cancellation);
            remesher.Relax();
            remesher.FlipEdges();
        }
        remesher.ProjectStrays();
        return remesher.WithMidSideNodes();
    }

    /// <summary>Runs a pass, with flips after it, until it says that another is not worth while.</summary>
    private void Repeat(Func<bool> pass, int maxPasses, CancellationToken cancellation)
    {
        for (int i = 0; i < maxPasses; i++)
        {
            if (!pass())
                return;
            cancellation.ThrowIfCancellationRequested();
            Watch.Advance(Effort.Pass);
            FlipEdges();
        }
    }

    private void FindNeedleFaces()
    {
        foreach (int t in surface.Living.Where(t => !geometry.IsPlane(surface.Face(3 * t))))
            if (surface.Triangle(t).Quality < NeedleQuality && Sides(t).Any(h => Stretch(h) > NeedleLength))
                needleFaces.Add(surface.Face(3 * t));
    }

    private TriangleTree RimOf(int face)
    {
        bool IsOnRim(int h) => surface.Face(h) == face && surface.Face(surface.Twin(h)) != face;
        IEnumerable<int> rim = Enumerable.Range(0, surface.HalfEdgeSlots).Where(IsOnRim);
        return new TriangleTree([.. rim.Select(h => Triangle.Segment(Points[surface.From(h)], Points[surface.To(h)]))]);
    }

    /// <summary>Beside a frozen edge the size cannot be far below its length, or splitting would go on for ever towards it.</summary>
    private double SizeAt(Vector3d p)
    {
        double size = field.At(p);
        if (frozenRim is null)
            return size;
        Hit nearest = frozenRim.Closest(p);
        return Math.Max(size, ShortStretch * frozenRim.Triangles[nearest.Triangle].LongestEdge - nearest.Distance / 2);
    }

    private double Stretch(int a, int b) => 2 * Points[a].DistanceTo(Points[b]) / (sizes[a] + sizes[b]);

    private double Stretch(int h) => Stretch(surface.From(h), surface.To(h));

    private bool IsFixed(int v) => v < isFixed.Length && isFixed[v];

    private bool IsFrozen(int h) => surface.Face(h) == frozenFace || surface.Face(surface.Twin(h)) == frozenFace;

    /// <summary>One half-edge of each edge whose stretch is chosen.</summary>
    private int[] Edges(Func<double, bool> chosen, EdgeOrder order)
    {
        var edges = new List<int>();
        var keys = new List<double>();
        for (int h = 0; h < surface.HalfEdgeSlots; h++)
        {
            if (!surface.IsAlive(h) || surface.Twin(h) < h || !chosen(Stretch(h)))
                continue;
            edges.Add(h);
            keys.Add(order == EdgeOrder.ShortestFirst ? surface.Length(h) : -surface.Length(h));
        }
        int[] sorted = [.. edges];
        Array.Sort([.. keys], sorted);
        return sorted;
    }

    /// <summary>Returns whether any edge was split.</summary>
    private bool SplitLongEdges()
    {
        bool any = false;
        int[] candidates = Edges(stretch => stretch > SuspectStretch, EdgeOrder.LongestFirst);
        foreach (int h in candidates)
        {
            Watch.Check();
            if (IsFrozen(h) || !IsLong(h))
                continue;

            double reach = LongestMove * surface.Length(h);
            bool waits = surface.Curve(h) < 0 && needleFaces.Contains(surface.Face(h));
            int v = surface.Split(h, surface.Midpoint(h));
            if (waits || !TryProject(v, reach))
                strays.Add((v, Points[v]));
            sizes.Add(SizeAt(Points[v]));
            any = true;
        }
        return any;
    }

    /// <summary>Takes a new vertex onto the donor, unless that is too far or would fold a triangle.</summary>
    private bool TryProject(int v, double reach)
    {
        Vector3d target = Project(v, Points[v]);
        double move = target.DistanceTo(Points[v]);
        if (move > 0 && (move >= reach || LeastQuality(v, target) <= 0))
            return false;
        Points[v] = target;
        return true;
    }

    private bool IsLong(int h)
    {
        double stretch = Stretch(h);
        if (stretch > LongStretch)
            return true;
        if (stretch <= SuspectStretch)
            return false;
        Vector3d midpoint = surface.Midpoint(h);
        double length = surface.Length(h);
        return field.MayBeUnder(midpoint, length / LongAtMidpoint) && length > LongAtMidpoint * SizeAt(midpoint);
    }

    /// <summary>Returns whether more than a negligible number were collapsed.</summary>
    private bool CollapseShortEdges()
    {
        int collapsed = 0;
        int[] candidates = Edges(stretch => stretch < ShortStretch, EdgeOrder.ShortestFirst);
        foreach (int h in candidates)
        {
            Watch.Check();
            if (!surface.IsAlive(h) || Stretch(h) >= ShortStretch)
                continue;
            if (TryCollapse(h, LongEdges.Refused) || TryCollapse(surface.Twin(h), LongEdges.Refused))
                collapsed++;
        }
        return collapsed > NegligibleCollapses * Points.Count;
    }

    /// <summary>
    /// Widens the needles of curved faces before they are split. Cut into pieces as they are, they would give triangles far
    /// narrower than the distance that a new vertex moves onto the donor, and these tip over and tie the mesh in knots.
    /// </summary>
    private bool CollapseNeedles()
    {
        bool any = false;
        foreach (int h in Edges(stretch => stretch < NeedleStretch, EdgeOrder.ShortestFirst))
        {
            if (!surface.IsAlive(h) || Stretch(h) >= NeedleStretch || !(EndsNeedle(h) || EndsNeedle(surface.Twin(h))))
                continue;
            if (TryCollapse(h, LongEdges.Allowed) || TryCollapse(surface.Twin(h), LongEdges.Allowed))
                any = true;
        }
        return any;
    }

    /// <summary>Whether a short half-edge belongs to a long triangle of a curved face.</summary>
    private bool EndsNeedle(int h) => !geometry.IsPlane(surface.Face(h)) && Stretch(Next(h)) > LongStretch;

    private bool TryCollapse(int h, LongEdges longEdges)
    {
        if (IsFixed(surface.From(h)) || !CollapseKeepsShape(h, longEdges) || !surface.CanCollapse(h) || !CollapseFollowsDonor(h))
            return false;
        surface.Collapse(h);
        return true;
    }

    /// <summary>Whether a collapse makes no long edge, keeps the curves, and neither folds a triangle nor makes one much worse.</summary>
    private bool CollapseKeepsShape(int h, LongEdges longEdges)
    {
        int kept = surface.To(h);
        double before = 1;
        double after = 1;
        foreach (int spoke in surface.Around(surface.From(h)))
        {
            if (spoke != h && !SpokeCanMove(spoke, h, longEdges))
                return false;
            Triangle old = surface.Triangle(spoke / 3);
            before = Math.Min(before, old.Quality);
            if (surface.VanishesWith(spoke, h))
                continue;
            Triangle moved = surface.Moved(spoke, Points[kept]);
            if (moved.AreaVector.Dot(old.AreaVector) <= 0)
                return false;
            after = Math.Min(after, moved.Quality);
        }
        bool isMuchWorse = after < Math.Min(CollapseQuality, CollapseQualityShare * before);
        return !isMuchWorse;
    }

    /// <summary>Whether an edge may start at the end of <paramref name="h"/> in place of its start.</summary>
    private bool SpokeCanMove(int spoke, int h, LongEdges longEdges)
    {
        int start = surface.To(h);
        int end = surface.To(spoke);
        bool mayBeLong = longEdges == LongEdges.Allowed && surface.Curve(spoke) < 0;
        if (!mayBeLong && Stretch(start, end) > LongStretch)
            return false;
        if (surface.Curve(spoke) < 0)
            return true;

        // A vertex on a curve may only be merged along it.
        return surface.Curve(h) >= 0 && FollowsCurve(surface.Curve(h), start, end);
    }

    private bool FollowsCurve(int curve, int a, int b)
    {
        Vector3d midpoint = Vector3d.Midpoint(Points[a], Points[b]);
        double sag = geometry.OnCurve(curve, midpoint).DistanceTo(midpoint);
        return sag < ChordSag * Points[a].DistanceTo(Points[b]);
    }

    /// <summary>Whether each triangle that a collapse leaves follows the donor well, or no worse than the worst does now.</summary>
    private bool CollapseFollowsDonor(int h)
    {
        int removed = surface.From(h);
        Vector3d target = Points[surface.To(h)];
        double allowed = 1;
        foreach (int spoke in surface.Around(removed))
        {
            if (surface.VanishesWith(spoke, h))
                continue;
            double misfit = geometry.Misfit(surface.Face(spoke), surface.Moved(spoke, target));

            // The present misfit takes a search for each triangle, so it is found only when it matters.
            if (misfit > allowed)
                allowed = Math.Max(1, WorstMisfit(removed, Points[removed]));
            if (misfit > allowed)
                return false;
        }
        return true;
    }

    /// <summary>Lawson's algorithm: after each flip, the four edges around it are tried again.</summary>
    private void FlipEdges()
    {
        var pending = new Stack<int>();
        long budget = FlipsPerHalfEdge * surface.HalfEdgeSlots;
        for (int start = 0; start < surface.HalfEdgeSlots; start++)
        {
            Watch.Check(start);
            if (surface.IsAlive(start) && start < surface.Twin(start))
                pending.Push(start);
            while (pending.TryPop(out int h))
            {
                if (budget == 0)
                    return;
                budget--;
                if (!ShouldFlip(h))
                    continue;
                surface.Flip(h);
                pending.Push(Next(h));
                pending.Push(Previous(h));
                pending.Push(Next(surface.Twin(h)));
                pending.Push(Previous(surface.Twin(h)));
            }
        }
    }

    /// <summary>Delaunay's rule, as long as the new triangles follow the donor as well as they must.</summary>
    private bool ShouldFlip(int h)
    {
        if (surface.Curve(h) >= 0 || surface.Face(h) == frozenFace)
            return false;
        Vector3d a = Points[surface.From(h)];
        Vector3d b = Points[surface.To(h)];
        Vector3d c = surface.Apex(h);
        Vector3d d = surface.Apex(surface.Twin(h));

        // The angles at c and d must sum to over 180°, so that the sine of their sum is negative. None of these is normalised.
        double cosC = (a - c).Dot(b - c);
        double cosD = (a - d).Dot(b - d);
        if (cosC >= 0 && cosD >= 0)
            return false;
        double sinC = (a - c).Cross(b - c).Length;
        double sinD = (a - d).Cross(b - d).Length;
        double sinOfSum = cosC * sinD + cosD * sinC;
        double scale = sinC * sinD + Math.Abs(cosD * sinC);
        if (sinOfSum > -DelaunayMargin * scale || !surface.CanFlip(h))
            return false;

        // The new triangles must not fold, and must follow the donor well, or no worse than the old ones.
        (Triangle first, Triangle second) = surface.Flipped(h);
        if (first.AreaVector.Dot(second.AreaVector) <= 0)
            return false;
        int face = surface.Face(h);
        if (needleFaces.Contains(face) && FlipCutsDeep(h, first.AreaVector + second.AreaVector))
            return false;
        double misfit = Math.Max(geometry.Misfit(face, first), geometry.Misfit(face, second));
        return misfit <= 1 || misfit <= Math.Max(geometry.Misfit(face, new(a, b, c)), geometry.Misfit(face, new(b, a, d)));
    }

    /// <summary>
    /// Whether the flipped edge would pass far under the donor. A misfit is measured in edge lengths, so between long needles it
    /// would let an edge cut through half of a cylinder.
    /// </summary>
    private bool FlipCutsDeep(int h, Vector3d facing)
    {
        double Sag(Vector3d p) => geometry.OnFace(surface.Face(h), p, facing).Position.DistanceTo(p);
        double allowed = FlipSag * Math.Min(sizes[surface.From(h)], sizes[surface.To(h)]);
        double sag = Sag(Vector3d.Midpoint(surface.Apex(h), surface.Apex(surface.Twin(h))));
        return sag > allowed && sag > Sag(surface.Midpoint(h));
    }

    private void Relax()
    {
        for (int sweep = 0; sweep < RelaxSweeps; sweep++)
        {
            for (int v = 0; v < Points.Count; v++)
            {
                Watch.Check(v);
                if (surface.Leaving(v) >= 0 && !IsFixed(v))
                    RelaxVertex(v);
            }
        }
        Batches.Run(Points.Count, Batches.Usual, UpdateSizes);
    }

    private void RelaxVertex(int v)
    {
        Vector3d step = Centre(v) - Points[v];
        double quality = LeastQuality(v, Points[v]);
        foreach (double share in StepShares)
        {
            Vector3d aim = Points[v] + share * step;
            Vector3d target = Project(v, aim);
            bool jumps = target.DistanceTo(aim) > LongestMove * Math.Max(sizes[v], step.Length);
            if (jumps || LeastQuality(v, target) <= Math.Min(quality, RelaxQuality))
                continue;
            double misfit = WorstMisfit(v, target);
            if (misfit > 1 && misfit > WorstMisfit(v, Points[v]))
                continue;
            Points[v] = target;
            return;
        }
    }

    /// <summary>Takes onto the donor the vertices that splitting had to leave off it, and that no relaxing has moved since.</summary>
    private void ProjectStrays()
    {
        // None moves until all know where to, since each finds its side of a thin wall by the triangles around it.
        var targets = new List<(int Vertex, Vector3d Position)>();
        foreach ((int v, Vector3d placed) in strays)
        {
            if (surface.Leaving(v) < 0 || Points[v] != placed)
                continue;
            targets.Add((v, Project(v, placed)));
        }
        foreach ((int v, Vector3d target) in targets)
        {
            bool jumps = target.DistanceTo(Points[v]) > StrayReach * sizes[v] && !surface.IsOnCurve(v);
            Points[v] = jumps ? geometry.OnFace(surface.Face(surface.Leaving(v)), Points[v], facing: default).Position : target;
            sizes[v] = SizeAt(Points[v]);
        }
        strays.Clear();
        needleFaces.Clear();
    }

    private void UpdateSizes(int start, int end)
    {
        for (int v = start; v < end; v++)
            if (surface.Leaving(v) >= 0)
                sizes[v] = SizeAt(Points[v]);
    }

    /// <summary>Where a vertex would even out its edges: between its two neighbours on a curve, or else amid its triangles.</summary>
    private Vector3d Centre(int v)
    {
        Vector3d normal = default;
        Vector3d facePull = default;
        Vector3d curvePull = default;
        double faceWeight = 0;
        double curveWeight = 0;
        foreach (int spoke in surface.Around(v))
        {
            // A triangle pulls by its area over the area that is wanted there.
            Triangle triangle = surface.Triangle(spoke / 3);
            double edgeSize = sizes[v] + sizes[surface.To(spoke)];
            double weight = triangle.Area / Math.Pow(edgeSize + sizes[surface.To(Next(spoke))], 2);
            facePull += weight * (triangle.Centroid - Points[v]);
            faceWeight += weight;
            normal += triangle.AreaVector;

            // An edge on a curve pulls by its stretch.
            if (surface.Curve(spoke) < 0)
                continue;
            curvePull += (Points[surface.To(spoke)] - Points[v]) / edgeSize;
            curveWeight += 1 / edgeSize;
        }

        Vector3d step = default;
        if (curveWeight > 0)
            step = curvePull / curveWeight;
        else if (faceWeight > 0)
            step = OverRelaxation * (facePull / faceWeight).Across(normal.Unit());
        return Points[v] + step;
    }

    /// <summary>The closest point on the vertex's curve, or on its face if it has no curve.</summary>
    private Vector3d Project(int v, Vector3d p)
    {
        Vector3d normal = default;
        foreach (int spoke in surface.Around(v))
        {
            if (surface.Curve(spoke) >= 0)
                return geometry.OnCurve(surface.Curve(spoke), p);
            normal += surface.Triangle(spoke / 3).AreaVector;
        }
        return geometry.OnFace(surface.Face(surface.Leaving(v)), p, normal).Position;
    }

    /// <summary>The worst triangle around the vertex if it moved there; negative if one would fold.</summary>
    private double LeastQuality(int v, Vector3d at)
    {
        double least = 1;
        foreach (int spoke in surface.Around(v))
        {
            Triangle moved = surface.Moved(spoke, at);
            bool folds = moved.AreaVector.Dot(surface.Triangle(spoke / 3).AreaVector) < 0;
            least = Math.Min(least, folds ? -1 : moved.Quality);
        }
        return least;
    }

    /// <summary>The greatest <see cref="MeshGeometry.Misfit"/> around the vertex if it moved there.</summary>
    private double WorstMisfit(int v, Vector3d at)
    {
        double worst = 0;
        foreach (int spoke in surface.Around(v))
            worst = Math.Max(worst, geometry.Misfit(surface.Face(spoke), surface.Moved(spoke, at)));
        return worst;
    }

    private FacedSurface WithMidSideNodes()
    {
        TriangleMesh mesh = surface.ToMesh(out int[] slots);
        var numbering = new MidSideNumbering(mesh.Points, mesh.Corners);
        Vector3d[] nodes = numbering.Nodes(h => MidSideNode(3 * slots[h / 3] + h % 3));
        int[] facets = numbering.Facets;
        int[] faceOf = Array.ConvertAll(slots, slot => surface.Face(3 * slot));

        Vector3d NormalAt(int entry)
        {
            Triangle facet = mesh[entry / 6];
            Vector3d node = nodes[facets[entry]];
            Vector3d inside = node + NormalInset * (facet.Centroid - node);
            return geometry.OnFace(faceOf[entry / 6], inside, facet.AreaVector).Normal;
        }

        return new FacedSurface(nodes, facets, faceOf, Batches.Map(facets.Length, NormalAt));
    }

    /// <summary>The point of the donor that is closest to an edge's midpoint.</summary>
    private Vector3d MidSideNode(int h)
    {
        Vector3d midpoint = surface.Midpoint(h);
        if (surface.Curve(h) >= 0)
            return geometry.OnCurve(surface.Curve(h), midpoint);
        Vector3d facing = surface.Triangle(h / 3).AreaVector + surface.Triangle(surface.Twin(h) / 3).AreaVector;
        return geometry.OnFace(surface.Face(h), midpoint, facing).Position;
    }
}

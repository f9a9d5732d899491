using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>
/// Lays the mesh of one body's face into the skin of another that it lies on, so that the two match node for node. The
/// patch's rim is cut into the skin, and what it encloses is replaced.
/// </summary>
/// <remarks>A border is an edge between two faces of the skin. The rim is the outline of the patch.</remarks>
internal sealed class Imprint
{
    /// <summary>How far the search for a rim node's triangle goes, in distances from the rim node before it.</summary>
    private const double SearchReach = 2.5;

    /// <summary>A vertex within this share of its triangle's shortest side from a rim node is moved there.</summary>
    private const double SnapShare = 0.02;

    /// <summary>A point on a curved border lies beside the straight edge, by up to this share of its length.</summary>
    private const double BorderBulge = 0.3;

    /// <summary>A point within this share of an edge's length from the curved border lies on it.</summary>
    private const double BorderTolerance = 0.03;

    /// <summary>The most flips around one vertex at a time.</summary>
    private const int MaxFlips = 50;

    /// <summary>A flip must raise the quality by this much, so that rounding cannot undo it.</summary>
    private const double LeastGain = 1e-6;

    /// <summary>The least cosine, that of 60°, between the normals of a flip's triangles, or of a triangle and its source facet.</summary>
    private const double LeastTiltCosine = 0.5;

    /// <summary>Absorbing a vertex may leave no triangle of less quality.</summary>
    private const double LeastQuality = 0.01;

    /// <summary>A vertex within this angle, in radians, of a wanted edge is in its way.</summary>
    private const double InTheWayAngle = 0.45;

    // The attempts at one edge of the rim: at most, before a vertex may be merged sideways, and before a failure of that is final.
    private const int MaxAttempts = 100;
    private const int AttemptsBeforeMerging = 5;
    private const int AttemptsBeforeGivingUp = 11;

    /// <summary>A vertex nearer to the rim than this share of the rim's edges would make slivers outside it.</summary>
    private const double CrowdedShare = 0.55;

    private readonly FacedSurface skin;
    private readonly FacedSurface patch;
    private readonly IReadOnlySet<int> faces;
    private readonly SurfaceEdit edit;
    private readonly EditableSurface surface;

    /// <summary>The facets of the given faces before any edit, and a tree of their flat triangles.</summary>
    private readonly int[] originalFacets;
    private readonly TriangleTree original;
    private readonly HashSet<int> borderMidSides;

    /// <summary>The skin's vertex for each node of the rim. These vertices are pinned: they are neither moved nor merged.</summary>
    private readonly Dictionary<int, int> vertexOf = [];
    private readonly HashSet<int> pinned = [];

    /// <summary>The edges of the rim that the skin has so far, with the patch on their left.</summary>
    private readonly HashSet<(int From, int To)> rim = [];

    /// <summary>Whether a border between two of the given faces may give way to the rim.</summary>
    private readonly bool joinsFaces;

    private Imprint(FacedSurface skin, TriangleMesh flat, IReadOnlySet<int> faces, FacedSurface patch, bool joinsFaces)
    {
        this.joinsFaces = joinsFaces;
        this.skin = skin;
        this.faces = faces;
        this.patch = patch;
        edit = new SurfaceEdit(skin, flat) { FollowsCurvedFaces = true };
        surface = edit.Surface;
        originalFacets = [.. Enumerable.Range(0, skin.Count).Where(facet => faces.Contains(skin.FaceOf[facet]))];
        original = new TriangleTree(Array.ConvertAll(originalFacets, facet => flat[facet]));
        IEnumerable<int> borders = Enumerable.Range(0, surface.HalfEdgeSlots).Where(IsBorder);
        borderMidSides = [.. borders.Select(h => skin.Facets[FacedSurface.CornerEntry(h) + 3])];
    }

    /// <summary>
    /// The patch must face as the skin does, and lie on its given faces. Its facets come first in the result. Null if the skin
    /// is not closed, or the rim could not be cut in. With <paramref name="joinsFaces"/> it may cross the borders between
    /// those faces anywhere, as on a scan, where the patch need not have nodes on them.
    /// </summary>
    public static FacedSurface? Run(FacedSurface skin, IReadOnlySet<int> faces, FacedSurface patch, bool joinsFaces = false)
    {
        TriangleMesh flatSkin = skin.Flat();
        if (!new HalfEdges(flatSkin).IsClosed)
            return null;
        TriangleMesh flatPatch = patch.Flat();
        List<int[]> loops = Holes.Rims(flatPatch, new HalfEdges(flatPatch));

        // Cut the rim in: first all its nodes, and then its edges.
        var imprint = new Imprint(skin, flatSkin, faces, patch, joinsFaces);
        foreach (int[] loop in loops)
            imprint.PlaceNodes(loop);
        foreach (int[] loop in loops)
            if (!imprint.TryConnect(loop))
                return null;
        imprint.ClearAroundRim();

        HashSet<int>? enclosed = imprint.Enclosed();
        return enclosed is null ? null : imprint.Replace(enclosed);
    }

    private bool IsBorder(int h)
    {
        int twin = surface.Twin(h);
        return edit.FaceOf(h) != edit.FaceOf(twin) && !(joinsFaces && IsOnFaces(h / 3) && IsOnFaces(twin / 3));
    }

    private bool IsRim(int h) => rim.Contains((surface.From(h), surface.To(h))) || rim.Contains((surface.To(h), surface.From(h)));

    private bool IsOnFaces(int triangle) => faces.Contains(edit.FaceOf(3 * triangle));

    /// <summary>The half-edges that start at a vertex, as a list that later edits leave alone.</summary>
    private List<int> Spokes(int vertex)
    {
        var spokes = new List<int>();
        foreach (int spoke in surface.Around(vertex))
            spokes.Add(spoke);
        return spokes;
    }

    private void PlaceNodes(int[] loop)
    {
        int? previous = null;
        foreach (int node in loop)
        {
            int vertex = Place(patch.Nodes[node], previous);
            vertexOf[node] = vertex;
            pinned.Add(vertex);
            previous = vertex;
        }
    }

    /// <summary>Gives the skin a vertex at the point: one that is there already, or else a new one.</summary>
    private int Place(Vector3d p, int? previous)
    {
        IEnumerable<int> candidates = previous is { } start ? TrianglesNear(p, start) : surface.Living;
        int triangle = candidates.Where(IsOnFaces).MinBy(t => surface.Triangle(t).DistanceSquared(p));
        int[] sides = Sides(triangle);

        int nearest = sides.Select(surface.From).MinBy(v => surface.Points[v].DistanceTo(p));
        if (!pinned.Contains(nearest) && surface.Points[nearest].DistanceTo(p) < SnapShare * sides.Min(surface.Length))
        {
            surface.Points[nearest] = p;
            return nearest;
        }

        int added = surface.Split(SideToSplit(sides, p), p);
        Settle(added);
        return added;
    }

    /// <summary>The triangles around a point, found by going outwards from a vertex near it. Some come more than once.</summary>
    private List<int> TrianglesNear(Vector3d p, int start)
    {
        double reach = SearchReach * surface.Points[start].DistanceTo(p);
        var triangles = new List<int>();
        var seen = new HashSet<int> { start };
        var front = new Queue<int>([start]);
        while (front.TryDequeue(out int vertex))
        {
            foreach (int spoke in surface.Around(vertex))
            {
                triangles.Add(spoke / 3);
                bool isNear = surface.Triangle(spoke / 3).DistanceSquared(p) < reach * reach;
                if (isNear && seen.Add(surface.To(spoke)))
                    front.Enqueue(surface.To(spoke));
            }
        }
        return triangles;
    }

    /// <summary>The nearest border that the point lies on, or else the nearest side, an inner one if there is any.</summary>
    private int SideToSplit(int[] sides, Vector3d p)
    {
        double Distance(int h)
        {
            Triangle side = Triangle.Segment(surface.Points[surface.From(h)], surface.Points[surface.To(h)]);
            return Math.Sqrt(side.DistanceSquared(p));
        }

        bool HoldsPoint(int h) => IsBorder(h) && Distance(h) < BorderBulge * surface.Length(h) && IsOnCurvedBorder(p, surface.Length(h));

        int border = sides.Where(HoldsPoint).OrderBy(Distance).FirstOrDefault(-1);
        return border >= 0 ? border : sides.OrderBy(IsBorder).ThenBy(Distance).First();
    }

    /// <summary>Whether a point lies on a border of the original, quadratic facets.</summary>
    private bool IsOnCurvedBorder(Vector3d p, double edgeLength)
    {
        var near = new List<int>();
        original.Boxes.Near(Bounds.Around(p, edgeLength), near);
        foreach (int i in near)
        {
            int facet = originalFacets[i];
            for (int side = 0; side < 3; side++)
            {
                bool isBorder = borderMidSides.Contains(skin.Facets[6 * facet + 3 + side]);
                if (isBorder && DistanceToSide(skin[facet], side, p) < BorderTolerance * edgeLength)
                    return true;
            }
        }
        return false;
    }

    /// <summary>The distance to the point of a curved side that is as far along it as <paramref name="p"/> is along its chord.</summary>
    private static double DistanceToSide(CurvedFacet facet, int side, Vector3d p)
    {
        int next = (side + 1) % 3;
        Triangle chord = Triangle.Segment(facet.Flat[side], facet.Flat[next]);
        double along = 1 - chord.ClosestWeights(p).X;
        Vector3d weights = (1 - along) * Vector3d.Axis(side) + along * Vector3d.Axis(next);
        return facet.At(weights).DistanceTo(p);
    }

    /// <summary>Flips the edges facing a vertex, where that makes better triangles.</summary>
    private void Settle(int vertex)
    {
        for (int flips = 0; flips < MaxFlips; flips++)
        {
            int h = Spokes(vertex).Select(Next).FirstOrDefault(FlipHelps, -1);
            if (h < 0)
                return;
            surface.Flip(h);
        }
    }

    private bool FlipHelps(int h)
    {
        if (!MayFlip(h))
            return false;
        (Triangle first, Triangle second) = surface.Flipped(h);
        double before = Math.Min(surface.Triangle(h / 3).Quality, surface.Triangle(surface.Twin(h) / 3).Quality);
        return Math.Min(first.Quality, second.Quality) > before + LeastGain;
    }

    /// <summary>Whether a flip keeps the borders and the rim, and makes no crease.</summary>
    private bool MayFlip(int h)
    {
        if (IsBorder(h) || IsRim(h) || !surface.CanFlip(h))
            return false;
        (Triangle first, Triangle second) = surface.Flipped(h);
        return first.Normal.Dot(second.Normal) > LeastTiltCosine;
    }

    /// <summary>Merges the start of a half-edge into its end, unless that would fold a triangle or pull a border aside.</summary>
    private bool TryAbsorb(int h)
    {
        int removed = surface.From(h);
        List<int> spokes = Spokes(removed);
        int borders = spokes.Count(IsBorder);
        bool pullsBorder = borders > 2 || (borders > 0 && !IsBorder(h));
        if (pinned.Contains(removed) || pullsBorder || !surface.CanCollapse(h))
            return false;
        foreach (int spoke in spokes)
        {
            if (surface.VanishesWith(spoke, h))
                continue;
            Triangle moved = surface.Moved(spoke, surface.Points[surface.To(h)]);
            Vector3d sourceNormal = skin[surface.Face(spoke)].Flat.Normal;
            if (moved.Quality < LeastQuality || moved.Normal.Dot(sourceNormal) < LeastTiltCosine)
                return false;
        }
        surface.Collapse(h);
        return true;
    }

    private bool TryConnect(int[] loop)
    {
        for (int i = 0; i < loop.Length; i++)
            if (!TryConnect(vertexOf[loop[i]], vertexOf[loop[(i + 1) % loop.Length]]))
                return false;
        return true;
    }

    /// <summary>Makes an edge between two placed vertices, by absorbing the vertices and flipping the edges in its way.</summary>
    private bool TryConnect(int from, int to)
    {
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            if (Spokes(from).Exists(spoke => surface.To(spoke) == to))
                return rim.Add((from, to));

            // Work from each end in turn.
            (int near, int far) = attempt % 2 == 0 ? (from, to) : (to, from);
            Vector3d way = surface.Points[far] - surface.Points[near];
            List<int> spokes = Spokes(near);

            // Absorb the neighbour ahead, if it is in the way.
            int ahead = spokes.MinBy(spoke => Along(spoke).AngleTo(way));
            bool isInTheWay = Along(ahead).AngleTo(way) < InTheWayAngle && Along(ahead).Length < way.Length;
            if (isInTheWay && TryAbsorb(surface.Twin(ahead)))
                continue;

            // Or else flip the edge that the way crosses first.
            int entered = spokes.Where(spoke => IsOnFaces(spoke / 3)).DefaultIfEmpty(ahead).MinBy(spoke => Detour(spoke, way));
            int crossed = Next(entered);
            if (MayFlip(crossed))
            {
                surface.Flip(crossed);
                continue;
            }

            // Or else merge the neighbour ahead into any of its own.
            if (attempt < AttemptsBeforeMerging)
                continue;
            bool merged = TryAbsorbAnyWay(surface.To(ahead));
            if (!merged && attempt >= AttemptsBeforeGivingUp)
                return false;
        }
        return false;
    }

    private Vector3d Along(int h) => surface.Points[surface.To(h)] - surface.Points[surface.From(h)];

    /// <summary>
    /// How far a direction lies outside the corner at the start of a half-edge, as an angle: zero if it runs into the triangle.
    /// </summary>
    private double Detour(int h, Vector3d way)
    {
        Vector3d side = Along(h);
        Vector3d otherSide = surface.Apex(h) - surface.Points[surface.From(h)];
        return side.AngleTo(way) + otherSide.AngleTo(way) - side.AngleTo(otherSide);
    }

    /// <summary>Merges a vertex into the nearest neighbour that can take it.</summary>
    private bool TryAbsorbAnyWay(int vertex)
    {
        foreach (int spoke in Spokes(vertex).OrderBy(surface.Length))
            if (TryAbsorb(spoke))
                return true;
        return false;
    }

    /// <summary>Absorbs the vertices of the skin that the rim passes close by.</summary>
    private void ClearAroundRim()
    {
        foreach (int vertex in pinned.Order())
        {
            double rimEdge = Spokes(vertex).Where(IsRim).Average(surface.Length);
            while (TryAbsorbNeighbour(vertex, CrowdedShare * rimEdge))
                Settle(vertex);
            Settle(vertex);
        }
    }

    /// <summary>Merges into a vertex the first neighbour within a distance that can go.</summary>
    private bool TryAbsorbNeighbour(int vertex, double distance)
    {
        foreach (int spoke in Spokes(vertex))
            if (surface.Length(spoke) < distance && TryAbsorb(surface.Twin(spoke)))
                return true;
        return false;
    }

    /// <summary>The triangles on the patch's side of the rim; null if any of them is not on the given faces.</summary>
    private HashSet<int>? Enclosed()
    {
        // A closed patch has no rim, and replaces the faces whole.
        int LeftOf((int From, int To) edge) => Spokes(edge.From).First(spoke => surface.To(spoke) == edge.To) / 3;
        IEnumerable<int> seeds = rim.Count == 0 ? surface.Living.Where(IsOnFaces) : rim.Select(LeftOf);

        HashSet<int> enclosed = [.. seeds];
        var front = new Queue<int>(enclosed);
        while (front.TryDequeue(out int t))
        {
            if (!IsOnFaces(t))
                return null;
            for (int h = 3 * t; h < 3 * t + 3; h++)
            {
                int neighbour = surface.Twin(h) / 3;
                if (!IsRim(h) && enclosed.Add(neighbour))
                    front.Enqueue(neighbour);
            }
        }
        return enclosed;
    }

    /// <summary>The skin with the patch in place of the given triangles.</summary>
    private FacedSurface Replace(HashSet<int> enclosed)
    {
        // The patch's nodes follow the skin's vertices, but for those on the rim, which the skin has already.
        int firstOfPatch = surface.Points.Count;
        int[] numberOf = [.. Enumerable.Range(firstOfPatch, patch.Nodes.Length)];
        foreach ((int node, int vertex) in vertexOf)
            numberOf[node] = vertex;
        int[] facets = Array.ConvertAll(patch.Facets, node => numberOf[node]);
        int[] faceOf = faces.Count == 1 ? [.. Enumerable.Repeat(faces.First(), patch.Count)] : Batches.Map(patch.Count, FaceUnder);
        var inserts = new FacedSurface([.. surface.Points, .. patch.Nodes], facets, faceOf, patch.Normals);
        int[] outside = [.. surface.Living.Where(t => !enclosed.Contains(t))];
        return edit.Result(outside, inserts);
    }

    /// <summary>The face of the skin that a facet of the patch lies on.</summary>
    private int FaceUnder(int facet)
    {
        Hit hit = original.Closest(patch[facet].Flat.Centroid);
        return skin.FaceOf[originalFacets[hit.Triangle]];
    }
}

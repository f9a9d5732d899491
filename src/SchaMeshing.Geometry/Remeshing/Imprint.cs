using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>
/// Lays the mesh of one body's face into the skin of another that it lies on, so that the two match node for node. The
/// patch's rim is cut into the skin, and what it encloses is replaced.
/// </summary>
internal sealed class Imprint
{
    private readonly FacedSurface skin,
        patch;
    private readonly SurfaceEdit edit;
    private readonly EditableSurface surface;
    private readonly IReadOnlySet<int> faces;
    private readonly Dictionary<int, int> vertexOf = [];
    private readonly HashSet<int> pinned = [];
    private readonly HashSet<(int, int)> rim = [];
    private readonly TriangleTree original;
    private readonly int[] originalFacets;
    private readonly HashSet<int> borderMiddles;

    private Imprint(FacedSurface skin, TriangleMesh flat, IReadOnlySet<int> faces, FacedSurface patch)
    {
        (this.skin, this.faces, this.patch, edit) = (skin, faces, patch, new SurfaceEdit(skin, flat));
        surface = edit.Surface;
        originalFacets = [.. Enumerable.Range(0, skin.Count).Where(facet => faces.Contains(skin.FaceOf[facet]))];
        original = new TriangleTree(Array.ConvertAll(originalFacets, facet => flat[facet]));
        borderMiddles = [.. Enumerable.Range(0, surface.HalfEdgeSlots).Where(IsBorder).Select(h => skin.Facets[h / 3 * 6 + 3 + h % 3])];
    }

    /// <summary>The patch must face as the skin does, and lie on its given faces. Null if its rim could not be cut in.</summary>
    public static FacedSurface? Run(FacedSurface skin, IReadOnlySet<int> faces, FacedSurface patch)
    {
        TriangleMesh flat = skin.Flat(),
            corners = patch.Flat();
        if (new HalfEdges(flat).Twins().Contains(-1))
            return null;
        var imprint = new Imprint(skin, flat, faces, patch);
        List<int[]> loops = Holes.Rims(corners, new HalfEdges(corners));
        foreach (int[] loop in loops)
        {
            for (int i = 0; i < loop.Length; i++)
                imprint.pinned.Add(
                    imprint.vertexOf[loop[i]] = imprint.Place(patch.Nodes[loop[i]], i == 0 ? -1 : imprint.vertexOf[loop[i - 1]])
                );
        }
        return loops
            .SelectMany(loop => loop.Select((node, i) => (imprint.vertexOf[node], imprint.vertexOf[loop[(i + 1) % loop.Length]])))
            .All(imprint.Connect)
            ? imprint.Replace()
            : null;
    }

    private bool IsBorder(int h) => edit.FaceOf(h) != edit.FaceOf(surface.Twin(h));

    private bool IsRim(int h) => rim.Contains((surface.From(h), surface.To(h))) || rim.Contains((surface.To(h), surface.From(h)));

    private List<int> Spokes(int vertex)
    {
        var spokes = new List<int>();
        foreach (int spoke in surface.Around(vertex))
            spokes.Add(spoke);
        return spokes;
    }

    /// <summary>The triangle of the faces that is nearest to a point, searched outwards from a vertex near it.</summary>
    private int Nearest(Vector3d p, int start)
    {
        IEnumerable<int> candidates = edit.Living;
        if (start >= 0)
        {
            double reach = 2.5 * surface.Points[start].DistanceTo(p);
            var (seen, around) = (new HashSet<int> { start }, new List<int>());
            for (var front = new Queue<int>([start]); front.TryDequeue(out int v); )
            {
                foreach (int spoke in surface.Around(v))
                {
                    around.Add(spoke / 3);
                    if (surface.Triangle(spoke / 3).DistanceSquared(p) < reach * reach && seen.Add(surface.To(spoke)))
                        front.Enqueue(surface.To(spoke));
                }
            }
            candidates = around;
        }
        return candidates.Where(t => faces.Contains(edit.FaceOf(3 * t))).MinBy(t => surface.Triangle(t).DistanceSquared(p));
    }

    /// <summary>Gives the skin a vertex at the point: one that is there already, or else a new one.</summary>
    private int Place(Vector3d p, int previous)
    {
        int t = Nearest(p, previous);
        int[] sides = [3 * t, 3 * t + 1, 3 * t + 2];
        int vertex = sides.Select(surface.From).MinBy(v => surface.Points[v].DistanceTo(p));
        if (!pinned.Contains(vertex) && surface.Points[vertex].DistanceTo(p) < 0.02 * sides.Min(surface.Length))
        {
            surface.Points[vertex] = p;
            return vertex;
        }

        // A point on a curved border lies beside the straight edge, by as much as that bulges.
        Triangle Segment(int h) => Triangle.Segment(surface.Points[surface.From(h)], surface.Points[surface.To(h)]);
        double Off(int h) => Math.Sqrt(Segment(h).DistanceSquared(p));
        int border = sides
            .Where(IsBorder)
            .Where(h => Off(h) < 0.3 * surface.Length(h) && IsOnBorder(p, surface.Length(h)))
            .OrderBy(Off)
            .FirstOrDefault(-1);
        int edge = border >= 0 ? border : sides.OrderBy(IsBorder).ThenBy(Off).First();
        vertex = surface.Split(edge, p);
        Settle(vertex);
        return vertex;
    }

    private bool IsOnBorder(Vector3d p, double length)
    {
        var near = new List<int>();
        original.Boxes.Near(Bounds.Empty.With(p).Grown(length), near);
        return near.Select(i => originalFacets[i])
            .Any(facet =>
                Enumerable
                    .Range(0, 3)
                    .Any(side =>
                    {
                        Triangle chord = Triangle.Segment(skin[facet].Flat[side], skin[facet].Flat[(side + 1) % 3]);
                        double along = 1 - chord.ClosestWeights(p).X;
                        return borderMiddles.Contains(skin.Facets[6 * facet + 3 + side])
                            && skin[facet].At((1 - along) * Vector3d.Axis(side) + along * Vector3d.Axis((side + 1) % 3)).DistanceTo(p)
                                < 0.03 * length;
                    })
            );
    }

    /// <summary>Flips the edges facing a vertex, where that makes better triangles.</summary>
    private void Settle(int vertex)
    {
        for (int flips = 0; flips < 50 && Spokes(vertex).Select(Next).FirstOrDefault(FlipHelps, -1) is var h and >= 0; flips++)
            surface.Flip(h);
    }

    private bool FlipHelps(int h) =>
        !IsBorder(h)
        && !IsRim(h)
        && CanFlip(h)
        && surface.Flipped(h) is var (first, second)
        && Math.Min(first.Quality, second.Quality)
            > Math.Min(surface.Triangle(h / 3).Quality, surface.Triangle(surface.Twin(h) / 3).Quality) + 1e-6;

    private bool CanFlip(int h) => surface.CanFlip(h) && surface.Flipped(h) is var (first, second) && first.Normal.Dot(second.Normal) > 0.5;

    /// <summary>Merges a vertex into a neighbour, unless that would turn a triangle over or pull a border aside.</summary>
    private bool Absorb(int h)
    {
        int gone = surface.From(h);
        List<int> spokes = Spokes(gone);
        int borders = spokes.Count(IsBorder);
        if (pinned.Contains(gone) || borders > 2 || borders > 0 && !IsBorder(h) || !surface.CanCollapse(h))
            return false;
        if (
            spokes.Any(s =>
                s != h
                && s / 3 != surface.Twin(h) / 3
                && new Triangle(surface.Points[surface.To(h)], surface.Points[surface.To(s)], surface.Apex(s)) is var moved
                && (moved.Quality < 0.01 || moved.Normal.Dot(skin[surface.Face(s)].Flat.Normal) < 0.5)
            )
        )
        {
            return false;
        }
        surface.Collapse(h);
        return true;
    }

    /// <summary>Makes an edge between two placed vertices, by absorbing the vertices and flipping the edges in its way.</summary>
    private bool Connect((int From, int To) edge)
    {
        for (int attempt = 0; attempt < 100; attempt++)
        {
            if (Spokes(edge.From).Any(s => surface.To(s) == edge.To))
                return rim.Add(edge);
            (int from, int to) = attempt % 2 == 0 ? edge : (edge.To, edge.From);
            Vector3d start = surface.Points[from],
                way = surface.Points[to] - start;
            List<int> spokes = Spokes(from);
            Vector3d Along(int s) => surface.Points[surface.To(s)] - start;
            int ahead = spokes.MinBy(s => Along(s).AngleTo(way));
            if (Along(ahead).AngleTo(way) < 0.45 && Along(ahead).Length < way.Length && Absorb(surface.Twin(ahead)))
                continue;
            int across = Next(
                spokes
                    .Where(s => faces.Contains(edit.FaceOf(s)))
                    .DefaultIfEmpty(ahead)
                    .MinBy(s => Along(s).AngleTo(way) + (surface.Apex(s) - start).AngleTo(way) - Along(s).AngleTo(surface.Apex(s) - start))
            );
            if (!IsBorder(across) && !IsRim(across) && CanFlip(across))
                surface.Flip(across);
            else if (attempt > 4 && !Spokes(surface.To(ahead)).OrderBy(surface.Length).Any(Absorb) && attempt > 10)
                break;
        }
        return false;
    }

    private FacedSurface? Replace()
    {
        // Vertices of the skin that the rim passes close by would make slivers outside it.
        foreach (int vertex in pinned.Order())
        {
            double usual = Spokes(vertex).Where(IsRim).Average(surface.Length);
            while (Spokes(vertex).Any(s => surface.Length(s) < 0.55 * usual && Absorb(surface.Twin(s))))
                Settle(vertex);
            Settle(vertex);
        }
        HashSet<int> inside =
            rim.Count == 0
                ? [.. edit.Living.Where(t => faces.Contains(edit.FaceOf(3 * t)))]
                : [.. rim.Select(edge => Spokes(edge.Item1).First(s => surface.To(s) == edge.Item2) / 3)];
        for (var front = new Queue<int>(inside); front.TryDequeue(out int t); )
        {
            if (!faces.Contains(edit.FaceOf(3 * t)))
                return null;
            foreach (int h in Enumerable.Range(3 * t, 3).Where(h => !IsRim(h) && inside.Add(surface.Twin(h) / 3)))
                front.Enqueue(surface.Twin(h) / 3);
        }
        int[] faceOf = Batches.Map(patch.Count, facet =>
            faces.Count == 1 ? faces.First() : skin.FaceOf[originalFacets[original.Closest(patch[facet].Flat.Centroid).Triangle]]
        );
        var inserts = new FacedSurface(
            [.. surface.Points, .. patch.Nodes],
            Array.ConvertAll(patch.Facets, node => vertexOf.GetValueOrDefault(node, surface.Points.Count + node)),
            faceOf,
            patch.Normals
        );
        return edit.Result([.. edit.Living.Where(t => !inside.Contains(t))], inserts);
    }
}

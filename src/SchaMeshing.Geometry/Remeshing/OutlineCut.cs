using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>An enclosure, and the faces of a skin on which edges are to follow its outline.</summary>
internal sealed record WantedOutline(Enclosure Enclosure, IReadOnlySet<int> Faces);

/// <summary>
/// Makes the edges of a skin follow the outlines of enclosures, wall by wall. Where an edge crosses a wall, its nearer end
/// slides along it to the crossing, as in Labelle and Shewchuk's isosurface stuffing (2007), or else the edge is split.
/// </summary>
/// <remarks>A ridge is an edge between two faces, or a sharp one inside a face. Ridges and earlier cuts keep their course.</remarks>
internal sealed class OutlineCut
{
    /// <summary>Sliding a vertex must leave its triangles this quality, or that share of what they had.</summary>
    private const double SlideQuality = 0.35;
    private const double SlideQualityShare = 0.8;

    /// <summary>A vertex that cannot slide counts as on the wall within this share of an edge, where a split would make slivers.</summary>
    private const double LeastSplitShare = 0.08;

    /// <summary>The least cosine, that of about 25°, by which a slide or a flip may tilt a triangle.</summary>
    private const double LeastTiltCosine = 0.9;

    /// <summary>A flip must raise the quality by this much, so that rounding cannot undo it.</summary>
    private const double LeastGain = 1e-3;
    private const int FlipPasses = 4;

    /// <summary>A mid-side node moves onto a wall by up to this share of its edge, if its facets keep that much stretch.</summary>
    private const double MostBend = 0.12;
    private const double LeastStretch = 0.4;

    private readonly SurfaceEdit edit;
    private readonly EditableSurface surface;
    private readonly int frozenFace;

    /// <summary>The vertices of the frozen face, and those where the skin branches, as between the solids of an assembly.</summary>
    private readonly HashSet<int> locked = [];

    /// <summary>The walls that each vertex has been put on.</summary>
    private readonly Dictionary<int, HashSet<Wall>> wallsOf = [];

    private OutlineCut(FacedSurface skin, int frozenFace)
    {
        this.frozenFace = frozenFace;
        edit = new SurfaceEdit(skin, skin.Flat()) { FollowsCurvedFaces = true };
        surface = edit.Surface;
        for (int h = 0; h < surface.HalfEdgeSlots; h++)
        {
            if (surface.Twin(h) < 0 || edit.FaceOf(h) == frozenFace)
                locked.UnionWith([surface.From(h), surface.To(h)]);
        }
    }

    /// <summary>The facets of <paramref name="frozenFace"/> stay as they are.</summary>
    public static FacedSurface Run(FacedSurface skin, IReadOnlyList<WantedOutline> outlines, int frozenFace = -1)
    {
        if (outlines.Count == 0)
            return skin;
        var cut = new OutlineCut(skin, frozenFace);
        foreach (WantedOutline outline in outlines)
        {
            foreach (Func<Vector3d, double> distance in outline.Enclosure.Walls)
                cut.Follow(new Wall(outline, distance));
        }
        cut.FlipAlongCuts();

        FacedSurface result = cut.edit.Result([.. cut.surface.Living]);
        foreach (WantedOutline outline in outlines)
            BendEdges(result, outline, frozenFace);
        return result;
    }

    /// <summary>Moves the mid-side nodes of the edges between inside and outside onto the outline, in place.</summary>
    private static void BendEdges(FacedSurface skin, WantedOutline outline, int frozenFace)
    {
        Enclosure enclosure = outline.Enclosure;
        int[] twins = new HalfEdges(skin.Flat()).Twins();
        for (int h = 0; h < twins.Length; h++)
        {
            int facet = h / 3;
            int face = skin.FaceOf[facet];
            if (twins[h] < 0 || face == frozenFace || !outline.Faces.Contains(face) || skin.FaceOf[twins[h] / 3] != face)
                continue;
            int neighbour = twins[h] / 3;
            if (!enclosure.Contains(skin[facet]) || enclosure.Contains(skin[neighbour]))
                continue;

            // Look for the wall across the edge, along the surface.
            int entry = FacedSurface.CornerEntry(h) + 3;
            int node = skin.Facets[entry];
            Vector3d before = skin.Nodes[node];
            Vector3d start = skin[facet].Flat[h % 3];
            Vector3d end = skin[facet].Flat[(h + 1) % 3];
            Vector3d across = MostBend * (end - start).Cross(skin.Normals[entry]);
            Vector3d At(double share) => before + (2 * share - 1) * across;
            bool HoldsEdge(Func<Vector3d, double> wall) => enclosure.SideOf(wall(start)) == 0 && enclosure.SideOf(wall(end)) == 0;
            bool IsCrossed(Func<Vector3d, double> wall) => enclosure.SideOf(wall(At(0))) * enclosure.SideOf(wall(At(1))) < 0;
            Func<Vector3d, double>? crossed = enclosure.Walls.FirstOrDefault(wall => HoldsEdge(wall) && IsCrossed(wall));
            if (crossed is null || enclosure.SideOf(crossed(before)) == 0)
                continue;

            skin.Nodes[node] = At(Enclosure.Crossing(share => crossed(At(share))));
            if (Math.Min(skin[facet].LeastStretch(), skin[neighbour].LeastStretch()) < LeastStretch)
                skin.Nodes[node] = before;
        }
    }

    private void Follow(Wall wall)
    {
        // Note the vertices that are on the wall already, so that later walls leave them there.
        Enclosure enclosure = wall.Outline.Enclosure;
        for (int h = 0; h < surface.HalfEdgeSlots; h++)
        {
            Vector3d point = surface.Points[surface.From(h)];
            bool leavesWall = SideOf(surface.From(h), wall) == 0 && SideOf(surface.To(h), wall) != 0;
            if (leavesWall && wall.Outline.Faces.Contains(edit.FaceOf(h)) && enclosure.Contains(point, surface.Length(h)))
                WallsOf(surface.From(h)).Add(wall);
        }

        // The vertices that are nearest to the wall slide first.
        IEnumerable<int> crossing = Enumerable.Range(0, surface.HalfEdgeSlots).Where(h => Crosses(h, wall));
        int[] nearestFirst = [.. crossing.OrderBy(h => ShareAtCrossing(h, wall))];
        foreach (int h in nearestFirst)
        {
            if (Crosses(h, wall))
                SlideStart(h, wall);
        }

        // A split moves half-edges to new slots at the end, where this loop still meets them.
        for (int h = 0; h < surface.HalfEdgeSlots; h++)
        {
            if (!Crosses(h, wall) || !IsEditable(h))
                continue;
            Wall[] shared = [.. SharedWalls(h)];
            int added = surface.Split(h, edit.PointAlong(h, ShareAtCrossing(h, wall)));
            wallsOf[added] = [wall, .. shared];
        }
    }

    private HashSet<Wall> WallsOf(int vertex)
    {
        if (!wallsOf.ContainsKey(vertex))
            wallsOf[vertex] = [];
        return wallsOf[vertex];
    }

    private bool IsOn(int vertex, Wall wall) => wallsOf.TryGetValue(vertex, out HashSet<Wall>? walls) && walls.Contains(wall);

    private IEnumerable<Wall> SharedWalls(int h) => WallsOf(surface.From(h)).Where(wall => IsOn(surface.To(h), wall));

    private int SideOf(int vertex, Wall wall) =>
        IsOn(vertex, wall) ? 0 : wall.Outline.Enclosure.SideOf(wall.Distance(surface.Points[vertex]));

    private double ShareAtCrossing(int h, Wall wall) => Enclosure.Crossing(share => wall.Distance(edit.PointAlong(h, share)));

    /// <summary>A wall is followed a facet's length beyond the others, so that the corners between them get their vertices.</summary>
    private bool Crosses(int h, Wall wall)
    {
        int twin = surface.Twin(h);
        if (twin < 0 || SideOf(surface.From(h), wall) * SideOf(surface.To(h), wall) >= 0)
            return false;
        (Enclosure enclosure, IReadOnlySet<int> faces) = wall.Outline;
        if (!faces.Contains(edit.FaceOf(h)) && !faces.Contains(edit.FaceOf(twin)))
            return false;
        Vector3d point = edit.PointAlong(h, ShareAtCrossing(h, wall));
        double margin = Math.Max(surface.Triangle(h / 3).LongestEdge, surface.Triangle(twin / 3).LongestEdge);
        return enclosure.Contains(point, margin) && enclosure.Reach.DistanceSquared(point) <= margin * margin;
    }

    private bool IsEditable(int h)
    {
        bool IsFree(int side) => edit.FaceOf(side) != frozenFace && Sides(side / 3).All(other => surface.Twin(other) >= 0);
        return IsFree(h) && IsFree(surface.Twin(h));
    }

    private bool IsRidge(int h)
    {
        int twin = surface.Twin(h);
        double bend = surface.Triangle(h / 3).AreaVector.AngleTo(surface.Triangle(twin / 3).AreaVector);
        return edit.FaceOf(h) != edit.FaceOf(twin) || bend > FaceSplitter.SharpAngle;
    }

    /// <summary>Puts the start of a half-edge on the wall, if it is the nearer end and can go there, or is as good as there.</summary>
    private void SlideStart(int h, Wall wall)
    {
        double share = ShareAtCrossing(h, wall);
        if (share > 0.5)
            return;
        int vertex = surface.From(h);
        Vector3d target = edit.PointAlong(h, share);
        if (MaySlideAlong(h) && KeepsShape(vertex, target))
            surface.Points[vertex] = target;
        else if (share > LeastSplitShare)
            return;
        WallsOf(vertex).Add(wall);
    }

    private bool MaySlideAlong(int h)
    {
        int vertex = surface.From(h);
        if (locked.Contains(vertex) || SharedWalls(h).Count() < WallsOf(vertex).Count)
            return false;
        var ridges = new List<int>();
        foreach (int spoke in surface.Around(vertex))
            if (IsRidge(spoke))
                ridges.Add(spoke);

        Vector3d Along(int spoke) => surface.Points[surface.To(spoke)] - surface.Points[vertex];
        bool runsOn = ridges.Count == 2 && Along(ridges[0]).AngleTo(-Along(ridges[1])) < FaceSplitter.SharpAngle;
        return ridges.Count == 0 || runsOn && ridges.Contains(h);
    }

    private bool KeepsShape(int vertex, Vector3d target)
    {
        foreach (int spoke in surface.Around(vertex))
        {
            Triangle before = surface.Triangle(spoke / 3);
            Triangle after = surface.Moved(spoke, target);
            bool isMuchWorse = after.Quality < Math.Min(SlideQuality, SlideQualityShare * before.Quality);
            if (isMuchWorse || after.Normal.Dot(before.Normal) < LeastTiltCosine)
                return false;
        }
        return true;
    }

    private void FlipAlongCuts()
    {
        bool IsOnCut(int vertex) => wallsOf.TryGetValue(vertex, out HashSet<Wall>? walls) && walls.Count > 0;
        for (int pass = 0; pass < FlipPasses; pass++)
        {
            for (int h = 0; h < surface.HalfEdgeSlots; h++)
            {
                bool isAtCut = IsOnCut(surface.From(h)) || IsOnCut(surface.From(Previous(h)));
                if (isAtCut && FlipHelps(h))
                    surface.Flip(h);
            }
        }
    }

    private bool FlipHelps(int h)
    {
        if (!IsEditable(h) || IsRidge(h) || SharedWalls(h).Any())
            return false;
        if (locked.Contains(surface.From(Previous(surface.Twin(h)))) || locked.Contains(surface.From(Previous(h))) || !surface.CanFlip(h))
            return false;
        (Triangle first, Triangle second) = surface.Flipped(h);
        double before = Math.Min(surface.Triangle(h / 3).Quality, surface.Triangle(surface.Twin(h) / 3).Quality);
        return first.Normal.Dot(second.Normal) > LeastTiltCosine && Math.Min(first.Quality, second.Quality) > before + LeastGain;
    }

    private sealed record Wall(WantedOutline Outline, Func<Vector3d, double> Distance);
}

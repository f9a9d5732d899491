using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>The step of the <see cref="Remesher"/> that collapses short edges.</summary>
internal sealed class EdgeCollapser(WorkingSurface work)
{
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

    private readonly EditableSurface surface = work.Surface;
    private readonly MeshGeometry geometry = work.Geometry;

    /// <summary>Whether a collapse may leave long edges inside a face, for splitting later.</summary>
    private enum LongEdges
    {
        Refused,
        Allowed,
    }

    private List<Vector3d> Points => surface.Points;

    /// <summary>Returns whether more than a negligible number were collapsed.</summary>
    public bool CollapseShortEdges()
    {
        int collapsed = 0;
        int[] candidates = work.Edges(stretch => stretch < WorkingSurface.ShortStretch, EdgeOrder.ShortestFirst);
        foreach (int h in candidates)
        {
            Watch.Check();
            if (!surface.IsAlive(h) || work.Stretch(h) >= WorkingSurface.ShortStretch)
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
    public bool CollapseNeedles()
    {
        bool any = false;
        foreach (int h in work.Edges(stretch => stretch < NeedleStretch, EdgeOrder.ShortestFirst))
        {
            if (!surface.IsAlive(h) || work.Stretch(h) >= NeedleStretch || !(EndsNeedle(h) || EndsNeedle(surface.Twin(h))))
                continue;
            if (TryCollapse(h, LongEdges.Allowed) || TryCollapse(surface.Twin(h), LongEdges.Allowed))
                any = true;
        }
        return any;
    }

    /// <summary>Whether a short half-edge belongs to a long triangle of a curved face.</summary>
    private bool EndsNeedle(int h) => !geometry.IsPlane(surface.Face(h)) && work.Stretch(Next(h)) > WorkingSurface.LongStretch;

    private bool TryCollapse(int h, LongEdges longEdges)
    {
        if (work.IsFixed(surface.From(h)) || !CollapseKeepsShape(h, longEdges) || !surface.CanCollapse(h) || !CollapseFollowsDonor(h))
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
        if (!mayBeLong && work.Stretch(start, end) > WorkingSurface.LongStretch)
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
                allowed = Math.Max(1, work.WorstMisfit(removed, Points[removed]));
            if (misfit > allowed)
                return false;
        }
        return true;
    }
}

using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>The step of the <see cref="Remesher"/> that flips edges inside faces.</summary>
internal sealed class EdgeFlipper(WorkingSurface work)
{
    /// <summary>Among needles, a flipped edge may lie this share of the wanted size off the donor.</summary>
    private const double FlipSag = 0.1;

    /// <summary>Flips need not come to an end on a curved surface, so only this many are tried for each half-edge.</summary>
    private const long FlipsPerHalfEdge = 20;

    /// <summary>The margin in Delaunay's rule, which keeps an edge between four points of one circle from flipping to and fro.</summary>
    private const double DelaunayMargin = 1e-6;

    private readonly EditableSurface surface = work.Surface;
    private readonly MeshGeometry geometry = work.Geometry;
    private readonly List<double> sizes = work.Sizes;

    private List<Vector3d> Points => surface.Points;

    /// <summary>Lawson's algorithm: after each flip, the four edges around it are tried again.</summary>
    public void FlipEdges()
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
        if (surface.Curve(h) >= 0 || surface.Face(h) == work.FrozenFace)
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
        if (work.NeedleFaces.Contains(face) && FlipCutsDeep(h, first.AreaVector + second.AreaVector))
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
}

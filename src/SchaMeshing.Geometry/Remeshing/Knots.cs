namespace SchaMeshing.Geometry;

/// <summary>
/// Unties the knots of a surface that is being remeshed: triangles that stand on edge or lie upside down. The remesher's own
/// steps never turn a triangle over, so they cannot right one. These collapses are judged against the donor alone.
/// </summary>
/// <param name="surface">The surface, which is changed.</param>
/// <param name="geometry">The donor.</param>
/// <param name="isFixed">Whether a vertex must stay.</param>
/// <param name="stretch">The distance between two vertices, over the size that is wanted there.</param>
internal sealed class Knots(EditableSurface surface, MeshGeometry geometry, Func<int, bool> isFixed, Func<int, int, double> stretch)
{
    /// <summary>A triangle with a greater <see cref="MeshGeometry.Misfit"/> is in a knot. In slope, this is 60°.</summary>
    private const double KnotMisfit = 2.5;

    /// <summary>A collapse may leave triangles of this quality, or no worse than there were.</summary>
    private const double LeastQuality = 0.1;

    /// <summary>A collapse may leave edges of this many times the wanted size, which one split mends.</summary>
    private const double MostStretch = 2.5;

    /// <summary>Neighbours on one face whose normals have a smaller cosine, of about 37°, may be in a knot.</summary>
    private const double SuspectCosine = 0.8;

    /// <summary>Returns whether any vertex was removed.</summary>
    public bool Untie()
    {
        bool any = false;
        bool[] wasKnotted = Batches.Map(surface.TriangleSlots, t => IsSuspect(t) && IsKnotted(t));
        for (int t = 0; t < wasKnotted.Length; t++)
        {
            if (!wasKnotted[t] || !IsKnotted(t) || BestCollapse(t) is not { } h)
                continue;
            surface.Collapse(h);
            any = true;
        }
        return any;
    }

    /// <summary>A knot bends sharply against the rest of its face, which is told without a search of the donor.</summary>
    private bool IsSuspect(int t)
    {
        if (!surface.IsAlive(3 * t))
            return false;
        Vector3d normal = surface.Triangle(t).Normal;
        for (int h = 3 * t; h < 3 * t + 3; h++)
            if (surface.Curve(h) < 0 && surface.Triangle(surface.Twin(h) / 3).Normal.Dot(normal) < SuspectCosine)
                return true;
        return false;
    }

    private bool IsKnotted(int t) => surface.IsAlive(3 * t) && geometry.Misfit(surface.Face(3 * t), surface.Triangle(t)) > KnotMisfit;

    /// <summary>The half-edge from a corner of the triangle whose collapse leaves the least misfit, if any lowers it.</summary>
    private int? BestCollapse(int t)
    {
        int? best = null;
        double least = double.PositiveInfinity;
        foreach (int corner in HalfEdges.Sides(t).Select(surface.From).Where(v => !isFixed(v)))
        {
            Fit before = FitAround(corner, collapsed: null);
            foreach (int h in surface.Around(corner))
            {
                bool leavesCurve = surface.Curve(h) < 0 && surface.IsOnCurve(corner);
                if (leavesCurve || !surface.CanCollapse(h) || MakesLongEdge(h))
                    continue;
                Fit after = FitAround(corner, h);
                bool keepsQuality = after.Quality >= Math.Min(before.Quality, LeastQuality);
                if (!keepsQuality || after.Misfit >= Math.Min(before.Misfit, least))
                    continue;
                best = h;
                least = after.Misfit;
            }
        }
        return best;
    }

    private bool MakesLongEdge(int h)
    {
        foreach (int spoke in surface.Around(surface.From(h)))
            if (stretch(surface.To(h), surface.To(spoke)) > MostStretch)
                return true;
        return false;
    }

    /// <summary>Of the triangles around a vertex as they are, or as the collapse of one of its half-edges would leave them.</summary>
    private Fit FitAround(int vertex, int? collapsed)
    {
        Vector3d position = surface.Points[collapsed is { } edge ? surface.To(edge) : vertex];
        var worst = new Fit(Misfit: 0, Quality: 1);
        foreach (int spoke in surface.Around(vertex))
        {
            if (collapsed is { } h && surface.VanishesWith(spoke, h))
                continue;
            Triangle moved = surface.Moved(spoke, position);
            double misfit = geometry.Misfit(surface.Face(spoke), moved);
            worst = new Fit(Math.Max(worst.Misfit, misfit), Math.Min(worst.Quality, moved.Quality));
        }
        return worst;
    }

    /// <summary>The greatest misfit and the least quality of some triangles.</summary>
    private readonly record struct Fit(double Misfit, double Quality);
}

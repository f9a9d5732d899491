namespace SchaMeshing.Geometry;

/// <summary>Removes facets of a closed mesh that are thinner than its rounding, and whose normals are therefore noise.</summary>
internal static class Slivers
{
    /// <summary>What six printed digits resolve, as a share of the diagonal.</summary>
    private const double PrintedPrecision = 1e-6;

    /// <summary>What single precision resolves, as a share of the distance from the origin.</summary>
    private const double SinglePrecision = 2e-7;

    /// <summary>A sliver's side that is shorter than this many roundings is collapsed.</summary>
    private const double ShortSide = 4;

    private const int MaxPasses = 50;

    /// <summary>What single precision, or six printed digits, can be trusted to.</summary>
    public static double Rounding(Bounds bounds) =>
        PrintedPrecision * bounds.Diagonal + SinglePrecision * Math.Max(bounds.Min.Length, bounds.Max.Length);

    public static TriangleMesh Remove(TriangleMesh mesh)
    {
        double tolerance = Rounding(mesh.Bounds);
        if (mesh.Triangles().All(t => t.Width >= tolerance))
            return mesh;
        var surface = new EditableSurface(mesh);
        bool changed = true;
        for (int pass = 0; changed && pass < MaxPasses; pass++)
        {
            changed = false;
            for (int t = 0; t < surface.TriangleSlots; t++)
            {
                Watch.Check(t);
                if (!surface.IsAlive(3 * t) || surface.Triangle(t).Width >= tolerance)
                    continue;
                if (TryRemove(surface, t, tolerance))
                    changed = true;
            }
        }
        return surface.ToMesh(out _);
    }

    /// <summary>Collapses the short side of a needle, or else flips the long side of a cap.</summary>
    private static bool TryRemove(EditableSurface surface, int t, double tolerance)
    {
        int[] sides = surface.SidesByLength(t);
        int shortest = sides[0];
        int longest = sides[2];
        if (surface.Length(shortest) < ShortSide * tolerance && surface.CanCollapse(shortest))
        {
            surface.Collapse(shortest);
            return true;
        }
        if (!FlipWidens(surface, longest, tolerance))
            return false;
        surface.Flip(longest);
        return true;
    }

    /// <summary>A cap's apex lies on its long edge, so flipping that edge just splits the neighbour.</summary>
    private static bool FlipWidens(EditableSurface surface, int h, double tolerance)
    {
        if (!surface.CanFlip(h))
            return false;

        // Two slivers have no normals to compare, so the edge between them must only get shorter.
        int twin = surface.Twin(h);
        Triangle neighbour = surface.Triangle(twin / 3);
        if (neighbour.Width < tolerance)
            return surface.Apex(h).DistanceTo(surface.Apex(twin)) < surface.Length(h);

        (Triangle first, Triangle second) = surface.Flipped(h);
        return first.AreaVector.Dot(neighbour.AreaVector) > 0 && second.AreaVector.Dot(neighbour.AreaVector) > 0;
    }
}

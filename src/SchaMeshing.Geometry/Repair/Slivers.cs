namespace SchaMeshing.Geometry;

/// <summary>Removes facets of a closed mesh that are thinner than its rounding, and whose normals are therefore noise.</summary>
internal static class Slivers
{
    /// <summary>What single precision, or six printed digits, can be trusted to.</summary>
    public static double Rounding(Bounds bounds) => 1e-6 * bounds.Diagonal + 2e-7 * Math.Max(bounds.Min.Length, bounds.Max.Length);

    public static TriangleMesh Remove(TriangleMesh mesh)
    {
        double tolerance = Rounding(mesh.Bounds);
        if (mesh.Triangles().All(t => t.Width >= tolerance))
            return mesh;
        var surface = new EditableSurface(mesh);
        bool changed = true;
        for (int pass = 0; changed && pass < 50; pass++)
        {
            changed = false;
            for (int t = 0; t < surface.TriangleSlots; t++)
            {
                if (!surface.IsAlive(3 * t) || surface.Triangle(t).Width >= tolerance)
                    continue;
                int[] byLength = [.. Enumerable.Range(3 * t, 3).OrderBy(surface.Length)];
                if (surface.Length(byLength[0]) < 4 * tolerance && surface.CanCollapse(byLength[0]))
                    surface.Collapse(byLength[0]);
                else if (Widens(surface, byLength[2], tolerance))
                    surface.Flip(byLength[2]);
                else
                    continue;
                changed = true;
            }
        }
        return surface.ToMesh(out _);
    }

    /// <summary>A flat triangle's middle vertex lies on its long edge, so flipping that edge just splits the neighbour.</summary>
    private static bool Widens(EditableSurface surface, int h, double tolerance)
    {
        if (!surface.CanFlip(h))
            return false;
        (Triangle first, Triangle second) = surface.Flipped(h);
        Triangle neighbour = surface.Triangle(surface.Twin(h) / 3);
        return neighbour.Width < tolerance
            ? surface.Apex(h).DistanceTo(surface.Apex(surface.Twin(h))) < surface.Length(h)
            : first.AreaVector.Dot(neighbour.AreaVector) > 0 && second.AreaVector.Dot(neighbour.AreaVector) > 0;
    }
}

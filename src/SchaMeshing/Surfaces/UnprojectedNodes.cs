namespace SchaMeshing;

/// <summary>The nodes for which OpenCASCADE found no point of their face or edge, and which therefore stay on a chord.</summary>
internal static class UnprojectedNodes
{
    /// <summary>Those at the given places that a mesh of this order will have. The steps after meshing renumber nodes, but keep their places.</summary>
    public static HashSet<int> In(FacedSurface surface, Vector3d[] places, int order)
    {
        if (places.Length == 0)
            return [];
        HashSet<Vector3d> wanted = [.. places];
        int[] used = order == 2 ? surface.Facets : surface.Flat().Corners;
        return [.. used.Where(node => wanted.Contains(surface.Nodes[node]))];
    }

    public static IEnumerable<Diagnostic> Warnings(SmoothSkin skin, Part part)
    {
        if (skin.Unprojected.Count == 0)
            yield break;
        yield return Diagnostic.Warning(
            DiagnosticCode.NodesOffSurface,
            $"{Phrase.Count(skin.Unprojected.Count, "node")} could not be projected onto the faces of {part.Donor.Name}, as at "
                + $"{skin.Surface.Nodes[skin.Unprojected.Min()]}, so the mesh is straight there. A smaller {Option.MaxSize} brings it closer."
        );
    }
}

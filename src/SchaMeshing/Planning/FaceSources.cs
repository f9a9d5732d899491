namespace SchaMeshing;

/// <summary>
/// The places that keep a size on a footprint. Each reference triangle reaches as far as the true face strays from it, and it does
/// so in all directions. On a large plane ring that would keep the size deep into the body, at a cost that grows with the radius.
/// There the bulges of the outline are covered by triangles of their own instead.
/// </summary>
internal static class FaceSources
{
    /// <summary>A reach of up to so many edge lengths adds few elements.</summary>
    private const double HarmlessReach = 2;

    /// <summary>A traced outline misses the true one by about this share of the bulge over its chord.</summary>
    private const double TraceError = 1.0 / 32;

    public static IEnumerable<SizeSource> Of(Footprint footprint, double size)
    {
        IEnumerable<SizeSource> usual = footprint.SizeSources(size);
        if (footprint.Region is not null || footprint.IsCurved)
            return usual;
        double reach = usual.Max(source => source.Reach);
        if (reach <= HarmlessReach * size)
            return usual;
        IEnumerable<Triangle> cover = usual.Select(source => source.Shape).Concat(Bulges(footprint));
        return cover.Select(triangle => new SizeSource(triangle, size, TraceError * reach));
    }

    /// <summary>A fan between each chord of the outline and its curve.</summary>
    private static IEnumerable<Triangle> Bulges(Footprint footprint)
    {
        DonorShape shape = footprint.Donor.Shape;
        int[] triangles = [.. footprint.Faces.SelectMany(face => footprint.Donor.TrianglesOf[face])];
        var edges = new HalfEdges(shape.Reference.Part(triangles).Mesh);
        foreach (int halfEdge in Enumerable.Range(0, 3 * triangles.Length).Where(edges.IsRim))
        {
            Vector3d[] curve = shape.Trace(3 * triangles[halfEdge / 3] + halfEdge % 3);
            for (int i = 2; i < curve.Length; i++)
                yield return new Triangle(curve[0], curve[i - 1], curve[i]);
        }
    }
}

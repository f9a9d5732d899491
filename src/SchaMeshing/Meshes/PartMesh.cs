namespace SchaMeshing;

/// <summary>The elements that fill one solid of a donor.</summary>
/// <param name="Solid">The index of the solid.</param>
/// <param name="Block">Its elements.</param>
internal sealed record SolidBlock(int Solid, ElementBlock Block);

/// <summary>The finished elements of one part, whatever their shape, with gapless numbers.</summary>
/// <param name="Nodes">The nodes.</param>
/// <param name="Solids">The elements of each solid.</param>
/// <param name="SkinNodes">If it fills a skin of triangles, whose nodes then come first, the number in that of each.</param>
/// <param name="SideUnder">For each facet of the skin, the element side that it is.</param>
internal sealed record PartMesh(Vector3d[] Nodes, IReadOnlyList<SolidBlock> Solids, int[] SkinNodes, ElementSide[] SideUnder)
{
    /// <summary>The nodes that had to leave the true surface, by their numbers in the skin.</summary>
    public IReadOnlySet<int> OffSurface { get; init; } = new HashSet<int>();

    /// <summary>Those of its finished elements, if they had to be taken already.</summary>
    public ElementMeasures? Measures { get; init; }

    public ElementList Elements => new(Solids.Select(solid => solid.Block));
}

namespace SchaMeshing;

/// <summary>The elements that fill one solid of a donor.</summary>
/// <param name="Solid">The index of the solid.</param>
/// <param name="Block">Its elements.</param>
internal sealed record SolidBlock(int Solid, ElementBlock Block);

/// <summary>The finished elements of one part, whatever their shape, with gapless numbers. The skin's nodes come first.</summary>
/// <param name="Nodes">The nodes.</param>
/// <param name="Solids">The elements of each solid.</param>
/// <param name="SkinNodes">For each of the first nodes, its number in the skin.</param>
/// <param name="SideUnder">For each facet of the skin, the element side that it is.</param>
internal sealed record PartMesh(Vector3d[] Nodes, IReadOnlyList<SolidBlock> Solids, int[] SkinNodes, ElementSide[] SideUnder)
{
    /// <summary>The nodes that had to leave the true surface, by their numbers in the skin.</summary>
    public IReadOnlySet<int> OffSurface { get; init; } = new HashSet<int>();

    public ElementList Elements => new(Solids.Select(solid => solid.Block));
}

/// <summary>A part as it was meshed.</summary>
/// <param name="Part">With the sizes that its zones came to.</param>
/// <param name="Sizes">The edge lengths that it was made with.</param>
/// <param name="Smooth">Its smooth skin.</param>
/// <param name="Skin">That skin, displaced.</param>
/// <param name="Mesh">Its elements.</param>
internal sealed record MeshedPart(Part Part, SizeField Sizes, SmoothSkin Smooth, DisplacedSkin Skin, PartMesh Mesh);

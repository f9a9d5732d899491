namespace SchaMeshing;

/// <summary>The finished elements of one part, with mid-side nodes and gapless numbers. The skin's nodes come first.</summary>
/// <param name="Nodes">The nodes.</param>
/// <param name="Table">Four or ten nodes an element.</param>
/// <param name="SkinNodes">For each of the first nodes, its number in the skin.</param>
/// <param name="SideOf">For each facet of the skin, 4 × its element + the side.</param>
/// <param name="Solids">The index of each solid, with its number of elements.</param>
internal sealed record PartMesh(Vector3d[] Nodes, int[] Table, int[] SkinNodes, int[] SideOf, (int Solid, int Count)[] Solids)
{
    /// <summary>The nodes of the skin that had to leave the true surface.</summary>
    public IReadOnlySet<int> OffSurface { get; init; } = new HashSet<int>();

    public static PartMesh Of(TetMesh mesh, FacedSurface skin, Part part)
    {
        var tets = new List<Tet>();
        var solids = new List<(int, int)>();
        int[] sideOf = [.. Enumerable.Repeat(-1, skin.Count)];
        var slotsOf = new Groups(Batches.Map(mesh.Slots, mesh.BodyOf, 65536), part.Donor.BodyCount);
        foreach (int solid in part.Solids)
        {
            Tet[] own = [.. slotsOf[solid].Select(slot => mesh[slot])];
            int[] under = SideMatcher.Match(own, part.Donor.Shape.Skin(skin, solid, out int[] facets), mesh.Nodes.Count)
                ?? throw new SchaMeshingException(
                    $"The elements of {part.Donor.Name} do not close. Please report this, with the donor and the command."
                );
            for (int i = 0; i < facets.Length; i++)
                if (sideOf[facets[i]] < 0)
                    sideOf[facets[i]] = 4 * tets.Count + under[i];
            solids.Add((solid, own.Length));
            tets.AddRange(own);
        }
        List<Vector3d> nodes = [.. mesh.Nodes];
        int[] table = TableOf(mesh, tets, nodes),
            sources = Numbering.Compact(table, nodes.Count);
        return new PartMesh(
            Array.ConvertAll(sources, node => nodes[node]),
            table,
            [.. sources.TakeWhile(node => node < mesh.SkinNodeCount)],
            sideOf,
            [.. solids]
        );
    }

    /// <summary>For order 2, the middles of inner edges are added to <paramref name="nodes"/>.</summary>
    private static int[] TableOf(TetMesh mesh, List<Tet> tets, List<Vector3d> nodes)
    {
        int width = Tetrahedra.NodeCount(mesh.Order),
            firstNew = nodes.Count;
        var table = new int[width * tets.Count];
        var inner = new EdgeTable(nodes.Count, mesh.Order == 2 ? tets.Count * 6 / 5 : 0);
        for (int e = 0; e < tets.Count; e++)
        {
            for (int corner = 0; corner < 4; corner++)
                table[width * e + corner] = tets[e][corner];
            for (int edge = 0; edge < width - 4; edge++)
            {
                int a = tets[e][Tetrahedra.Edges[2 * edge]],
                    b = tets[e][Tetrahedra.Edges[2 * edge + 1]],
                    middle = mesh.SkinMiddle(a, b);
                if (middle < 0 && (middle = firstNew + inner.Add(a, b)) == nodes.Count)
                    nodes.Add(Vector3d.Midpoint(nodes[a], nodes[b]));
                table[width * e + 4 + edge] = middle;
            }
        }
        return table;
    }
}

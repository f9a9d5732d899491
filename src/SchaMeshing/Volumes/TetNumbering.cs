namespace SchaMeshing;

/// <summary>Turns tetrahedra that were open to change into a part's finished blocks.</summary>
internal static class TetNumbering
{
    private const int CheapBatch = 65536;

    /// <exception cref="SchaMeshingException">They do not fill the skin exactly.</exception>
    public static PartMesh Run(TetMesh mesh, FacedSurface skin, Part part)
    {
        // List the tetrahedra solid by solid, and find the side under each facet. One between two solids counts for the first.
        var tets = new List<Tet>();
        var counts = new List<int>();
        var sideUnder = new ElementSide?[skin.Count];
        var slotsOfSolid = new Groups(Batches.Map(mesh.Slots, mesh.BodyOf, CheapBatch), part.Donor.BodyCount);
        foreach (int solid in part.Solids)
        {
            Tet[] own = [.. slotsOfSolid[solid].Select(slot => mesh[slot])];
            TriangleMesh ownSkin = part.Donor.Shape.Skin(skin, solid, out int[] facets);
            ElementSide[] sides = SideMatcher.Match(own, ownSkin, mesh.Nodes.Count)
                ?? throw new SchaMeshingException(
                    DiagnosticCode.MeshingFailed,
                    $"The elements of {part.Donor.Name} do not close. Please report this, with the donor and the options."
                );
            for (int i = 0; i < facets.Length; i++)
                sideUnder[facets[i]] ??= sides[i].After(tets.Count);
            counts.Add(own.Length);
            tets.AddRange(own);
        }

        // Add the inner mid-side nodes, and close the gaps that unused nodes leave.
        var type = ElementType.TetrahedronOf(mesh.Order);
        List<Vector3d> nodes = [.. mesh.Nodes];
        int[] connectivity = Connectivity(mesh, tets, type, nodes);
        int[] kept = Numbering.Compact(connectivity, nodes.Count);

        return new PartMesh(
            Array.ConvertAll(kept, node => nodes[node]),
            [.. Blocks(part.Solids, counts, type, connectivity)],
            [.. kept.TakeWhile(node => node < mesh.SkinNodeCount)],
            Array.ConvertAll(sideUnder, side => side!.Value)
        );
    }

    private static IEnumerable<SolidBlock> Blocks(int[] solids, List<int> counts, ElementType type, int[] connectivity)
    {
        int first = 0;
        foreach ((int solid, int count) in solids.Zip(counts))
        {
            int[] own = solids.Length == 1 ? connectivity : connectivity[(first * type.NodeCount)..((first + count) * type.NodeCount)];
            yield return new SolidBlock(solid, new ElementBlock(type, first, own));
            first += count;
        }
    }

    /// <summary>For order 2, the mid-side nodes of inner edges are added to <paramref name="nodes"/>.</summary>
    private static int[] Connectivity(TetMesh mesh, List<Tet> tets, ElementType type, List<Vector3d> nodes)
    {
        int firstAdded = nodes.Count;
        int midSideCount = type.NodeCount - type.CornerCount;
        var connectivity = new int[type.NodeCount * tets.Count];

        // A mesh has about six edges for every five tetrahedra.
        var innerEdges = new EdgeTable(nodes.Count, midSideCount > 0 ? tets.Count * 6 / 5 : 0);
        int InnerMidSideNode(int a, int b)
        {
            int node = firstAdded + innerEdges.Add(a, b);
            if (node == nodes.Count)
                nodes.Add(Vector3d.Midpoint(nodes[a], nodes[b]));
            return node;
        }

        for (int element = 0; element < tets.Count; element++)
        {
            Watch.Advance(element, tets.Count, Effort.Step);
            Tet tet = tets[element];
            Span<int> own = connectivity.AsSpan(type.NodeCount * element, type.NodeCount);
            for (int corner = 0; corner < 4; corner++)
                own[corner] = tet[corner];
            for (int edge = 0; edge < midSideCount; edge++)
            {
                int a = tet[Tetrahedra.Edges[2 * edge]];
                int b = tet[Tetrahedra.Edges[2 * edge + 1]];
                int onSkin = mesh.SkinMidSideNode(a, b);
                own[4 + edge] = onSkin >= 0 ? onSkin : InnerMidSideNode(a, b);
            }
        }
        return connectivity;
    }
}

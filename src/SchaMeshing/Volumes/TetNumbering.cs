namespace SchaMeshing;

/// <summary>Turns tetrahedra that were open to change into a part's finished blocks.</summary>
internal static class TetNumbering
{
    /// <exception cref="SchaMeshingException">They do not fill the skin exactly.</exception>
    public static PartMesh Run(TetMesh mesh, FacedSurface skin, Part part)
    {
        Tet[][] tetsOfBody = mesh.TakeTetsByBody(part.Donor.BodyCount);
        Tet[][] tetsOfSolid = Array.ConvertAll(part.Solids, solid => tetsOfBody[solid]);
        Heap.Tidy(skin.Count);

        // Number the inner mid-side nodes after all others. A very large mesh has no room to match its sides at the same time.
        var type = ElementType.TetrahedronOf(mesh.Order);
        int firstAdded = mesh.Nodes.Count;
        ElementSide[] Sides() => SidesUnder(skin, tetsOfSolid, firstAdded, part);
        ElementSide[]? matchedFirst = Heap.IsLarge(skin.Count) ? Sides() : null;
        Heap.Tidy(skin.Count);
        ((int[] connectivity, EdgeTable innerEdges), ElementSide[] sideUnder) = Batches.Both(
            () => Connectivity(mesh, tetsOfSolid, type),
            () => matchedFirst ?? Sides()
        );

        // Close the gaps that unused nodes leave.
        int[] kept = Numbering.Compact(connectivity, firstAdded + innerEdges.Count);
        Vector3d PlaceOf(int node)
        {
            if (node < firstAdded)
                return mesh.Nodes[node];
            (int a, int b) = innerEdges[node - firstAdded];
            return Vector3d.Midpoint(mesh.Nodes[a], mesh.Nodes[b]);
        }

        int firstInner = kept.AsSpan().IndexOfAnyExceptInRange(0, mesh.SkinNodeCount - 1);
        return new PartMesh(
            Batches.Map(kept.Length, i => PlaceOf(kept[i]), Batches.Light),
            [.. Blocks(part.Solids, tetsOfSolid, type, connectivity)],
            firstInner < 0 ? kept : kept[..firstInner],
            sideUnder
        );
    }

    /// <summary>The element side that each facet is. One between two solids counts for the first.</summary>
    private static ElementSide[] SidesUnder(FacedSurface skin, Tet[][] tetsOfSolid, int nodeCount, Part part)
    {
        var sideUnder = new ElementSide[skin.Count];
        int first = tetsOfSolid.Sum(tets => tets.Length);

        // Backwards, so that an earlier solid has the last word.
        for (int i = part.Solids.Length - 1; i >= 0; i--)
        {
            TriangleMesh ownSkin = part.Donor.Shape.Skin(skin, part.Solids[i], out int[] facets);
            ElementSide[] sides = SideMatcher.Match(tetsOfSolid[i], ownSkin, nodeCount)
                ?? throw new SchaMeshingException(
                    DiagnosticCode.MeshingFailed,
                    $"The elements of {part.Donor.Name} do not close. Please report this, with the donor and the options."
                );
            first -= tetsOfSolid[i].Length;
            for (int facet = 0; facet < facets.Length; facet++)
                sideUnder[facets[facet]] = sides[facet].After(first);
        }
        return sideUnder;
    }

    private static IEnumerable<SolidBlock> Blocks(int[] solids, Tet[][] tetsOfSolid, ElementType type, int[] connectivity)
    {
        int first = 0;
        foreach ((int solid, Tet[] tets) in solids.Zip(tetsOfSolid))
        {
            int end = first + tets.Length;
            int[] own = solids.Length == 1 ? connectivity : connectivity[(first * type.NodeCount)..(end * type.NodeCount)];
            yield return new SolidBlock(solid, new ElementBlock(type, first, own));
            first = end;
        }
    }

    /// <summary>For order 2, the mid-side node of an inner edge has that edge's number, counted on from the mesh's last node.</summary>
    private static (int[] Connectivity, EdgeTable InnerEdges) Connectivity(TetMesh mesh, Tet[][] tetsOfSolid, ElementType type)
    {
        int count = tetsOfSolid.Sum(tets => tets.Length);
        int midSideCount = type.NodeCount - type.CornerCount;
        var connectivity = new int[type.NodeCount * count];

        // A mesh has up to six inner edges for every five tetrahedra.
        var innerEdges = new EdgeTable(mesh.Nodes.Count, midSideCount > 0 ? count / 5 * 6 : 0);
        int element = 0;
        foreach (Tet[] tets in tetsOfSolid)
        {
            foreach (Tet tet in tets)
            {
                Watch.Advance(element, count, Effort.Step);
                Span<int> own = connectivity.AsSpan(type.NodeCount * element++, type.NodeCount);
                for (int corner = 0; corner < 4; corner++)
                    own[corner] = tet[corner];
                for (int edge = 0; edge < midSideCount; edge++)
                {
                    int a = own[Tetrahedra.Edges[2 * edge]];
                    int b = own[Tetrahedra.Edges[2 * edge + 1]];
                    int onSkin = mesh.SkinMidSideNode(a, b);
                    own[4 + edge] = onSkin >= 0 ? onSkin : mesh.Nodes.Count + innerEdges.Add(a, b);
                }
            }
        }
        return (connectivity, innerEdges);
    }
}

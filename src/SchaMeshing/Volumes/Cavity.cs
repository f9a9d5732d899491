namespace SchaMeshing;

/// <summary>Some tetrahedra of one body, and those that would replace them by joining their outer sides to a new node.</summary>
/// <param name="Slots">The old tetrahedra.</param>
/// <param name="Tets">The new ones. If all have a positive volume, they fill the same space.</param>
/// <param name="Place">Where the node lies.</param>
/// <param name="Score">The least of the new ones' scores.</param>
internal sealed record Cavity(int[] Slots, Tet[] Tets, Vector3d Place, double Score)
{
    /// <summary>About twice the tetrahedra around a node of a good mesh.</summary>
    private const int MostSlots = 48;

    /// <summary>
    /// Starts from one tetrahedron, and keeps taking in the one beyond the worst side, until that side is on the skin (after Klingner
    /// and Shewchuk, 2007). Returns the best cavity on the way, and leaves the node at the place.
    /// </summary>
    public static Cavity Dig(TetMesh mesh, int first, int node, Vector3d place, TetScore score)
    {
        mesh.Nodes[node] = place;
        List<int> slots = [];
        List<Wall> walls = [];
        Cavity? best = null;
        for (int? next = first; next is { } slot && slots.Count < MostSlots; )
        {
            slots.Add(slot);
            walls.RemoveAll(wall => wall.Beyond == slot);
            walls.AddRange(WallsOf(mesh, slot, slots, node, score));

            Wall worst = walls.MinBy(wall => wall.Score);
            if (best is null || worst.Score > best.Score)
                best = new Cavity([.. slots], [.. walls.Select(wall => wall.Tet)], place, worst.Score);
            next = worst.Beyond;
        }
        return best!;
    }

    /// <summary>The sides of a tetrahedron that lead out of the cavity.</summary>
    private static IEnumerable<Wall> WallsOf(TetMesh mesh, int slot, List<int> inside, int node, TetScore score)
    {
        Tet tet = mesh[slot];
        for (int corner = 0; corner < 4; corner++)
        {
            Tet joined = tet.From(tet[corner]) with { A = node };
            int? beyond = Beyond(mesh, slot, joined);
            if (beyond is null || !inside.Contains(beyond.Value))
                yield return new Wall(joined, beyond, score(joined, double.NegativeInfinity));
        }
    }

    /// <summary>The other tetrahedron of the same body that has the side BCD; null on the skin.</summary>
    private static int? Beyond(TetMesh mesh, int slot, Tet side)
    {
        foreach (int near in mesh.Around(side.B))
        {
            if (near != slot && mesh[near].Has(side.C) && mesh[near].Has(side.D) && mesh.BodyOf(near) == mesh.BodyOf(slot))
                return near;
        }
        return null;
    }

    /// <summary>An outer side: the tetrahedron that joins it to the node, the slot beyond it, and that tetrahedron's score.</summary>
    private readonly record struct Wall(Tet Tet, int? Beyond, double Score);
}

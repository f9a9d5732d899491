using System.Runtime.InteropServices;

namespace SchaMeshing;

/// <summary>
/// Proves that tetrahedra fill a skin exactly, and finds the element side under each of its triangles. Sides are numbered
/// four for each tetrahedron, followed by the skin's triangles, flipped: those are the sides of the space outside.
/// </summary>
internal sealed class SideMatcher
{
    private const int NodeBatch = 4096;

    private readonly Tet[] tets;
    private readonly TriangleMesh skin;
    private readonly int firstOfSkin;
    private readonly ElementSide[] sideUnder;

    private SideMatcher(Tet[] tets, TriangleMesh skin)
    {
        this.tets = tets;
        this.skin = skin;
        firstOfSkin = 4 * tets.Length;
        sideUnder = new ElementSide[skin.TriangleCount];
    }

    /// <summary>
    /// For each triangle of the skin, the element side that it is. Null unless every side meets exactly one other element
    /// from the opposite side, or one triangle of the skin from behind. With positive volumes, that leaves no gap or overlap.
    /// </summary>
    public static ElementSide[]? Match(Tet[] tets, TriangleMesh skin, int nodeCount) => new SideMatcher(tets, skin).Match(nodeCount);

    /// <summary>The same three corners in the same cyclic order, from the lowest.</summary>
    private static (int Lowest, int Second, int Third) FromLowest(int a, int b, int c)
    {
        if (a < b && a < c)
            return (a, b, c);
        return b < c ? (b, c, a) : (c, a, b);
    }

    /// <summary>Of two sides at the same lowest node that face each other, the keys differ in the last bit alone.</summary>
    private static long KeyOf(int second, int third)
    {
        long nodes = (long)Math.Min(second, third) << 32 | (uint)Math.Max(second, third);
        long orientation = second < third ? 1 : 0;
        return nodes << 1 | orientation;
    }

    private ElementSide[]? Match(int nodeCount)
    {
        // Sides that meet have the same lowest node, so each node's can be paired on their own.
        int[] lowestNodes = Batches.Map(firstOfSkin + skin.TriangleCount, side => CornersOf(side).Lowest, Batches.Light);
        var sidesAtNode = new Groups(lowestNodes, nodeCount);
        bool isClosed = true;
        Batches.Run(nodeCount, NodeBatch, (start, end) =>
        {
            if (!TryPairAtNodes(sidesAtNode, start, end))
                isClosed = false;
        });
        return isClosed ? sideUnder : null;
    }

    private bool TryPairAtNodes(Groups sidesAtNode, int start, int end)
    {
        var keys = new List<long>();
        var sides = new List<int>();
        for (int node = start; node < end; node++)
        {
            keys.Clear();
            sides.Clear();
            foreach (int side in sidesAtNode[node])
            {
                (_, int second, int third) = CornersOf(side);
                keys.Add(KeyOf(second, third));
                sides.Add(side);
            }
            if (!TryPair(CollectionsMarshal.AsSpan(keys), CollectionsMarshal.AsSpan(sides)))
                return false;
        }
        return true;
    }

    /// <summary>Sorts the sides at one node, so that those that meet are neighbours, and notes those under the skin.</summary>
    private bool TryPair(Span<long> keys, Span<int> sides)
    {
        if (keys.Length % 2 == 1)
            return false;
        keys.Sort(sides);
        for (int i = 0; i < keys.Length; i += 2)
        {
            int first = Math.Min(sides[i], sides[i + 1]);
            int second = Math.Max(sides[i], sides[i + 1]);
            bool faceEachOther = (keys[i] ^ keys[i + 1]) == 1;
            bool areBothOfSkin = first >= firstOfSkin;
            if (!faceEachOther || areBothOfSkin)
                return false;
            if (second >= firstOfSkin)
                sideUnder[second - firstOfSkin] = new ElementSide(first / 4, first % 4);
        }
        return true;
    }

    private (int Lowest, int Second, int Third) CornersOf(int side)
    {
        if (side >= firstOfSkin)
        {
            ReadOnlySpan<int> triangle = skin.Corners.AsSpan(3 * (side - firstOfSkin), 3);
            return FromLowest(triangle[0], triangle[2], triangle[1]);
        }
        Tet tet = tets[side / 4];
        ReadOnlySpan<int> places = Tetrahedra.Sides[(6 * (side % 4))..];
        return FromLowest(tet[places[0]], tet[places[1]], tet[places[2]]);
    }
}

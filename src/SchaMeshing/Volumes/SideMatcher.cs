using System.Runtime.InteropServices;

namespace SchaMeshing;

/// <summary>Proves that tetrahedra fill a skin exactly, and finds the element side under each of its triangles.</summary>
internal static class SideMatcher
{
    /// <summary>
    /// For each triangle of the skin, the element side that it is. Null unless every side meets exactly one other element
    /// from the opposite side, or one triangle of the skin from behind. With positive volumes, that leaves no gap or overlap.
    /// </summary>
    public static ElementSide[]? Match(Tet[] tets, TriangleMesh skin, int nodeCount)
    {
        int sideCount = 4 * tets.Length;
        (int A, int B, int C) Corners(int side)
        {
            if (side >= sideCount)
                return Lowest(
                    skin.Corners[3 * (side - sideCount)],
                    skin.Corners[3 * (side - sideCount) + 2],
                    skin.Corners[3 * (side - sideCount) + 1]
                );
            ReadOnlySpan<int> local = Tetrahedra.Sides[(6 * (side % 4))..];
            return Lowest(tets[side / 4][local[0]], tets[side / 4][local[1]], tets[side / 4][local[2]]);
        }

        var byNode = new Groups(Batches.Map(sideCount + skin.TriangleCount, side => Corners(side).A, 65536), nodeCount);
        var under = new ElementSide[skin.TriangleCount];
        bool closed = true;
        Batches.Run(nodeCount, 4096, (start, end) =>
        {
            var (keys, sides) = (new List<long>(), new List<int>());
            for (int node = start; node < end; node++)
            {
                keys.Clear();
                sides.Clear();
                foreach (int side in byNode[node])
                {
                    (_, int b, int c) = Corners(side);
                    keys.Add(((long)Math.Min(b, c) << 32 | (uint)Math.Max(b, c)) << 1 | (b < c ? 1L : 0));
                    sides.Add(side);
                }
                CollectionsMarshal.AsSpan(keys).Sort(CollectionsMarshal.AsSpan(sides));
                if (keys.Count % 2 == 1)
                    closed = false;
                for (int i = 0; i + 1 < keys.Count; i += 2)
                {
                    (int first, int second) = (Math.Min(sides[i], sides[i + 1]), Math.Max(sides[i], sides[i + 1]));
                    if ((keys[i] ^ keys[i + 1]) != 1 || first >= sideCount)
                        closed = false;
                    else if (second >= sideCount)
                        under[second - sideCount] = new ElementSide(first / 4, first % 4);
                }
            }
        });
        return closed ? under : null;
    }

    private static (int, int, int) Lowest(int a, int b, int c) =>
        a < b && a < c ? (a, b, c)
        : b < c ? (b, c, a)
        : (c, a, b);
}

namespace SchaMeshing.Geometry;

/// <summary>Turns a welded triangle soup into consistently wound sheets that neither branch nor pinch.</summary>
internal static class Manifold
{
    /// <summary>Cuts the mesh where it branches or pinches, and winds each piece as most of it was wound.</summary>
    public static TriangleMesh Separate(TriangleMesh mesh, out int turned)
    {
        var edges = new HalfEdges(mesh);
        int[] twins = edges.Twins();
        for (int edge = 0; edge < edges.Edges.Count; edge++)
            if (edges.OnEdge[edge].Count > 2)
                PairAroundEdge(mesh, edges.OnEdge[edge], twins);
        bool[] turn = Agree(mesh.Corners, twins);
        turned = turn.Count(flag => flag);

        // The corners that twins connect around a vertex make one fan, and each fan gets a vertex of its own.
        var fans = new DisjointSets(mesh.Corners.Length);
        for (int h = 0; h < twins.Length; h++)
        {
            if (twins[h] is not (var twin and >= 0))
                continue;
            bool opposed = mesh.Corners[h] != mesh.Corners[twin];
            if (opposed != (turn[h / 3] == turn[twin / 3]))
                continue;
            fans.Join(h, opposed ? HalfEdges.Next(twin) : twin);
            fans.Join(HalfEdges.Next(h), opposed ? twin : HalfEdges.Next(twin));
        }
        int[] corners = fans.Labels(out int count);
        var points = new Vector3d[count];
        for (int h = 0; h < corners.Length; h++)
            points[corners[h]] = mesh.Points[mesh.Corners[h]];
        return Flipped(TriangleMesh.Own(points, corners), t => turn[t]);
    }

    public static TriangleMesh Flipped(TriangleMesh mesh, Func<int, bool> turn)
    {
        int[] corners = [.. mesh.Corners];
        for (int t = 0; t < mesh.TriangleCount; t++)
            if (turn(t))
                (corners[3 * t + 1], corners[3 * t + 2]) = (corners[3 * t + 2], corners[3 * t + 1]);
        return TriangleMesh.Own(mesh.Points, corners);
    }

    /// <summary>Which triangles to turn over so that neighbours agree; in each piece, the fewer.</summary>
    public static bool[] Agree(int[] corners, int[] twins)
    {
        var (turn, reached) = (new bool[corners.Length / 3], new bool[corners.Length / 3]);
        var piece = new List<int>();
        for (int seed = 0; seed < turn.Length; seed++)
        {
            if (reached[seed])
                continue;
            reached[seed] = true;
            piece.Clear();
            piece.Add(seed);
            for (int i = 0; i < piece.Count; i++)
            {
                for (int h = 3 * piece[i]; h < 3 * piece[i] + 3; h++)
                {
                    if (twins[h] < 0 || reached[twins[h] / 3])
                        continue;
                    reached[twins[h] / 3] = true;
                    turn[twins[h] / 3] = turn[h / 3] ^ (corners[h] == corners[twins[h]]);
                    piece.Add(twins[h] / 3);
                }
            }
            if (2 * piece.Count(t => turn[t]) > piece.Count)
                piece.ForEach(t => turn[t] = !turn[t]);
        }
        return turn;
    }

    /// <summary>Where several facets share an edge, pairs those that have material between them.</summary>
    private static void PairAroundEdge(TriangleMesh mesh, ArraySegment<int> halfEdges, int[] twins)
    {
        int start = mesh.Corners[halfEdges[0]];
        Vector3d origin = mesh.Points[start];
        Frame frame = Frame.OnSurface(origin, (mesh.Points[mesh.Corners[HalfEdges.Next(halfEdges[0])]] - origin).Unit()).Rotated(0.1234);
        double Angle(int h) => frame.ToLocal(mesh.Points[mesh.Corners[HalfEdges.Previous(h)]]) is var p ? Math.Atan2(p.Y, p.X) : 0;

        // Material begins at a facet that runs against the edge. Of two that coincide, the one where it ends comes first.
        int[] fan = [.. halfEdges.OrderBy(h => Angle(h) + (mesh.Corners[h] == start ? 0 : 1e-4))];
        for (int i = 0; i < fan.Length; i++)
        {
            int opening = fan[i],
                closing = fan[(i + 1) % fan.Length];
            if (mesh.Corners[opening] != start && mesh.Corners[closing] == start)
                (twins[opening], twins[closing]) = (closing, opening);
        }
    }
}

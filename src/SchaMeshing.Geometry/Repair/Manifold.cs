namespace SchaMeshing.Geometry;

/// <summary>Turns a welded triangle soup into consistently wound sheets that neither branch nor pinch.</summary>
internal static class Manifold
{
    /// <summary>Angles around an edge are measured from this odd one, so that no facet of a boxy part lies where they wrap around.</summary>
    private const double StartAngle = 0.1234;

    /// <summary>The angle that orders two facets which coincide.</summary>
    private const double TieBreak = 1e-4;

    /// <summary>
    /// Two bodies that touch on a curved face, each with facets of its own, overlap there by up to this angle, about 11°. It is
    /// tried where the facets around an edge do not pair off otherwise.
    /// </summary>
    private const double FacetingOverlap = 0.2;

    /// <summary>Cuts the mesh where it branches or pinches, and winds each piece as most of it was wound.</summary>
    public static TriangleMesh Separate(TriangleMesh mesh, out int flippedCount, bool allowsOverlap = true) =>
        Separate(mesh, new HalfEdges(mesh), out flippedCount, allowsOverlap);

    /// <summary>The same for a caller that has the mesh's half-edges.</summary>
    public static TriangleMesh Separate(TriangleMesh mesh, HalfEdges edges, out int flippedCount, bool allowsOverlap = true)
    {
        // Give each half-edge at most one twin.
        int[] twins = edges.Twins();
        for (int edge = 0; edge < edges.Edges.Count; edge++)
        {
            Watch.Advance(edge, edges.Edges.Count);
            if (edges.OnEdge[edge].Count > 2)
                PairAroundEdge(mesh, edges.OnEdge[edge], twins, allowsOverlap);
        }

        bool[] flip = Agree(mesh.Corners, twins);
        flippedCount = flip.AsSpan().Count(true);

        // Each fan gets a vertex of its own.
        int[] corners = Fans(mesh.Corners, twins, flip).Labels(out int count);
        var points = new Vector3d[count];
        for (int h = 0; h < corners.Length; h++)
            points[corners[h]] = mesh.Points[mesh.Corners[h]];
        var separated = TriangleMesh.Own(points, corners);
        return flippedCount == 0 ? separated : Flipped(separated, t => flip[t]);
    }

    /// <summary>With the chosen triangles wound the other way.</summary>
    public static TriangleMesh Flipped(TriangleMesh mesh, Func<int, bool> flip)
    {
        int[] corners = [.. mesh.Corners];
        for (int t = 0; t < mesh.TriangleCount; t++)
            if (flip(t))
                (corners[3 * t + 1], corners[3 * t + 2]) = (corners[3 * t + 2], corners[3 * t + 1]);
        return TriangleMesh.Own(mesh.Points, corners);
    }

    /// <summary>Which triangles to flip so that neighbours agree; in each piece, the fewer.</summary>
    public static bool[] Agree(int[] corners, int[] twins)
    {
        var flip = new bool[corners.Length / 3];
        var reached = new bool[flip.Length];
        var piece = new List<int>();
        for (int seed = 0; seed < flip.Length; seed++)
        {
            if (reached[seed])
                continue;

            // Spread the seed's winding over its piece. Twins that start at the same vertex disagree.
            reached[seed] = true;
            piece.Clear();
            piece.Add(seed);
            for (int i = 0; i < piece.Count; i++)
            {
                int t = piece[i];
                for (int h = 3 * t; h < 3 * t + 3; h++)
                {
                    int twin = twins[h];
                    if (twin < 0 || reached[twin / 3])
                        continue;
                    reached[twin / 3] = true;
                    flip[twin / 3] = flip[t] ^ (corners[h] == corners[twin]);
                    piece.Add(twin / 3);
                }
            }

            // If the seed was in the minority, take the other winding.
            if (2 * piece.Count(t => flip[t]) > piece.Count)
                foreach (int t in piece)
                    flip[t] = !flip[t];
        }
        return flip;
    }

    /// <summary>The corners that twins connect around a vertex. Twins that still disagree after the flips connect nothing.</summary>
    private static DisjointSets Fans(int[] corners, int[] twins, bool[] flip)
    {
        var fans = new DisjointSets(corners.Length);
        for (int h = 0; h < twins.Length; h++)
        {
            int twin = twins[h];
            if (twin < h)
                continue;
            bool opposed = corners[h] != corners[twin];
            bool flippedAlike = flip[h / 3] == flip[twin / 3];
            if (opposed != flippedAlike)
                continue;
            fans.Join(h, opposed ? HalfEdges.Next(twin) : twin);
            fans.Join(HalfEdges.Next(h), opposed ? twin : HalfEdges.Next(twin));
        }
        return fans;
    }

    /// <summary>Where several facets share an edge, pairs those that have material between them.</summary>
    private static void PairAroundEdge(TriangleMesh mesh, ArraySegment<int> halfEdges, int[] twins, bool allowsOverlap)
    {
        int start = mesh.Corners[halfEdges[0]];
        int end = mesh.Corners[HalfEdges.Next(halfEdges[0])];
        Vector3d axis = (mesh.Points[end] - mesh.Points[start]).Unit();
        Frame frame = Frame.OnSurface(mesh.Points[start], axis).Rotated(StartAngle);

        // Material begins at a facet that runs against the edge. Of two that coincide, the one where it ends comes first.
        bool BeginsMaterial(int h) => mesh.Corners[h] != start;
        double Angle(int h, double tieBreak)
        {
            Vector3d apex = frame.ToLocal(mesh.Points[mesh.Corners[HalfEdges.Previous(h)]]);
            double angle = Math.Atan2(apex.Y, apex.X) + (BeginsMaterial(h) ? tieBreak : 0);
            return angle > Math.PI ? angle - Math.Tau : angle;
        }

        int[] Fan(double tieBreak) => [.. halfEdges.OrderBy(h => Angle(h, tieBreak))];
        bool Alternates(int[] order) =>
            order.Index().All(at => BeginsMaterial(at.Item) != BeginsMaterial(order[(at.Index + 1) % order.Length]));

        int[] fan = Fan(TieBreak);
        if (allowsOverlap && !Alternates(fan) && Alternates(Fan(FacetingOverlap)))
            fan = Fan(FacetingOverlap);
        for (int i = 0; i < fan.Length; i++)
        {
            int opening = fan[i];
            int closing = fan[(i + 1) % fan.Length];
            if (!BeginsMaterial(opening) || BeginsMaterial(closing))
                continue;
            twins[opening] = closing;
            twins[closing] = opening;
        }
    }
}

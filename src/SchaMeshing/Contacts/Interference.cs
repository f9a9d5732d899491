namespace SchaMeshing;

/// <summary>Makes a press fit of faces that are drawn at one size, by moving the nodes of one along its normal.</summary>
internal static class Interference
{
    /// <summary>A face is moved by at most this share of its edge length, which its elements hardly notice.</summary>
    public const double MostOffset = 0.25;

    /// <summary>The error for an offset beyond that, on faces that are drawn with the given gap.</summary>
    public static InputException TooLarge(Contact contact, double offset, double edge, double drawn) =>
        Faults.At(
            $"contact.{contact.Name}",
            DiagnosticCode.GapCannotBeSet,
            $"{Option.Interference} would move {contact.Secondary} by {offset}, which is too much for edges of {edge}. "
                + $"Its faces are drawn with a gap of {drawn}. Check the unit, or draw the parts with their overlap."
        );

    /// <summary>Moves the points in place. <paramref name="shift"/> is how far the face's body has been moved from its smooth shape.</summary>
    public static void Offset(Vector3d[] points, JoinedMesh mesh, SmoothFace smooth, Vector3d shift, double offset)
    {
        var moves = new Dictionary<int, Vector3d>();
        foreach (int node in mesh.Face(smooth.Name).Nodes)
            moves[node] = offset * smooth.Nearest(points[node] - shift).Normal;

        // An edge that leaves the face stays as straight as it was.
        var followers = new Dictionary<int, Vector3d>();
        foreach (ElementBlock block in mesh.Elements.Blocks.Where(block => block.Type.Order == 2))
        {
            for (int element = 0; element < block.Count; element++)
                AddFollowers(block.Type, block.Element(element), moves, followers);
        }
        foreach ((int node, Vector3d move) in moves.Concat(followers))
            points[node] += move;
    }

    private static void AddFollowers(
        ElementType type,
        ReadOnlySpan<int> nodes,
        Dictionary<int, Vector3d> moves,
        Dictionary<int, Vector3d> followers
    )
    {
        for (int edge = 0; edge < type.Edges.Count; edge++)
        {
            Vector3d from = moves.GetValueOrDefault(nodes[type.Edges[edge].From]);
            Vector3d to = moves.GetValueOrDefault(nodes[type.Edges[edge].To]);
            int midSide = nodes[type.CornerCount + edge];
            if ((from != default || to != default) && !moves.ContainsKey(midSide))
                followers[midSide] = Vector3d.Midpoint(from, to);
        }
    }
}

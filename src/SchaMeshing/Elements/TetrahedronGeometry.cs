namespace SchaMeshing;

/// <summary>Measures tetrahedra of either order. Their quality is the mean ratio.</summary>
internal sealed class TetrahedronGeometry : ISolidGeometry
{
    public ElementMeasure Measure(ReadOnlySpan<Vector3d> nodes)
    {
        double straight = Tetrahedra.Jacobian(nodes[0], nodes[1], nodes[2], nodes[3]);
        (double least, double mean) = HasStraightEdges(nodes) ? (straight, straight) : Tetrahedra.JacobianBounds(nodes);
        double share = straight > 0 && double.IsFinite(least) ? least / straight : -1;
        float meanRatio = MathF.Cbrt((float)Tetrahedra.CubedRatio(nodes[0], nodes[1], nodes[2], nodes[3], straight));
        return new ElementMeasure(mean / 6, share, meanRatio);
    }

    private static bool HasStraightEdges(ReadOnlySpan<Vector3d> nodes)
    {
        for (int edge = 0; edge < nodes.Length - 4; edge++)
        {
            Vector3d midpoint = Vector3d.Midpoint(nodes[Tetrahedra.Edges[2 * edge]], nodes[Tetrahedra.Edges[2 * edge + 1]]);
            if (nodes[4 + edge] != midpoint)
                return false;
        }
        return true;
    }
}

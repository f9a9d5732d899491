using System.Runtime.CompilerServices;

namespace SchaMeshing;

/// <summary>
/// The geometry of one tetrahedron. Nodes are in the order of Abaqus, CalculiX and VTK: four corners, then the mid-side nodes
/// of <see cref="Edges"/>.
/// </summary>
internal static class Tetrahedra
{
    /// <summary>Makes the cubed mean ratio of a regular tetrahedron 1: with unit edges, its Jacobian squared is 1/2, against 6³.</summary>
    private const double CubedRatioScale = 432;

    /// <summary>The Jacobian of a quadratic element is a cubic in three variables.</summary>
    private const int BezierCoefficients = 20;

    /// <summary>The two corners of each of the six edges.</summary>
    public static ReadOnlySpan<int> Edges => [0, 1, 1, 2, 2, 0, 0, 3, 1, 3, 2, 3];

    /// <summary>The six nodes of each side S1 to S4, ordered as a facet that faces outwards.</summary>
    public static ReadOnlySpan<int> Sides => [0, 2, 1, 6, 5, 4, 0, 1, 3, 4, 8, 7, 1, 2, 3, 5, 9, 8, 2, 0, 3, 6, 7, 9];

    /// <summary>The node on the edge between two corners, or the corner itself.</summary>
    private static ReadOnlySpan<int> Between => [0, 4, 6, 7, 4, 1, 5, 8, 6, 5, 2, 9, 7, 8, 9, 3];

    /// <summary>Six times the signed volume.</summary>
    public static double Jacobian(Vector3d a, Vector3d b, Vector3d c, Vector3d d) => (b - a).Cross(c - a).Dot(d - a);

    /// <summary>The cube of the mean ratio that the corners would have with the given Jacobian; cubed to spare the root.</summary>
    public static double CubedRatio(Vector3d a, Vector3d b, Vector3d c, Vector3d d, double jacobian)
    {
        double squaredEdges =
            (b - a).LengthSquared
            + (c - a).LengthSquared
            + (d - a).LengthSquared
            + (c - b).LengthSquared
            + (d - b).LengthSquared
            + (d - c).LengthSquared;
        return CubedRatioScale * jacobian * Math.Abs(jacobian) / (squaredEdges * squaredEdges * squaredEdges);
    }

    /// <summary>
    /// The least and the mean of the 20 Bézier coefficients of a quadratic element's Jacobian. The least is a lower bound
    /// on the Jacobian all over the element, and the mean is six times its exact volume.
    /// </summary>
    public static (double Least, double Mean) JacobianBounds(ReadOnlySpan<Vector3d> nodes)
    {
        // The three derivatives of the mapping are linear; these are their values at each corner.
        Span<Vector3d> derivatives = stackalloc Vector3d[12];
        for (int corner = 0; corner < 4; corner++)
        {
            Vector3d towardsFirst = ControlPoint(nodes, corner, 0);
            for (int axis = 0; axis < 3; axis++)
                derivatives[4 * axis + corner] = 2 * (ControlPoint(nodes, corner, axis + 1) - towardsFirst);
        }

        // The Jacobian is their triple product. Cross the first two for each pair of corners, in both orders.
        Span<Vector3d> crosses = stackalloc Vector3d[16];
        for (int i = 0; i < 4; i++)
        {
            for (int j = i; j < 4; j++)
                crosses[4 * i + j] = derivatives[i].Cross(derivatives[4 + j]) + derivatives[j].Cross(derivatives[4 + i]);
        }

        // Each coefficient is the mean of the triple products over the six orders of its three corners.
        double least = double.PositiveInfinity;
        double sum = 0;
        for (int i = 0; i < 4; i++)
        {
            for (int j = i; j < 4; j++)
            {
                for (int k = j; k < 4; k++)
                {
                    double withKLast = crosses[4 * i + j].Dot(derivatives[8 + k]);
                    double withJLast = crosses[4 * i + k].Dot(derivatives[8 + j]);
                    double withILast = crosses[4 * j + k].Dot(derivatives[8 + i]);
                    double coefficient = (withKLast + withJLast + withILast) / 6;
                    least = Math.Min(least, coefficient);
                    sum += coefficient;
                }
            }
        }
        return (least, sum / BezierCoefficients);
    }

    /// <summary>The Bézier control point of the edge between two corners, or the corner itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector3d ControlPoint(ReadOnlySpan<Vector3d> nodes, int i, int j) =>
        i == j ? nodes[i] : 2 * nodes[Between[4 * i + j]] - Vector3d.Midpoint(nodes[i], nodes[j]);
}

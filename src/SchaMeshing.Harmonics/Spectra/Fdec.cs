using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The half-axes of the first-degree ellipsoidal cap: the shape that index 1 gives alone, in the paper's normalisation.</summary>
/// <param name="A">The longest half-axis.</param>
/// <param name="B">The middle half-axis.</param>
/// <param name="C">The shortest: the depth of the cap.</param>
public readonly record struct Fdec(double A, double B, double C)
{
    /// <summary>The root mean square of the two half-axes in the plane.</summary>
    internal double Radius => Math.Sqrt((A * A + B * B) / 2);

    /// <summary>From the coefficients of x, y and z, one vector a mode.</summary>
    internal static Fdec Of(HarmonicBasis basis, ReadOnlySpan<Vector3d> modes)
    {
        var moments = new LeastSquares(3);
        for (int m = -1; m <= 1; m++)
        {
            // On a sphere or a hemisphere each first-degree mode is √3 times a coordinate of the unit sphere.
            double scale = basis.Kind == Basis.Cap ? Math.Sqrt(2) / basis.PaperScale(1, Math.Abs(m)) : Math.Sqrt(3);
            Vector3d axis = scale * modes[Modes.Entry(1, m)];
            moments.Add([axis.X, axis.Y, axis.Z], 0);
        }

        // The eigenvalues of the moments are the squares of the half-axes, shortest first.
        double[] lengths = [.. moments.Modes().Select(mode => Math.Sqrt(Math.Abs(mode.Value)))];
        return new Fdec(lengths[2], lengths[1], lengths[0]);
    }
}

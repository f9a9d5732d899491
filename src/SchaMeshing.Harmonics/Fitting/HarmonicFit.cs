using System.Numerics.Tensors;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Measured values at points of the cap.</summary>
/// <param name="OnCap">Where each lies, as a unit vector.</param>
/// <param name="Weights">Each point's share of the cap's area.</param>
/// <param name="Channels">The values: z alone, or x, y and z.</param>
internal sealed record Samples(Vector3d[] OnCap, double[] Weights, double[][] Channels);

/// <summary>
/// The weighted least-squares fit. With area weights the normal equations are close to the identity, so conjugate
/// gradients need few steps.
/// </summary>
internal static class HarmonicFit
{
    private const double Tolerance = 1e-8;
    private const int MostSteps = 400;

    /// <summary>For each channel, its coefficients and their sum at each point.</summary>
    public static (double[] Coefficients, double[] Fitted)[] Solve(HarmonicBasis basis, Samples samples, CancellationToken cancellation)
    {
        var sampled = new SampledBasis(basis, samples.OnCap);
        var weighted = new double[samples.Weights.Length];
        double[] Weigh(double[] values)
        {
            TensorPrimitives.Multiply(values, samples.Weights, weighted);
            return sampled.Project(weighted);
        }

        return Array.ConvertAll(samples.Channels, values =>
        {
            double[] residual = Weigh(values),
                direction = [.. residual],
                solution = new double[residual.Length],
                fitted = new double[values.Length];
            double squares = Dense.Dot(residual, residual),
                goal = Tolerance * Tolerance * squares;
            for (int step = 0; squares > goal; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (step == MostSteps)
                    throw new SchaMeshingException(
                        $"The fit up to index {basis.MaxIndex} did not converge: the points are too uneven. Lower --max-index."
                    );
                double[] along = sampled.Evaluate(direction),
                    curvature = Weigh(along);
                double length = squares / Dense.Dot(direction, curvature),
                    before = squares;
                TensorPrimitives.MultiplyAdd(direction, length, solution, solution);
                TensorPrimitives.MultiplyAdd(along, length, fitted, fitted);
                TensorPrimitives.MultiplyAdd(curvature, -length, residual, residual);
                squares = Dense.Dot(residual, residual);
                TensorPrimitives.MultiplyAdd(direction, squares / before, residual, direction);
            }
            return (solution, fitted);
        });
    }
}

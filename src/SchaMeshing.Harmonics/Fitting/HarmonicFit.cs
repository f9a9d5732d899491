using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Measured values at points of the cap.</summary>
/// <param name="OnCap">Where each lies, as a unit vector.</param>
/// <param name="Weights">Each point's share of the cap's area.</param>
/// <param name="Channels">The values: z alone, or x, y and z.</param>
internal sealed record Samples(Vector3d[] OnCap, double[] Weights, double[][] Channels)
{
    /// <summary>The z of points over a flat disc. Each counts by its share of the cap, which follows from its part of the disc's area.</summary>
    public static Samples OfDisc(Stereographic map, Vector3d[] points, Func<int, double> areaOf, double discArea) =>
        new(
            Batches.Map(points.Length, i => map.ToCap(points[i]), Batches.Light),
            Batches.Map(points.Length, i => map.AreaStretch(points[i]) * areaOf(i) / discArea, Batches.Light),
            [Array.ConvertAll(points, point => point.Z)]
        );
}

/// <summary>The fit of one channel.</summary>
/// <param name="Coefficients">One for each mode.</param>
/// <param name="Fitted">Their sum at each sample.</param>
internal sealed record ChannelFit(double[] Coefficients, double[] Fitted);

/// <summary>
/// The weighted least-squares fit. With area weights the normal equations are close to the identity, so conjugate
/// gradients need few steps.
/// </summary>
internal static class HarmonicFit
{
    /// <summary>The residual of the normal equations, relative to their right-hand side, at which a fit is done.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>A fit that takes more steps has points too uneven for its index, and is refused.</summary>
    private const int MostSteps = 400;

    /// <summary>Fits each channel of the samples.</summary>
    public static ChannelFit[] Solve(HarmonicBasis basis, Samples samples, CancellationToken cancellation)
    {
        var sampled = new SampledBasis(basis, samples.OnCap);
        var weighted = new double[samples.Weights.Length];
        var along = new double[samples.Weights.Length];
        return Array.ConvertAll(samples.Channels, Fit);

        double[] ProjectWeighted(double[] values)
        {
            double[] weights = samples.Weights;
            for (int i = 0; i < weighted.Length; i++)
                weighted[i] = values[i] * weights[i];
            return sampled.Project(weighted);
        }

        ChannelFit Fit(double[] values)
        {
            double[] residual = ProjectWeighted(values);
            double[] direction = [.. residual];
            var solution = new double[residual.Length];
            var fitted = new double[values.Length];
            double squares = Dense.Dot(residual, residual);
            double goal = Tolerance * Tolerance * squares;
            for (int step = 0; squares > goal; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                Watch.Advance(Effort.Pass);
                if (step == MostSteps)
                    throw NotConverged(basis);

                // Go to the minimum along the direction.
                sampled.Evaluate(direction, along);
                double[] curvature = ProjectWeighted(along);
                double length = squares / Dense.Dot(direction, curvature);
                Dense.MultiplyAdd(direction, length, solution, solution);
                Dense.MultiplyAdd(along, length, fitted, fitted);
                Dense.MultiplyAdd(curvature, -length, residual, residual);

                // Take the next direction conjugate to those before.
                double squaresBefore = squares;
                squares = Dense.Dot(residual, residual);
                Dense.MultiplyAdd(direction, squares / squaresBefore, residual, direction);
            }
            return new ChannelFit(solution, fitted);
        }
    }

    private static SchaMeshingException NotConverged(HarmonicBasis basis) =>
        new(
            DiagnosticCode.NotConverged,
            $"The fit up to index {basis.MaxIndex} did not converge: the points are too uneven. Lower {Option.MaxIndex}."
        );
}

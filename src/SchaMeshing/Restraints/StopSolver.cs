using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>A spring that only pushes: it bears once <c>Gap + Opening(motion)</c> is below zero.</summary>
internal readonly record struct Stop(MotionRow Opening, double Gap, double Stiffness);

/// <summary>
/// Finds where a force takes rigid pieces among stops. A very soft spring to the start keeps the answer finite, and what
/// that spring ends up carrying is the part of the force that no stop can take. The energy is convex and piecewise
/// quadratic, so Newton's method with a line search finds its least value.
/// </summary>
internal static class StopSolver
{
    private const int MostSteps = 200;
    private const int Bisections = 80;

    /// <summary>The soft spring, against the stiffest stop.</summary>
    private const double Softness = 1e-10;

    /// <summary>The motion from the start, and the force that is left over.</summary>
    public static (Vector<double> Motion, Vector<double> Unresisted) Solve(Motions space, IReadOnlyList<Stop> stops, Vector<double> force)
    {
        if (space.Count == 0 || stops.Count == 0)
            return (space.Combine([]), space.Project(force));
        Matrix<double> rows = Matrix<double>.Build.DenseOfRowArrays(stops.Select(stop => space.Coordinates(stop.Opening)));
        Vector<double> gaps = Vector<double>.Build.DenseOfEnumerable(stops.Select(stop => stop.Gap));
        Vector<double> stiffness = Vector<double>.Build.DenseOfEnumerable(stops.Select(stop => stop.Stiffness));
        Vector<double> load = Vector<double>.Build.Dense(space.Coordinates(force));
        double soft = Softness * stiffness.Maximum();

        Vector<double> motion = Vector<double>.Build.Dense(space.Count);
        for (int step = 0; step < MostSteps; step++)
        {
            // Newton's step, for the stops that bear now.
            Vector<double> open = gaps + rows * motion;
            Vector<double> bearing = stiffness.PointwiseMultiply(open.Map(gap => gap <= 0 ? 1.0 : 0.0));
            Vector<double> slope = rows.TransposeThisAndMultiply(bearing.PointwiseMultiply(open)) + soft * motion - load;
            Matrix<double> weighted = rows.MapIndexed((row, _, value) => bearing[row] * value);
            Matrix<double> tangent = rows.TransposeThisAndMultiply(weighted) + soft * Matrix<double>.Build.DenseIdentity(space.Count);
            Vector<double> direction = -tangent.Solve(slope);

            double length = LineSearch(
                open,
                rows * direction,
                stiffness,
                (soft * motion - load).DotProduct(direction),
                soft * direction.DotProduct(direction)
            );
            motion += length * direction;
            if (length * direction.L2Norm() <= 1e-12 * motion.L2Norm())
                break;
        }
        return (space.Combine(motion), space.Combine(soft * motion));
    }

    /// <summary>Where the energy's slope along a step turns positive, or the whole step.</summary>
    private static double LineSearch(
        Vector<double> open,
        Vector<double> opening,
        Vector<double> stiffness,
        double slopeAtStart,
        double softCurvature
    )
    {
        double Slope(double length)
        {
            double slope = slopeAtStart + length * softCurvature;
            for (int i = 0; i < open.Count; i++)
                slope += stiffness[i] * Math.Min(0, open[i] + length * opening[i]) * opening[i];
            return slope;
        }

        double low = 0;
        double high = 1;
        if (Slope(high) <= 0)
            return high;
        for (int i = 0; i < Bisections && high - low > 1e-9 * high; i++)
        {
            double between = (low + high) / 2;
            if (Slope(between) > 0)
                high = between;
            else
                low = between;
        }
        return high;
    }
}

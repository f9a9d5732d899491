using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing.Geometry;

/// <summary>A linear least-squares problem with a few unknowns of similar scale, gathered one row at a time.</summary>
internal sealed class LeastSquares(int unknowns)
{
    /// <summary>An eigenvalue below this share of the largest is rounding noise, and its mode is left out of the solution.</summary>
    private const double RankTolerance = 1e-13;

    private readonly double[] matrix = new double[unknowns * unknowns];
    private readonly double[] right = new double[unknowns];

    public void Add(ReadOnlySpan<double> row, double value, double weight = 1)
    {
        for (int i = 0; i < unknowns; i++)
        {
            right[i] += weight * row[i] * value;
            for (int j = 0; j < unknowns; j++)
                matrix[i * unknowns + j] += weight * row[i] * row[j];
        }
    }

    /// <summary>The shortest solution.</summary>
    public double[] Solve()
    {
        var solution = new double[unknowns];
        (double Value, double[] Vector)[] modes = Modes();
        double noise = RankTolerance * modes[^1].Value;
        foreach ((double value, double[] vector) in modes.Where(mode => mode.Value > noise))
        {
            double amount = vector.Zip(right, (a, b) => a * b).Sum() / value;
            for (int i = 0; i < unknowns; i++)
                solution[i] += amount * vector[i];
        }
        return solution;
    }

    /// <summary>The eigenvalues and unit eigenvectors of the normal matrix, least first.</summary>
    public (double Value, double[] Vector)[] Modes()
    {
        var evd = Matrix<double>.Build.Dense(unknowns, unknowns, [.. matrix]).Evd(Symmetricity.Symmetric);
        return [.. Enumerable.Range(0, unknowns).Select(i => (evd.EigenValues[i].Real, evd.EigenVectors.Column(i).ToArray()))];
    }

    /// <summary>The direction along which the weighted vectors reach least.</summary>
    public static Vector3d ThinnestDirection(IEnumerable<(Vector3d Vector, double Weight)> vectors)
    {
        var moments = new LeastSquares(3);
        foreach ((Vector3d v, double weight) in vectors)
            moments.Add([v.X, v.Y, v.Z], 0, weight);
        double[] axis = moments.Modes()[0].Vector;
        return new Vector3d(axis[0], axis[1], axis[2]);
    }
}

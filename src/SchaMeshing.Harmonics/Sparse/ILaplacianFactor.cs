using System.Numerics;

namespace SchaMeshing.Harmonics;

/// <summary>Solves with the Laplacian of one graph, whose weights and fixed vertices may change. It serves one caller at a time.</summary>
internal interface ILaplacianFactor
{
    /// <param name="weights">One for each edge. The matrix of the free vertices must be positive definite.</param>
    /// <param name="isFixed">One for each vertex.</param>
    void Factorise(double[] weights, bool[] isFixed);

    /// <summary>Turns the right-hand side at each free vertex into the solution. Finite values at the fixed ones are left alone.</summary>
    void Solve(Complex[] values);
}

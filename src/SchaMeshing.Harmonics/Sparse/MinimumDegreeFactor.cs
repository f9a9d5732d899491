using System.Numerics;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>CSparse's Cholesky factor, in the order of minimum degree. It starts at once, and so suits a small mesh.</summary>
/// <param name="ends">The vertices of edge e, at 2e and 2e + 1.</param>
internal sealed class MinimumDegreeFactor(int[] ends) : ILaplacianFactor
{
    /// <summary>Stands for the row of a fixed vertex.</summary>
    private const int Fixed = -1;

    /// <summary>The vertex of each row.</summary>
    private int[] free = [];

    private SparseCholesky? factor;

    public void Factorise(double[] weights, bool[] isFixed)
    {
        free = [.. Enumerable.Range(0, isFixed.Length).Where(v => !isFixed[v])];
        int[] rowOf = [.. Enumerable.Repeat(Fixed, isFixed.Length)];
        for (int row = 0; row < free.Length; row++)
            rowOf[free[row]] = row;
        factor = free.Length == 0 ? null : SparseCholesky.Create(UpperTriangle(weights, rowOf), ColumnOrdering.MinimumDegreeAtPlusA);
    }

    public void Solve(Complex[] values)
    {
        if (factor is null)
            return;

        // The matrix is real, so the two parts are solved apart.
        var real = new double[free.Length];
        var imaginary = new double[free.Length];
        factor.Solve(Array.ConvertAll(free, v => values[v].Real), real);
        factor.Solve(Array.ConvertAll(free, v => values[v].Imaginary), imaginary);
        for (int row = 0; row < free.Length; row++)
            values[free[row]] = new Complex(real[row], imaginary[row]);
    }

    private SparseMatrix UpperTriangle(double[] weights, int[] rowOf)
    {
        // An edge between two free vertices is an entry off the diagonal.
        int Row(int e) => Math.Min(rowOf[ends[2 * e]], rowOf[ends[2 * e + 1]]);
        int Column(int e) => Row(e) == Fixed ? Fixed : Math.Max(rowOf[ends[2 * e]], rowOf[ends[2 * e + 1]]);
        var byColumn = new Groups(Batches.Map(weights.Length, Column, Batches.Light), free.Length);
        int offDiagonal = Enumerable.Range(0, free.Length).Sum(column => byColumn[column].Count);

        var diagonal = new double[rowOf.Length];
        for (int end = 0; end < ends.Length; end++)
            diagonal[ends[end]] += weights[end / 2];

        // Fill it by columns, each with its diagonal last.
        var matrix = new SparseMatrix(free.Length, free.Length, free.Length + offDiagonal);
        int next = 0;
        for (int column = 0; column < free.Length; column++)
        {
            Watch.Check(column);
            foreach (int e in byColumn[column])
            {
                matrix.RowIndices[next] = Row(e);
                matrix.Values[next] = -weights[e];
                next++;
            }
            matrix.RowIndices[next] = column;
            matrix.Values[next] = diagonal[free[column]];
            next++;
            matrix.ColumnPointers[column + 1] = next;
        }
        return matrix;
    }
}

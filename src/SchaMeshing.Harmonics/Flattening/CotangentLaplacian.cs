using System.Numerics;
using CSparse;
using CSparse.Double;
using CSparse.Double.Factorization;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Harmonic functions on a mesh, given at the fixed vertices. It keeps its factorisation from one solve to the next.</summary>
internal sealed class CotangentLaplacian
{
    /// <summary>The weight that an edge is raised to where a negative one would fold the map.</summary>
    private const double LeastWeight = 0.02;

    private readonly TriangleMesh mesh;
    private readonly EdgeTable edges;
    private readonly double[] weights;
    private int[] unknownOf = [];
    private int unknowns;
    private SparseCholesky? factor;

    public CotangentLaplacian(TriangleMesh mesh)
    {
        (this.mesh, edges) = (mesh, new EdgeTable(mesh.Points.Length, mesh.Corners.Length / 2 + 16));
        var sums = new List<double>(mesh.Corners.Length / 2 + 16);
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            Vector3d own = Weights(mesh[t]);
            for (int i = 0; i < 3; i++)
            {
                int edge = edges.Add(mesh.Corners[3 * t + i], mesh.Corners[3 * t + (i + 1) % 3]);
                if (edge == sums.Count)
                    sums.Add(0);
                sums[edge] += own[i];
            }
        }
        weights = [.. sums];
    }

    /// <summary>Orders the unknowns by <see cref="Dissection"/>, which pays on a large open patch, but not on a closed surface.</summary>
    public bool Dissects { get; init; }

    /// <summary>Half the cotangent opposite each edge. Lengthening the edges a little gives a flat facet angles (Sharp and Crane, 2020).</summary>
    public static Vector3d Weights(Triangle triangle)
    {
        double slack = 1e-7 * triangle.LongestEdge + 1e-60;
        var l = new Vector3d(
            triangle.A.DistanceTo(triangle.B) + slack,
            triangle.B.DistanceTo(triangle.C) + slack,
            triangle.C.DistanceTo(triangle.A) + slack
        );
        double s = (l.X + l.Y + l.Z) / 2,
            area = Math.Sqrt(s * (s - l.X) * (s - l.Y) * (s - l.Z));
        return new Vector3d(l.LengthSquared - 2 * l.X * l.X, l.LengthSquared - 2 * l.Y * l.Y, l.LengthSquared - 2 * l.Z * l.Z) / (8 * area);
    }

    public static bool IsFolded(TriangleMesh mesh, Complex[] map, int t) =>
        !(
            (
                Complex.Conjugate(map[mesh.Corners[3 * t + 1]] - map[mesh.Corners[3 * t]])
                * (map[mesh.Corners[3 * t + 2]] - map[mesh.Corners[3 * t]])
            ).Imaginary > 0
        );

    public void Fix(Func<int, bool> isFixed)
    {
        IEnumerable<int> free = Enumerable.Range(0, mesh.Points.Length).Where(v => !isFixed(v));
        (unknowns, factor, unknownOf) = (0, null, [.. Enumerable.Repeat(-1, mesh.Points.Length)]);
        foreach (int v in Dissects ? Dissection.Order(mesh.Points, edges, free) : free)
            unknownOf[v] = unknowns++;
    }

    /// <summary>For each vertex, a bound on the flux that moving it alone by 1 causes.</summary>
    public double[] Stiffness()
    {
        var sums = new double[mesh.Points.Length];
        for (int e = 0; e < weights.Length; e++)
        {
            sums[edges[e].Low] += Math.Abs(weights[e]);
            sums[edges[e].High] += Math.Abs(weights[e]);
        }
        return sums;
    }

    /// <summary>The flux out of each vertex.</summary>
    public Complex[] Apply(Complex[] values)
    {
        var flux = new Complex[values.Length];
        for (int e = 0; e < weights.Length; e++)
        {
            (int a, int b) = edges[e];
            Complex along = weights[e] * (values[a] - values[b]);
            (flux[a], flux[b]) = (flux[a] + along, flux[b] - along);
        }
        return flux;
    }

    /// <summary>The values at the fixed vertices, with the others solved for. They are harmonic, unless a flux out of each is given.</summary>
    public Complex[] Solve(Complex[] values, Func<int, Complex>? flux = null)
    {
        Complex[] result = [.. values.Select((value, v) => unknownOf[v] < 0 ? value : 0)],
            pull = Apply(result);
        if (unknowns == 0)
            return result;
        factor ??= Factorise();
        double[] Part(Func<int, double> right)
        {
            var (input, output) = (new double[unknowns], new double[unknowns]);
            for (int v = 0; v < result.Length; v++)
                if (unknownOf[v] >= 0)
                    input[unknownOf[v]] = right(v);
            if (input.AsSpan().ContainsAnyExcept(0.0))
                factor.Solve(input, output);
            return output;
        }

        double[] real = Part(v => (flux?.Invoke(v).Real ?? 0) - pull[v].Real),
            imaginary = Part(v => (flux?.Invoke(v).Imaginary ?? 0) - pull[v].Imaginary);
        for (int v = 0; v < result.Length; v++)
            if (unknownOf[v] >= 0)
                result[v] = new Complex(real[unknownOf[v]], imaginary[unknownOf[v]]);
        return result;
    }

    /// <summary>
    /// The harmonic map, with weights made positive around folded triangles, and in the end everywhere. Inside a convex
    /// outline that leaves no fold (Tutte, 1963).
    /// </summary>
    public Complex[] SolveUnfolded(Complex[] values, CancellationToken cancellation)
    {
        for (int rings = 1; ; rings *= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            Complex[] map = Solve(values);
            var near = new bool[map.Length];
            for (int t = 0; t < mesh.TriangleCount; t++)
            {
                ReadOnlySpan<int> c = mesh.Corners.AsSpan(3 * t, 3);
                if (Math.Max(unknownOf[c[0]], Math.Max(unknownOf[c[1]], unknownOf[c[2]])) >= 0 && IsFolded(mesh, map, t))
                    near[c[0]] = near[c[1]] = near[c[2]] = true;
            }
            if (rings > 16 || !near.Contains(true))
                return map;
            for (int ring = 1; ring < rings; ring++)
            {
                bool[] inner = [.. near];
                for (int e = 0; e < weights.Length; e++)
                    if (edges[e] is var (a, b) && (inner[a] || inner[b]))
                        near[a] = near[b] = true;
            }
            for (int e = 0; e < weights.Length; e++)
                if (weights[e] < LeastWeight && (rings == 16 || near[edges[e].Low] || near[edges[e].High]))
                    (weights[e], factor) = (LeastWeight, null);
        }
    }

    private SparseCholesky Factorise()
    {
        // Only the upper triangle, by columns, each with its diagonal last.
        int Row(int e) => Math.Min(unknownOf[edges[e].Low], unknownOf[edges[e].High]);
        int Column(int e) => Row(e) < 0 ? -1 : Math.Max(unknownOf[edges[e].Low], unknownOf[edges[e].High]);
        var byColumn = new Groups(Batches.Map(weights.Length, Column, 65536), unknowns);
        var diagonal = new double[unknowns];
        for (int e = 0; e < weights.Length; e++)
        {
            foreach (int v in (ReadOnlySpan<int>)[edges[e].Low, edges[e].High])
                if (unknownOf[v] >= 0)
                    diagonal[unknownOf[v]] += weights[e];
        }
        var matrix = new SparseMatrix(unknowns, unknowns, unknowns + Enumerable.Range(0, unknowns).Sum(column => byColumn[column].Count));
        for (int column = 0, next = 0; column < unknowns; column++)
        {
            foreach (int e in byColumn[column])
                (matrix.RowIndices[next], matrix.Values[next++]) = (Row(e), -weights[e]);
            (matrix.RowIndices[next], matrix.Values[next++]) = (column, diagonal[column]);
            matrix.ColumnPointers[column + 1] = next;
        }
        return SparseCholesky.Create(matrix, Dissects ? ColumnOrdering.Natural : ColumnOrdering.MinimumDegreeAtPlusA);
    }
}

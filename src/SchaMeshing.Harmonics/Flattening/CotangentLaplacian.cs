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

    /// <summary>
    /// The neighbourhood of a fold, in rings of vertices, doubles up to this. At this size weights are raised everywhere.
    /// </summary>
    private const int MostRings = 16;

    /// <summary>What is added to each edge of a triangle, as a share of the longest.</summary>
    private const double RelativeSlack = 1e-7;

    /// <summary>What is added besides, for a triangle that is a single point.</summary>
    private const double LeastSlack = 1e-60;

    /// <summary>Edges that one thread takes at a time.</summary>
    private const int EdgesPerBatch = 65536;

    private const int UnknownsOfALargeFactor = 200_000;

    /// <summary>Stands for a fixed vertex in <see cref="unknownOf"/>.</summary>
    private const int Fixed = -1;

    private readonly TriangleMesh mesh;
    private readonly EdgeTable edges;

    /// <summary>One for each edge.</summary>
    private readonly double[] weights;

    /// <summary>For each vertex, its row of the matrix.</summary>
    private int[] unknownOf = [];

    private int unknowns;

    /// <summary>The edges between a fixed vertex and a free one.</summary>
    private int[] border = [];

    /// <summary>Null until a solve needs it, and again after the fixed vertices or the weights change.</summary>
    private SparseCholesky? factor;

    public CotangentLaplacian(TriangleMesh mesh)
        : this(mesh, WeightsOf(mesh)) { }

    /// <summary>For a caller that has the <see cref="WeightsOf"/> the mesh already.</summary>
    public CotangentLaplacian(TriangleMesh mesh, Vector3d[] triangleWeights)
    {
        this.mesh = mesh;
        int expectedEdges = mesh.Corners.Length / 2 + 16;
        edges = new EdgeTable(mesh.Points.Length, expectedEdges);
        var sums = new List<double>(expectedEdges);
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            Watch.Check(t);
            Vector3d own = triangleWeights[t];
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

    /// <summary>
    /// Half the cotangent opposite each edge. Lengthening the edges a little gives a flat facet angles (Sharp and Crane, 2020).
    /// </summary>
    public static Vector3d Weights(Triangle triangle)
    {
        double slack = RelativeSlack * triangle.LongestEdge + LeastSlack;
        double a = triangle.A.DistanceTo(triangle.B) + slack;
        double b = triangle.B.DistanceTo(triangle.C) + slack;
        double c = triangle.C.DistanceTo(triangle.A) + slack;

        // Heron's formula, and the law of cosines.
        double s = (a + b + c) / 2;
        double area = Math.Sqrt(s * (s - a) * (s - b) * (s - c));
        double squares = new Vector3d(a, b, c).LengthSquared;
        return new Vector3d(squares - 2 * a * a, squares - 2 * b * b, squares - 2 * c * c) / (8 * area);
    }

    /// <summary>The <see cref="Weights"/> of each triangle.</summary>
    public static Vector3d[] WeightsOf(TriangleMesh mesh) => Batches.Map(mesh.TriangleCount, t => Weights(mesh[t]), Batches.Light);

    /// <summary>Positive if the corners run counter-clockwise.</summary>
    public static double TwiceArea(Complex a, Complex b, Complex c) =>
        (b.Real - a.Real) * (c.Imaginary - a.Imaginary) - (b.Imaginary - a.Imaginary) * (c.Real - a.Real);

    /// <summary>Whether the map flips triangle <paramref name="t"/>, or leaves it no area.</summary>
    public static bool IsFolded(TriangleMesh mesh, Complex[] map, int t) =>
        !(TwiceArea(map[mesh.Corners[3 * t]], map[mesh.Corners[3 * t + 1]], map[mesh.Corners[3 * t + 2]]) > 0);

    /// <summary>Chooses the vertices whose values are given, in place of any chosen before.</summary>
    public void Fix(Func<int, bool> isFixed)
    {
        IEnumerable<int> free = Enumerable.Range(0, mesh.Points.Length).Where(v => !isFixed(v));
        if (Dissects)
            free = Dissection.Order(mesh.Points, edges, free);

        DropFactor();
        unknowns = 0;
        unknownOf = [.. Enumerable.Repeat(Fixed, mesh.Points.Length)];
        foreach (int v in free)
            unknownOf[v] = unknowns++;
        border = [.. Enumerable.Range(0, weights.Length).Where(e => IsFree(edges[e].Low) != IsFree(edges[e].High))];
    }

    /// <summary>The flux out of each vertex, along the edges between a fixed vertex and a free one.</summary>
    public Complex[] FluxAcrossBorder(Complex[] values)
    {
        var flux = new Complex[values.Length];
        foreach (int e in border)
        {
            (int a, int b) = edges[e];
            Complex along = weights[e] * (values[a] - values[b]);
            flux[a] += along;
            flux[b] -= along;
        }
        return flux;
    }

    /// <summary>
    /// The values at the fixed vertices, with the others solved for. They are harmonic, unless a flux out of each is given.
    /// </summary>
    public Complex[] Solve(Complex[] values, Func<int, Complex>? flux = null)
    {
        Complex[] result = [.. values];
        if (unknowns == 0)
            return result;

        // The flux and the fixed values go to the right-hand side.
        var realSide = new double[unknowns];
        var imaginarySide = new double[unknowns];
        void AddToSide(int v, Complex term)
        {
            realSide[unknownOf[v]] += term.Real;
            imaginarySide[unknownOf[v]] += term.Imaginary;
        }

        for (int v = 0; flux is not null && v < result.Length; v++)
        {
            if (IsFree(v))
                AddToSide(v, flux(v));
        }
        foreach (int e in border)
        {
            (int a, int b) = edges[e];
            if (IsFree(a))
                AddToSide(a, weights[e] * values[b]);
            else
                AddToSide(b, weights[e] * values[a]);
        }

        // The matrix is real, so the two parts are solved apart.
        double[] real = SolveReal(realSide);
        double[] imaginary = SolveReal(imaginarySide);
        for (int v = 0; v < result.Length; v++)
        {
            if (IsFree(v))
                result[v] = new Complex(real[unknownOf[v]], imaginary[unknownOf[v]]);
        }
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
            bool[] nearFold = CornersOfFolds(map);
            if (rings > MostRings || !nearFold.Contains(true))
                return map;

            for (int ring = 1; ring < rings; ring++)
                AddNeighbours(nearFold);
            if (rings == MostRings)
                Array.Fill(nearFold, true);
            RaiseWeightsAt(nearFold);
        }
    }

    private bool IsFree(int vertex) => unknownOf[vertex] != Fixed;

    /// <summary>Marks the vertices of folded triangles, but not of those whose corners are all fixed, which no weight can unfold.</summary>
    private bool[] CornersOfFolds(Complex[] map)
    {
        var marked = new bool[map.Length];
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            ReadOnlySpan<int> corners = mesh.Corners.AsSpan(3 * t, 3);
            bool canMove = IsFree(corners[0]) || IsFree(corners[1]) || IsFree(corners[2]);
            if (!canMove || !IsFolded(mesh, map, t))
                continue;
            foreach (int v in corners)
                marked[v] = true;
        }
        return marked;
    }

    private void AddNeighbours(bool[] marked)
    {
        bool[] before = [.. marked];
        for (int e = 0; e < weights.Length; e++)
        {
            (int a, int b) = edges[e];
            if (before[a] || before[b])
            {
                marked[a] = true;
                marked[b] = true;
            }
        }
    }

    private void RaiseWeightsAt(bool[] marked)
    {
        for (int e = 0; e < weights.Length; e++)
        {
            (int a, int b) = edges[e];
            if (weights[e] < LeastWeight && (marked[a] || marked[b]))
            {
                weights[e] = LeastWeight;
                DropFactor();
            }
        }
    }

    /// <summary>A large factor is half of all the memory in use, so it is collected before the next one is made beside it.</summary>
    private void DropFactor()
    {
        bool isLarge = factor is not null && unknowns > UnknownsOfALargeFactor;
        factor = null;
        if (isLarge)
            GC.Collect();
    }

    private double[] SolveReal(double[] rightHandSide)
    {
        factor ??= Factorise();
        var solution = new double[unknowns];
        if (rightHandSide.AsSpan().ContainsAnyExcept(0.0))
            factor.Solve(rightHandSide, solution);
        return solution;
    }

    private SparseCholesky Factorise()
    {
        // An edge between two unknowns is an entry of the upper triangle, which is all that is stored.
        int Row(int e) => Math.Min(unknownOf[edges[e].Low], unknownOf[edges[e].High]);
        int Column(int e) => Row(e) == Fixed ? Fixed : Math.Max(unknownOf[edges[e].Low], unknownOf[edges[e].High]);
        var byColumn = new Groups(Batches.Map(weights.Length, Column, EdgesPerBatch), unknowns);
        int offDiagonal = Enumerable.Range(0, unknowns).Sum(column => byColumn[column].Count);
        double[] diagonal = Diagonal();

        // Fill it by columns, each with its diagonal last.
        var matrix = new SparseMatrix(unknowns, unknowns, unknowns + offDiagonal);
        int next = 0;
        for (int column = 0; column < unknowns; column++)
        {
            Watch.Check(column);
            foreach (int e in byColumn[column])
            {
                matrix.RowIndices[next] = Row(e);
                matrix.Values[next] = -weights[e];
                next++;
            }
            matrix.RowIndices[next] = column;
            matrix.Values[next] = diagonal[column];
            next++;
            matrix.ColumnPointers[column + 1] = next;
        }
        return SparseCholesky.Create(matrix, Dissects ? ColumnOrdering.Natural : ColumnOrdering.MinimumDegreeAtPlusA);
    }

    private double[] Diagonal()
    {
        var diagonal = new double[unknowns];
        for (int e = 0; e < weights.Length; e++)
        {
            (int a, int b) = edges[e];
            if (IsFree(a))
                diagonal[unknownOf[a]] += weights[e];
            if (IsFree(b))
                diagonal[unknownOf[b]] += weights[e];
        }
        return diagonal;
    }
}

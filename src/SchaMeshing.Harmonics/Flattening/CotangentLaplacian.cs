using System.Numerics;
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

    private readonly TriangleMesh mesh;

    /// <summary>The vertices of edge e, at 2e and 2e + 1.</summary>
    private readonly int[] ends;

    /// <summary>One for each edge.</summary>
    private readonly double[] weights;

    private readonly bool[] isFixed;

    /// <summary>The edges between a fixed vertex and a free one.</summary>
    private int[] border = [];

    /// <summary>Null until a solve needs it.</summary>
    private ILaplacianFactor? factor;

    /// <summary>Whether the factor is that of the present weights and fixed vertices.</summary>
    private bool isFactorised;

    public CotangentLaplacian(TriangleMesh mesh)
        : this(mesh, WeightsOf(mesh)) { }

    /// <summary>For a caller that has the <see cref="WeightsOf"/> the mesh already.</summary>
    public CotangentLaplacian(TriangleMesh mesh, Vector3d[] triangleWeights)
    {
        this.mesh = mesh;
        isFixed = new bool[mesh.Points.Length];
        int expectedEdges = EdgeTable.RoomFor(mesh.Corners.Length);
        var edges = new EdgeTable(mesh.Points.Length, expectedEdges);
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
        ends = edges.Ends();
    }

    /// <summary>Takes a <see cref="FrontalFactor"/>, which pays on a large mesh, and not a <see cref="MinimumDegreeFactor"/>.</summary>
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
    public void Fix(Func<int, bool> chosen)
    {
        for (int v = 0; v < isFixed.Length; v++)
            isFixed[v] = chosen(v);
        isFactorised = false;

        var crossing = new List<int>();
        for (int e = 0; e < weights.Length; e++)
        {
            (int a, int b) = EndsOf(e);
            if (isFixed[a] != isFixed[b])
                crossing.Add(e);
        }
        border = [.. crossing];
    }

    /// <summary>The flux out of each of some fixed vertices, along their edges to free ones.</summary>
    public Complex[] FluxAcrossBorder(Complex[] values, int[] vertices)
    {
        var indexOf = new Dictionary<int, int>(vertices.Length);
        for (int i = 0; i < vertices.Length; i++)
            indexOf[vertices[i]] = i;

        var flux = new Complex[vertices.Length];
        foreach (int e in border)
        {
            (int held, int free) = AcrossBorder(e);
            if (indexOf.TryGetValue(held, out int i))
                flux[i] += weights[e] * (values[held] - values[free]);
        }
        return flux;
    }

    /// <summary>
    /// The values at the fixed vertices, with the others solved for. They are harmonic, unless a flux out of each is given.
    /// </summary>
    public Complex[] Solve(Complex[] values, Func<int, Complex>? flux = null)
    {
        var result = new Complex[values.Length];
        for (int v = 0; v < result.Length; v++)
            result[v] = isFixed[v] ? values[v] : flux?.Invoke(v) ?? Complex.Zero;
        SolveInPlace(result);
        return result;
    }

    /// <summary>Given the value at each fixed vertex and the flux out of each free one, turns the fluxes into values.</summary>
    public void SolveInPlace(Complex[] values)
    {
        factor ??= Dissects ? new FrontalFactor(mesh.Points, ends) : new MinimumDegreeFactor(ends);
        if (!isFactorised)
            factor.Factorise(weights, isFixed);
        isFactorised = true;

        // The fixed values go to the right-hand side.
        foreach (int e in border)
        {
            (int held, int free) = AcrossBorder(e);
            values[free] += weights[e] * values[held];
        }
        factor.Solve(values);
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

    private bool IsFree(int vertex) => !isFixed[vertex];

    private (int Low, int High) EndsOf(int edge) => (ends[2 * edge], ends[2 * edge + 1]);

    private (int Held, int Free) AcrossBorder(int edge)
    {
        (int a, int b) = EndsOf(edge);
        return isFixed[a] ? (a, b) : (b, a);
    }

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
            (int a, int b) = EndsOf(e);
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
            (int a, int b) = EndsOf(e);
            if (weights[e] < LeastWeight && (marked[a] || marked[b]))
            {
                weights[e] = LeastWeight;
                isFactorised = false;
            }
        }
    }
}

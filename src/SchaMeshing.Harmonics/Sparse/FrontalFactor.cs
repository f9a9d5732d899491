using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The multifrontal Cholesky factor (Duff and Reid, 1983) over a <see cref="Dissection"/>. Its work is in dense matrices, and the
/// halves of each piece go side by side. A fixed vertex keeps its row, as one of the identity, so the order, the fronts and the
/// memory serve every factorisation.
/// </summary>
internal sealed class FrontalFactor : ILaplacianFactor
{
    /// <summary>The neighbours of more pivots than fill this many places are gathered on the heap.</summary>
    private const int MostPlacesOnStack = 1024;

    private readonly Graph graph;
    private readonly Front root;

    /// <summary>The vertex at each place in the order of elimination.</summary>
    private readonly int[] order;

    private readonly int[] placeOf;

    /// <summary>The <see cref="Panel"/> of each front.</summary>
    private readonly double[] panels;

    /// <summary>Room for a solve: for each front, the real parts of its rows and then the imaginary ones.</summary>
    private readonly double[] rows;

    /// <param name="points">Where the vertices lie.</param>
    /// <param name="ends">The vertices of edge e, at 2e and 2e + 1.</param>
    public FrontalFactor(Vector3d[] points, int[] ends)
    {
        graph = new Graph(ends, points.Length);
        var dissection = new Dissection(points, graph);
        root = dissection.Root;
        order = dissection.Order;
        placeOf = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
            placeOf[order[place]] = place;
        root.Upwards(Link);

        int panelLength = 0;
        int rowCount = 0;
        Allot(root, ref panelLength, ref rowCount);
        panels = GC.AllocateUninitializedArray<double>(panelLength);
        rows = GC.AllocateUninitializedArray<double>(2 * rowCount);
    }

    /// <summary>The numbers that the factor takes.</summary>
    public int Size => panels.Length;

    public void Factorise(double[] weights, bool[] isFixed)
    {
        // The pool is this call's own, since the shared one would keep the largest matrices for good.
        var pool = ArrayPool<double>.Create(int.MaxValue, maxArraysPerBucket: 4 * Environment.ProcessorCount);
        double[] Eliminated(Front front)
        {
            var ofHalves = new double[front.Halves.Length][];
            if (ofHalves.Length > 0)
                Front.ForBothHalves(front.VertexCount, half => ofHalves[half] = Eliminated(front.Halves[half]));

            int length = Strips.Start(front.Rows);
            double[] matrix = pool.Rent(length);
            Array.Clear(matrix, 0, length);
            SetPivots(front, weights, isFixed, matrix);
            for (int half = 0; half < ofHalves.Length; half++)
            {
                Strips.AddBorder(front.Halves[half], ofHalves[half], matrix);
                pool.Return(ofHalves[half]);
            }

            Strips.Eliminate(front, matrix);
            Panel.Keep(front, matrix, PanelOf(front));
            return matrix;
        }

        Eliminated(root);
    }

    public void Solve(Complex[] values)
    {
        root.Upwards(front => Forward(front, values));
        root.Downwards(front => Backward(front, values));
    }

    /// <summary>Lays the fronts out in the order in which they are eliminated.</summary>
    private static void Allot(Front front, ref int panelLength, ref int rowCount)
    {
        foreach (Front half in front.Halves)
            Allot(half, ref panelLength, ref rowCount);
        front.PanelStart = panelLength;
        front.RowStart = rowCount;
        panelLength = checked(panelLength + Panel.Length(front));
        rowCount += front.Rows;
    }

    private ReadOnlySpan<int> PivotsOf(Front front) => order.AsSpan(front.FirstPivot, front.Pivots);

    private Span<double> PanelOf(Front front) => panels.AsSpan(front.PanelStart, Panel.Length(front));

    private Span<double> RealRows(Front front) => rows.AsSpan(2 * front.RowStart, front.Rows);

    private Span<double> ImaginaryRows(Front front) => rows.AsSpan(2 * front.RowStart + front.Rows, front.Rows);

    /// <summary>Tells a front which later places its pivots touch.</summary>
    private void Link(Front front)
    {
        int most = 0;
        foreach (int v in PivotsOf(front))
            most += graph.Neighbours(v).Length;
        Span<int> touched = most <= MostPlacesOnStack ? stackalloc int[most] : new int[most];

        int count = 0;
        foreach (int v in PivotsOf(front))
        {
            foreach (int neighbour in graph.Neighbours(v))
            {
                if (placeOf[neighbour] >= front.FirstPivot + front.Pivots)
                    touched[count++] = placeOf[neighbour];
            }
        }

        touched[..count].Sort();
        int distinct = 0;
        foreach (int place in touched[..count])
        {
            if (distinct == 0 || place != touched[distinct - 1])
                touched[distinct++] = place;
        }
        front.Link(touched[..distinct]);
    }

    /// <summary>Writes the Laplacian's entries into the pivots' columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetPivots(Front front, double[] weights, bool[] isFixed, double[] matrix)
    {
        for (int column = 0; column < front.Pivots; column++)
        {
            int place = front.FirstPivot + column;
            int v = order[place];
            ReadOnlySpan<int> neighbours = graph.Neighbours(v);
            ReadOnlySpan<int> edges = graph.Edges(v);
            double diagonal = 0;
            for (int i = 0; i < neighbours.Length; i++)
            {
                int neighbour = neighbours[i];
                diagonal += weights[edges[i]];
                if (placeOf[neighbour] > place && !isFixed[v] && !isFixed[neighbour])
                    matrix[Strips.At(front.RowOf(placeOf[neighbour]), column)] = -weights[edges[i]];
            }
            matrix[Strips.At(column, column)] = isFixed[v] ? 1 : diagonal;
        }
    }

    /// <summary>Gathers the pivots' values and what the halves pass on, and solves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(Front front, Complex[] values)
    {
        Span<double> real = RealRows(front);
        Span<double> imaginary = ImaginaryRows(front);
        rows.AsSpan(2 * front.RowStart, 2 * front.Rows).Clear();
        ReadOnlySpan<int> pivots = PivotsOf(front);
        for (int row = 0; row < pivots.Length; row++)
        {
            real[row] = values[pivots[row]].Real;
            imaginary[row] = values[pivots[row]].Imaginary;
        }

        foreach (Front half in front.Halves)
        {
            ReadOnlySpan<double> realBorder = RealRows(half)[half.FirstBorderRow..];
            ReadOnlySpan<double> imaginaryBorder = ImaginaryRows(half)[half.FirstBorderRow..];
            int[] targets = half.RowsInParent;
            for (int i = 0; i < targets.Length; i++)
            {
                real[targets[i]] += realBorder[i];
                imaginary[targets[i]] += imaginaryBorder[i];
            }
        }
        Panel.Forward(front, PanelOf(front), real, imaginary);
    }

    /// <summary>Solves, and hands out the pivots' values and the halves' borders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Front front, Complex[] values)
    {
        Span<double> real = RealRows(front);
        Span<double> imaginary = ImaginaryRows(front);
        Panel.Backward(front, PanelOf(front), real, imaginary);
        ReadOnlySpan<int> pivots = PivotsOf(front);
        for (int row = 0; row < pivots.Length; row++)
            values[pivots[row]] = new Complex(real[row], imaginary[row]);

        foreach (Front half in front.Halves)
        {
            Span<double> realBorder = RealRows(half)[half.FirstBorderRow..];
            Span<double> imaginaryBorder = ImaginaryRows(half)[half.FirstBorderRow..];
            int[] sources = half.RowsInParent;
            for (int i = 0; i < sources.Length; i++)
            {
                realBorder[i] = real[sources[i]];
                imaginaryBorder[i] = imaginary[sources[i]];
            }
        }
    }
}

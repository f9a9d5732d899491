using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FftFlat;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The Fourier transform of real rows that are padded with zeros to a lattice. It holds only the given rows, each transformed along x,
/// and makes the columns as they are asked for. That takes a quarter of the memory of <see cref="Lattice.Spectrum"/>.
/// </summary>
internal sealed class HalfSpectrum
{
    /// <summary>Columns are gathered this many at a time, so that each line of the cache is read once.</summary>
    private const int ColumnsPerBlock = 8;

    private const int BlocksPerBatch = 16;
    private const int RowsPerBatch = 128;

    private readonly Lattice lattice;
    private readonly CancellationToken cancellation;
    private readonly double[][] rows;

    /// <param name="lattice">Of at least two columns and rows.</param>
    /// <param name="rowCount">The rows that are not all zero.</param>
    /// <param name="fill">Given a row's number and its zeros, writes its values.</param>
    /// <param name="cancellation">Stops this and all later work.</param>
    public HalfSpectrum(Lattice lattice, int rowCount, Action<int, Span<double>> fill, CancellationToken cancellation)
    {
        this.lattice = lattice;
        this.cancellation = cancellation;
        rows = new double[rowCount][];
        void TransformRows(int start, int end)
        {
            var transform = new RealFourierTransform(lattice.Columns);
            for (int row = start; row < end; row++)
            {
                rows[row] = new double[2 * ColumnCount];
                fill(row, rows[row]);
                transform.Forward(rows[row]);
            }
        }
        Batches.Run(rowCount, RowsPerBatch, TransformRows, cancellation);
    }

    /// <summary>Those of the waves along x from none to the shortest. The lattice's other columns mirror them.</summary>
    public int ColumnCount => lattice.Columns / 2 + 1;

    /// <summary>Shows each column's number and its waves, on several threads.</summary>
    public void ReadColumns(Action<int, Complex[]> read) => OnColumns((column, waves, _) => read(column, waves), rowsWrittenBack: 0);

    /// <summary>
    /// The sum of the products of the values that lie each lag apart: by the lag along y, from 0, and then by that along x,
    /// which wraps round the lattice. The spectrum is used up.
    /// </summary>
    public double[][] LaggedProducts(int rowLags)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        static void ToProducts(int column, Complex[] waves, FastFourierTransform transform)
        {
            foreach (ref Complex wave in waves.AsSpan())
                wave = new Complex(wave.Real * wave.Real + wave.Imaginary * wave.Imaginary, 0);
            transform.Inverse(waves);
        }
        void InvertRows(int start, int end)
        {
            var transform = new RealFourierTransform(lattice.Columns);
            for (int row = start; row < end; row++)
                transform.Inverse(WavesOf(row));
        }

        OnColumns(ToProducts, rowLags);
        Batches.Run(rowLags, RowsPerBatch, InvertRows, cancellation);
        return rows[..rowLags];
    }

    private Span<Complex> WavesOf(int row) => MemoryMarshal.Cast<double, Complex>(rows[row].AsSpan());

    private void OnColumns(Action<int, Complex[], FastFourierTransform> use, int rowsWrittenBack)
    {
        void UseBlocks(int start, int end)
        {
            var transform = new FastFourierTransform(lattice.Rows);
            Complex[][] columns = [.. Enumerable.Range(0, ColumnsPerBlock).Select(_ => new Complex[lattice.Rows])];
            for (int first = start; first < end; first += ColumnsPerBlock)
            {
                int count = Math.Min(ColumnsPerBlock, end - first);
                Gather(first, columns.AsSpan(0, count));
                for (int i = 0; i < count; i++)
                {
                    transform.Forward(columns[i]);
                    use(first + i, columns[i], transform);
                }
                Scatter(first, columns.AsSpan(0, count), rowsWrittenBack);
            }
        }

        Batches.Run(ColumnCount, BlocksPerBatch * ColumnsPerBlock, UseBlocks, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(int first, Span<Complex[]> columns)
    {
        foreach (Complex[] column in columns)
            column.AsSpan(rows.Length).Clear();
        for (int row = 0; row < rows.Length; row++)
        {
            Span<Complex> waves = WavesOf(row);
            for (int i = 0; i < columns.Length; i++)
                columns[i][row] = waves[first + i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scatter(int first, Span<Complex[]> columns, int rowCount)
    {
        for (int row = 0; row < rowCount; row++)
        {
            Span<Complex> waves = WavesOf(row);
            for (int i = 0; i < columns.Length; i++)
                waves[first + i] = columns[i][row];
        }
    }
}

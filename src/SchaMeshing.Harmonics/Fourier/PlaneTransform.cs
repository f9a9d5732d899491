using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The Fourier transform of real values on a grid of any size, in single precision, with vector instructions and on all cores.
/// It holds one spectrum: the waves with 0 to Rows / 2 periods along y, eight of those to a line, and each line running along x.
/// </summary>
internal sealed class PlaneTransform
{
    /// <summary>Eight columns go through a transform as its real parts, and the next eight as its imaginary parts.</summary>
    private const int StripWidth = 2 * Lanes.Count;

    private const int CellsPerBatch = 1 << 15;

    private readonly PeriodicGrid grid;
    private readonly int columns;
    private readonly int rows;
    private readonly int strips;
    private readonly int lines;
    private readonly int lineLength;
    private readonly LineTransform alongX;
    private readonly LineTransform alongY;
    private readonly Lanes[] spectrum;

    public PlaneTransform(PeriodicGrid grid)
    {
        this.grid = grid;
        columns = grid.Columns;
        rows = grid.Rows;
        strips = (columns + StripWidth - 1) / StripWidth;
        lines = rows / 2 / Lanes.Count + 1;
        lineLength = strips * StripWidth;
        alongX = new LineTransform(columns);
        alongY = rows == columns ? alongX : new LineTransform(rows);
        spectrum = new Lanes[lines * lineLength];
    }

    private delegate void Work(int index, Span<Lanes> line, Span<Lanes> spare);

    /// <summary>What makes the amplitudes of waves from the sums, which the splitting of each strip doubles.</summary>
    private float Normalisation => 0.5f / grid.Count;

    /// <summary>The complex amplitude of a wave. The periods along x may be negative.</summary>
    public Complex this[int periodsX, int periodsY]
    {
        get
        {
            Span<float> parts = PartsOf(periodsX, periodsY);
            return new Complex(parts[0], parts[Lanes.Count]);
        }
        set
        {
            Span<float> parts = PartsOf(periodsX, periodsY);
            parts[0] = (float)value.Real;
            parts[Lanes.Count] = (float)value.Imaginary;
        }
    }

    /// <summary>A factor for each wave, from its wavenumber, laid out for <see cref="Filter"/>.</summary>
    public Vector256<float>[] Gains(Func<double, double> gain)
    {
        int perLine = columns / 2 + 1;
        var gains = new Vector256<float>[lines * perLine];
        void Fill(int start, int end)
        {
            Span<float> factors = MemoryMarshal.Cast<Vector256<float>, float>(gains.AsSpan());
            for (int entry = start; entry < end; entry++)
            {
                (int line, int periodsX) = Math.DivRem(entry, perLine);
                for (int lane = 0; lane < Lanes.Count; lane++)
                    factors[entry * Lanes.Count + lane] = (float)gain(grid.Wavenumber(periodsX, line * Lanes.Count + lane)) * Normalisation;
            }
        }

        Batches.Run(gains.Length, CellsPerBatch / Lanes.Count, Fill);
        return gains;
    }

    /// <summary>Makes the spectrum that of the values.</summary>
    public void Analyse(float[] values)
    {
        ForStrips((strip, line, spare) => AnalyseStrip(values, strip, line, spare));
        ForLines(AnalyseLine);
    }

    /// <summary>Writes the values of the spectrum, which is used up.</summary>
    public void Synthesise(float[] values)
    {
        ForLines(SynthesiseLine);
        ForStrips((strip, line, spare) => SynthesiseStrip(values, strip, line, spare));
    }

    /// <summary>Multiplies each wave of the values by its gain. The result may take their place.</summary>
    public void Filter(float[] values, Vector256<float>[] gains, float[] result)
    {
        ForStrips((strip, line, spare) => AnalyseStrip(values, strip, line, spare));
        ForLines((index, line, spare) => FilterLine(gains, index, line, spare));
        ForStrips((strip, line, spare) => SynthesiseStrip(result, strip, line, spare));
    }

    private static void Run(int count, int cellsInEach, int bufferLength, Work work)
    {
        void RunBatch(int start, int end)
        {
            Lanes[] buffers = ArrayPool<Lanes>.Shared.Rent(2 * bufferLength);
            for (int index = start; index < end; index++)
                work(index, buffers.AsSpan(0, bufferLength), buffers.AsSpan(bufferLength, bufferLength));
            ArrayPool<Lanes>.Shared.Return(buffers);
        }

        Batches.Run(count, Math.Max(1, CellsPerBatch / cellsInEach), RunBatch);
    }

    private void ForStrips(Work work) => Run(strips, StripWidth * rows, alongY.BufferLength, work);

    private void ForLines(Work work) => Run(lines, StripWidth * columns, alongX.BufferLength, work);

    private Span<Lanes> Stored(int line) => spectrum.AsSpan(line * lineLength, columns);

    private Span<float> PartsOf(int periodsX, int periodsY)
    {
        int entry = periodsY / Lanes.Count * lineLength + (periodsX < 0 ? periodsX + columns : periodsX);
        return MemoryMarshal.Cast<Lanes, float>(spectrum.AsSpan(entry, 1))[(periodsY % Lanes.Count)..];
    }

    private void AnalyseLine(int index, Span<Lanes> line, Span<Lanes> spare)
    {
        Span<Lanes> stored = Stored(index);
        stored.CopyTo(line);
        alongX.Forward(ref line, ref spare);
        for (int i = 0; i < stored.Length; i++)
            stored[i] = line[i] * Normalisation;
    }

    /// <summary>Leaves the conjugate, as <see cref="SynthesiseStrip"/> takes it.</summary>
    private void SynthesiseLine(int index, Span<Lanes> line, Span<Lanes> spare)
    {
        Span<Lanes> stored = Stored(index);
        for (int i = 0; i < stored.Length; i++)
            line[i] = stored[i].Conjugate();
        alongX.Forward(ref line, ref spare);
        line[..columns].CopyTo(stored);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FilterLine(Vector256<float>[] gains, int index, Span<Lanes> line, Span<Lanes> spare)
    {
        Span<Lanes> stored = Stored(index);
        stored.CopyTo(line);
        alongX.Forward(ref line, ref spare);
        ReadOnlySpan<Vector256<float>> own = gains.AsSpan(index * (columns / 2 + 1));
        for (int i = 0; i < stored.Length; i++)
            line[i] = line[i].Conjugate() * own[Math.Min(i, stored.Length - i)];
        alongX.Forward(ref line, ref spare);
        line[..columns].CopyTo(stored);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AnalyseStrip(float[] values, int strip, Span<Lanes> line, Span<Lanes> spare)
    {
        int left = strip * StripWidth;
        int width = Math.Min(StripWidth, columns - left);
        if (width < StripWidth)
            line.Clear();
        for (int row = 0; row < rows; row++)
        {
            ReadOnlySpan<float> cells = values.AsSpan(row * columns + left, width);
            if (width == StripWidth)
                line[row] = MemoryMarshal.Cast<float, Lanes>(cells)[0];
            else
                cells.CopyTo(MemoryMarshal.Cast<Lanes, float>(line[row..]));
        }
        alongY.Forward(ref line, ref spare);

        // Symmetry tells the two sets of columns apart. Their real and imaginary parts are four squares to transpose.
        Span<Vector256<float>> squares = stackalloc Vector256<float>[4 * Lanes.Count];
        for (int index = 0; index < lines; index++)
        {
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                int periods = Math.Min(index * Lanes.Count + lane, rows / 2);
                Lanes wave = line[periods];
                Lanes opposite = line[periods == 0 ? 0 : rows - periods].Conjugate();
                Lanes first = wave + opposite;
                Lanes second = (wave - opposite).TimesMinusI();
                squares[lane] = first.Real;
                squares[Lanes.Count + lane] = first.Imaginary;
                squares[2 * Lanes.Count + lane] = second.Real;
                squares[3 * Lanes.Count + lane] = second.Imaginary;
            }
            for (int start = 0; start < squares.Length; start += Lanes.Count)
                Lanes.Transpose(squares[start..]);
            Span<Lanes> stored = spectrum.AsSpan(index * lineLength + left, StripWidth);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                stored[lane] = new Lanes(squares[lane], squares[Lanes.Count + lane]);
                stored[Lanes.Count + lane] = new Lanes(squares[2 * Lanes.Count + lane], squares[3 * Lanes.Count + lane]);
            }
        }
    }

    /// <summary>The lines hold conjugates, so that a forward transform does the work of the inverse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SynthesiseStrip(float[] values, int strip, Span<Lanes> line, Span<Lanes> spare)
    {
        int left = strip * StripWidth;
        int width = Math.Min(StripWidth, columns - left);
        Span<Vector256<float>> squares = stackalloc Vector256<float>[4 * Lanes.Count];
        for (int index = 0; index < lines; index++)
        {
            ReadOnlySpan<Lanes> stored = spectrum.AsSpan(index * lineLength + left, StripWidth);
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                squares[lane] = stored[lane].Real;
                squares[Lanes.Count + lane] = stored[lane].Imaginary;
                squares[2 * Lanes.Count + lane] = stored[Lanes.Count + lane].Real;
                squares[3 * Lanes.Count + lane] = stored[Lanes.Count + lane].Imaginary;
            }
            for (int start = 0; start < squares.Length; start += Lanes.Count)
                Lanes.Transpose(squares[start..]);
            for (int lane = 0, periods = index * Lanes.Count; lane < Lanes.Count && 2 * periods <= rows; lane++, periods++)
            {
                var first = new Lanes(squares[lane], squares[Lanes.Count + lane]);
                var second = new Lanes(squares[2 * Lanes.Count + lane], squares[3 * Lanes.Count + lane]);
                line[periods] = first - second.TimesMinusI();
                if (periods > 0)
                    line[rows - periods] = (first + second.TimesMinusI()).Conjugate();
            }
        }
        alongY.Forward(ref line, ref spare);

        for (int row = 0; row < rows; row++)
        {
            Span<float> cells = values.AsSpan(row * columns + left, width);
            if (width == StripWidth)
                MemoryMarshal.Cast<float, Lanes>(cells)[0] = line[row];
            else
                MemoryMarshal.Cast<Lanes, float>(line[row..])[..width].CopyTo(cells);
        }
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The surface of a periodic elastic half-space, with a pressure and a gap in each cell. A pressure wave of wavenumber q displaces it by
/// <see cref="Wavenumber"/> / q times its amplitude, which sets the unit of pressure. Every field is padded to whole vectors with
/// cells that never touch.
/// </summary>
internal sealed class ElasticCells
{
    /// <summary>The gap of the padding, and the cap where there is none: beyond any other value, and far from overflow.</summary>
    public const float Unreached = 1e15f;

    /// <summary>Sums are in single precision within a batch of this many vectors, and in double precision over the batches.</summary>
    private const int VectorsPerBatch = 2048;

    private readonly PlaneTransform transform;
    private readonly Vector256<float>[] compliances;
    private readonly Vector256<float>[] stiffnesses;

    public ElasticCells(PeriodicGrid grid)
    {
        Grid = grid;
        Wavenumber = Math.PI / grid.Step;
        double lowest = Math.Tau / grid.Wavelengths.Max;
        MeanCompliance = Wavenumber / lowest;
        transform = new PlaneTransform(grid);
        compliances = transform.Gains(wavenumber => Wavenumber / Math.Max(wavenumber, lowest));
        stiffnesses = transform.Gains(wavenumber => Math.Max(wavenumber, lowest) / Wavenumber);
        Pressure = NewField();
        Gap = NewField();
        Step = NewField();
        Response = NewField();
    }

    /// <summary>One pass over the vectors from a start up to an end, which gives up to eight sums.</summary>
    public delegate Vector512<double> Pass(int start, int end);

    public PeriodicGrid Grid { get; }

    /// <summary>That of a wave of two cells.</summary>
    public double Wavenumber { get; }

    /// <summary>A uniform pressure only moves the surface as a whole. It is given the compliance of the longest wave, so that all are positive.</summary>
    public double MeanCompliance { get; }

    public float[] Pressure { get; }

    /// <summary>It is negative where the surface has yielded, by as much as that is flattened.</summary>
    public float[] Gap { get; }

    /// <summary>Room for a change of the pressures.</summary>
    public float[] Step { get; }

    /// <summary>Room for the displacements that such a change causes.</summary>
    public float[] Response { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector256<float>> Vectors(float[] field, int start, int end) =>
        MemoryMarshal.Cast<float, Vector256<float>>(field.AsSpan())[start..end];

    /// <summary>All bits are set where a cell touches and has not yielded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> IsElastic(Vector256<float> pressure, Vector256<float> cap) =>
        Vector256.GreaterThan(pressure, Vector256<float>.Zero) & Vector256.LessThan(pressure, cap);

    /// <summary>The sum of each vector's lanes, in order.</summary>
    public static Vector512<double> Totals(params ReadOnlySpan<Vector256<float>> sums)
    {
        Span<double> totals = stackalloc double[Vector512<double>.Count];
        ReadOnlySpan<float> lanes = MemoryMarshal.Cast<Vector256<float>, float>(sums);
        for (int i = 0; i < lanes.Length; i++)
            totals[i / Lanes.Count] += lanes[i];
        return Vector512.Create<double>(totals);
    }

    public float[] NewField() => new float[(Grid.Count + Lanes.Count - 1) / Lanes.Count * Lanes.Count];

    public void Displace(float[] pressures, float[] displacements) => transform.Filter(pressures, compliances, displacements);

    /// <summary>The inverse of <see cref="Displace"/>.</summary>
    public void Press(float[] displacements, float[] pressures) => transform.Filter(displacements, stiffnesses, pressures);

    /// <summary>Runs a pass on all cores. Its sums are added in a fixed order.</summary>
    public Vector512<double> Sum(Pass pass)
    {
        int vectors = Pressure.Length / Lanes.Count;
        var sums = new Vector512<double>[(vectors + VectorsPerBatch - 1) / VectorsPerBatch];
        Batches.Run(vectors, VectorsPerBatch, (start, end) => sums[start / VectorsPerBatch] = pass(start, end));
        Vector512<double> total = default;
        foreach (Vector512<double> sum in sums)
            total += sum;
        return total;
    }
}

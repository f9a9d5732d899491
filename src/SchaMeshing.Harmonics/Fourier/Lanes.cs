using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace SchaMeshing.Harmonics;

/// <summary>Eight complex numbers, one from each of eight lines that are transformed side by side.</summary>
internal readonly struct Lanes(Vector256<float> real, Vector256<float> imaginary)
{
    public const int Count = 8;

    public readonly Vector256<float> Real = real;
    public readonly Vector256<float> Imaginary = imaginary;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(Lanes a, Lanes b) => new(a.Real + b.Real, a.Imaginary + b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(Lanes a, Lanes b) => new(a.Real - b.Real, a.Imaginary - b.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, Vector256<float> factors) => new(a.Real * factors, a.Imaginary * factors);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, float factor) => a * Vector256.Create(factor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(Lanes a, Phasor factor)
    {
        var real = Vector256.Create(factor.Real);
        var imaginary = Vector256.Create(factor.Imaginary);
        return new Lanes(a.Real * real - a.Imaginary * imaginary, a.Real * imaginary + a.Imaginary * real);
    }

    /// <summary>Swaps the rows and the columns of eight vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(Span<Vector256<float>> rows)
    {
        if (!Avx.IsSupported)
        {
            TransposeOneByOne(MemoryMarshal.Cast<Vector256<float>, float>(rows));
            return;
        }

        // Each half is transposed in place as two squares of four, and then two of the four squares change places.
        const byte lowHalves = 0x20;
        const byte highHalves = 0x31;
        var (a, b, c, d) = TransposeHalves(rows[0], rows[1], rows[2], rows[3]);
        var (e, f, g, h) = TransposeHalves(rows[4], rows[5], rows[6], rows[7]);
        rows[0] = Avx.Permute2x128(a, e, lowHalves);
        rows[1] = Avx.Permute2x128(b, f, lowHalves);
        rows[2] = Avx.Permute2x128(c, g, lowHalves);
        rows[3] = Avx.Permute2x128(d, h, lowHalves);
        rows[4] = Avx.Permute2x128(a, e, highHalves);
        rows[5] = Avx.Permute2x128(b, f, highHalves);
        rows[6] = Avx.Permute2x128(c, g, highHalves);
        rows[7] = Avx.Permute2x128(d, h, highHalves);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Conjugate() => new(Real, -Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes TimesMinusI() => new(Imaginary, -Real);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<float>, Vector256<float>, Vector256<float>, Vector256<float>) TransposeHalves(
        Vector256<float> a,
        Vector256<float> b,
        Vector256<float> c,
        Vector256<float> d
    )
    {
        const byte lowPairs = 0x44;
        const byte highPairs = 0xEE;
        Vector256<float> lowOfFirst = Avx.UnpackLow(a, b);
        Vector256<float> highOfFirst = Avx.UnpackHigh(a, b);
        Vector256<float> lowOfSecond = Avx.UnpackLow(c, d);
        Vector256<float> highOfSecond = Avx.UnpackHigh(c, d);
        return (
            Avx.Shuffle(lowOfFirst, lowOfSecond, lowPairs),
            Avx.Shuffle(lowOfFirst, lowOfSecond, highPairs),
            Avx.Shuffle(highOfFirst, highOfSecond, lowPairs),
            Avx.Shuffle(highOfFirst, highOfSecond, highPairs)
        );
    }

    private static void TransposeOneByOne(Span<float> square)
    {
        for (int row = 1; row < Count; row++)
        {
            for (int column = 0; column < row; column++)
                (square[row * Count + column], square[column * Count + row]) = (square[column * Count + row], square[row * Count + column]);
        }
    }
}

/// <summary>A complex factor in single precision.</summary>
internal readonly record struct Phasor(float Real, float Imaginary)
{
    public static Phasor Of(Complex value) => new((float)value.Real, (float)value.Imaginary);

    /// <summary>exp(−2πi turns).</summary>
    public static Phasor Clockwise(double turns) => new((float)double.CosPi(2 * turns), (float)-double.SinPi(2 * turns));
}

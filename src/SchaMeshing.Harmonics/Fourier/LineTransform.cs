using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The forward Fourier transform of eight lines at once, of any length: Stockham's passes where the length has only small factors,
/// and otherwise Bluestein's convolution. The inverse is the conjugate of the transform of the conjugate. For any thread.
/// </summary>
internal sealed class LineTransform
{
    /// <summary>A pass costs in proportion to its radix, so beyond this the convolution is quicker.</summary>
    private const int LargestRadix = 47;

    private readonly int length;
    private readonly int[] radices;

    /// <summary>The roots of unity; for Bluestein's method, the chirp.</summary>
    private readonly Phasor[] roots;

    private readonly LineTransform? padded;
    private readonly Phasor[] chirpSpectrum = [];

    public LineTransform(int length)
    {
        this.length = length;
        radices = RadicesOf(length);
        roots = new Phasor[length];
        bool isDirect = Array.TrueForAll(radices, radix => radix <= LargestRadix);
        for (long i = 0; i < length; i++)
            roots[i] = Phasor.Clockwise(isDirect ? (double)i / length : i * i % (2 * length) / (2.0 * length));
        if (isDirect)
            return;
        padded = new LineTransform(QuickLength(2 * length - 1));
        chirpSpectrum = ChirpSpectrum(padded);
    }

    /// <summary>How long both buffers of <see cref="Forward"/> must be.</summary>
    public int BufferLength => padded?.length ?? length;

    /// <summary>The least length from the given one up that is a power of two, or three or five times one.</summary>
    public static int QuickLength(double least)
    {
        int Multiple(int odd) => odd * Lattice.PowerOfTwo(least / odd);
        return Math.Min(Multiple(1), Math.Min(Multiple(3), Multiple(5)));
    }

    /// <summary>Transforms the start of <paramref name="line"/>. The two buffers may change places.</summary>
    public void Forward(ref Span<Lanes> line, ref Span<Lanes> spare)
    {
        if (padded is not null)
        {
            Convolve(padded, ref line, ref spare);
            return;
        }
        int stride = 1;
        foreach (int radix in radices)
        {
            if (radix == 4)
                PassOfFour(line, spare, stride);
            else if (radix == 2)
                PassOfTwo(line, spare, stride);
            else if (radix == 3)
                PassOfThree(line, spare, stride);
            else
                OddPass(line, spare, stride, radix);
            Span<Lanes> written = spare;
            spare = line;
            line = written;
            stride *= radix;
        }
    }

    private static int[] RadicesOf(int length)
    {
        List<int> radices = [];
        for (; length % 4 == 0; length /= 4)
            radices.Add(4);
        for (int factor = 2; length > 1; factor++)
        {
            for (; length % factor == 0; length /= factor)
                radices.Add(factor);
        }
        return [.. radices];
    }

    private Phasor[] ChirpSpectrum(LineTransform transform)
    {
        Span<Lanes> line = new Lanes[transform.length];
        Span<Lanes> spare = new Lanes[transform.length];
        for (int i = 0; i < length; i++)
        {
            line[i] = new Lanes(Vector256.Create(roots[i].Real), Vector256.Create(-roots[i].Imaginary));
            line[(transform.length - i) % transform.length] = line[i];
        }
        transform.Forward(ref line, ref spare);
        var spectrum = new Phasor[transform.length];
        for (int i = 0; i < spectrum.Length; i++)
            spectrum[i] = Phasor.Of(new Complex(line[i].Real[0], line[i].Imaginary[0]) / transform.length);
        return spectrum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Convolve(LineTransform transform, ref Span<Lanes> line, ref Span<Lanes> spare)
    {
        for (int i = 0; i < length; i++)
            line[i] *= roots[i];
        line[length..transform.length].Clear();
        transform.Forward(ref line, ref spare);
        for (int i = 0; i < transform.length; i++)
            line[i] = (line[i] * chirpSpectrum[i]).Conjugate();
        transform.Forward(ref line, ref spare);
        for (int i = 0; i < length; i++)
            line[i] = line[i].Conjugate() * roots[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOfTwo(ReadOnlySpan<Lanes> from, Span<Lanes> to, int stride)
    {
        int part = length / 2;
        for (int first = 0; first < part; first += stride)
        {
            Phasor root = roots[first];
            for (int i = first, target = 2 * first; i < first + stride; i++, target++)
            {
                Lanes a = from[i];
                Lanes b = from[i + part];
                to[target] = a + b;
                to[target + stride] = (a - b) * root;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOfThree(ReadOnlySpan<Lanes> from, Span<Lanes> to, int stride)
    {
        int part = length / 3;
        Phasor third = roots[part];
        for (int first = 0; first < part; first += stride)
        {
            Phasor once = roots[first];
            Phasor twice = roots[2 * first];
            for (int i = first, target = 3 * first; i < first + stride; i++, target++)
            {
                Lanes a = from[i];
                Lanes b = from[i + part];
                Lanes c = from[i + 2 * part];
                Lanes even = a + (b + c) * third.Real;
                Lanes odd = ((c - b) * third.Imaginary).TimesMinusI();
                to[target] = a + b + c;
                to[target + stride] = (even + odd) * once;
                to[target + 2 * stride] = (even - odd) * twice;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassOfFour(ReadOnlySpan<Lanes> from, Span<Lanes> to, int stride)
    {
        int part = length / 4;
        for (int first = 0; first < part; first += stride)
        {
            Phasor once = roots[first];
            Phasor twice = roots[2 * first];
            Phasor thrice = roots[3 * first];
            for (int i = first, target = 4 * first; i < first + stride; i++, target++)
            {
                Lanes a = from[i];
                Lanes c = from[i + 2 * part];
                Lanes evenSum = a + c;
                Lanes evenDifference = a - c;
                Lanes b = from[i + part];
                Lanes d = from[i + 3 * part];
                Lanes oddSum = b + d;
                Lanes oddDifference = (b - d).TimesMinusI();
                to[target] = evenSum + oddSum;
                to[target + stride] = (evenDifference + oddDifference) * once;
                to[target + 2 * stride] = (evenSum - oddSum) * twice;
                to[target + 3 * stride] = (evenDifference - oddDifference) * thrice;
            }
        }
    }

    /// <summary>Inputs j and radix − j are taken together, and so are the outputs. The input is used up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void OddPass(Span<Lanes> from, Span<Lanes> to, int stride, int radix)
    {
        int part = length / radix;
        for (int first = 0; first < part; first += stride)
        {
            for (int i = first, target = radix * first; i < first + stride; i++, target++)
            {
                Lanes total = from[i];
                for (int offset = part; 2 * offset < length; offset += part)
                {
                    Lanes a = from[i + offset];
                    Lanes b = from[i + length - offset];
                    from[i + offset] = a + b;
                    from[i + length - offset] = b - a;
                    total += a + b;
                }
                to[target] = total;

                for (int k = 1; 2 * k < radix; k++)
                {
                    Lanes even = from[i];
                    Lanes odd = default;
                    int angle = 0;
                    for (int offset = part; 2 * offset < length; offset += part)
                    {
                        angle += k * part;
                        angle -= angle >= length ? length : 0;
                        even += from[i + offset] * roots[angle].Real;
                        odd += from[i + length - offset] * roots[angle].Imaginary;
                    }
                    to[target + k * stride] = (even + odd.TimesMinusI()) * roots[k * first];
                    to[target + (radix - k) * stride] = (even - odd.TimesMinusI()) * roots[(radix - k) * first];
                }
            }
        }
    }
}

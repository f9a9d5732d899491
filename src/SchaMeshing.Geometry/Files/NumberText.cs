using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>
/// Numbers as the very bytes that the runtime's invariant formats give, several times as fast. Each method returns the length of
/// its text, and may scribble on the rest of its <see cref="Room"/>.
/// </summary>
internal static class NumberText
{
    /// <summary>The bytes that a number must be given.</summary>
    public const int Room = 64;

    /// <summary>So many digits are worked out at once, one in each byte of a word.</summary>
    private const int WordDigits = 8;
    private const uint WordLimit = 100_000_000;
    private const ulong WordOfZeros = 0x3030_3030_3030_3030;

    /// <summary>The general format gives a number an exponent if it would have more zeros than this after its point.</summary>
    private const int MostLeadingZeros = 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Integer(long value, Span<byte> text) =>
        (ulong)value < WordLimit ? ShortDigits((uint)value, text) : LongInteger(value, text);

    /// <summary>The default format: the shortest text that reads back as the same number.</summary>
    public static int Shortest(double value, Span<byte> text) =>
        RoundedDecimal.TryShortest(value, out RoundedDecimal rounded) ? General(value, rounded, text) : Unusual(value, "R", text);

    /// <summary>The format G, with up to 17 significant digits.</summary>
    public static int General(double value, int digits, Span<byte> text) =>
        RoundedDecimal.TryWithDigits(value, digits, out RoundedDecimal rounded)
            ? General(value, rounded, text)
            : Unusual(value, Format('G', digits), text);

    /// <summary>The format E, with 2 to 17 significant digits. Its exponent has three.</summary>
    public static int Scientific(double value, int digits, Span<byte> text)
    {
        if (!RoundedDecimal.TryWithDigits(value, digits, out RoundedDecimal rounded))
            return ByRuntime(value, Format('E', digits - 1), text);
        (RoundedDecimal mantissa, int exponent) = rounded.Normalised();
        int length = WithPoint(value, mantissa, text);
        return length + Exponent(exponent, width: 3, text[length..]);
    }

    /// <summary>The format F, with at least one decimal, for a number that is known to fit.</summary>
    public static int FixedPoint(double value, int decimals, Span<byte> text)
    {
        if (!RoundedDecimal.TryWithDecimals(value, decimals, out RoundedDecimal rounded))
            return ByRuntime(value, Format('F', decimals), text);
        return WithPoint(value, rounded, text);
    }

    public static int ByRuntime(double value, string format, Span<byte> text)
    {
        value.TryFormat(text, out int length, format, CultureInfo.InvariantCulture);
        return length;
    }

    private static string Format(char letter, int precision) => string.Create(CultureInfo.InvariantCulture, $"{letter}{precision}");

    private static int Unusual(double value, string generalFormat, Span<byte> text) =>
        double.IsPositive(value) && value == 0 ? ShortDigits(0, text) : ByRuntime(value, generalFormat, text);

    private static int General(double value, RoundedDecimal rounded, Span<byte> text)
    {
        if (!rounded.HasMoreZerosThan(MostLeadingZeros))
            return WithPoint(value, rounded, text, trims: true);
        (RoundedDecimal mantissa, int exponent) = rounded.Normalised();
        int length = WithPoint(value, mantissa, text, trims: true);
        return length + Exponent(exponent, width: 2, text[length..]);
    }

    /// <summary>If it <paramref name="trims"/>, the zeros at the end go, and the point too where nothing follows it.</summary>
    private static int WithPoint(double value, RoundedDecimal rounded, Span<byte> text, bool trims = false)
    {
        (ulong whole, ulong fraction) = rounded.Parts;
        text[0] = (byte)'-';
        int length = value < 0 ? 1 : 0;
        length += Integer((long)whole, text[length..]);
        if (trims && fraction == 0)
            return length;

        text[length++] = (byte)'.';
        length += Padded(fraction, rounded.Decimals, text[length..]);
        while (trims && text[length - 1] == '0')
            length--;
        return length;
    }

    private static int Exponent(int exponent, int width, Span<byte> text)
    {
        text[0] = (byte)'E';
        text[1] = (byte)(exponent < 0 ? '-' : '+');
        return 2 + LastDigits(Word((uint)Math.Abs(exponent)), width, text[2..]);
    }

    private static int LongInteger(long value, Span<byte> text)
    {
        value.TryFormat(text, out int length, default, CultureInfo.InvariantCulture);
        return length;
    }

    /// <summary>So many digits, with zeros in front.</summary>
    private static int Padded(ulong value, int count, Span<byte> text)
    {
        if (count <= WordDigits)
            return LastDigits(Word((uint)value), count, text);
        (ulong head, ulong tail) = Math.DivRem(value, WordLimit);
        int length =
            count <= 2 * WordDigits ? LastDigits(Word((uint)head), count - WordDigits, text) : Padded(head, count - WordDigits, text);
        return length + LastDigits(Word((uint)tail), WordDigits, text[length..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ShortDigits(uint value, Span<byte> text)
    {
        ulong word = Word(value);
        int leadingZeros = Math.Min(BitOperations.TrailingZeroCount(word) >> 3, WordDigits - 1);
        return LastDigits(word, WordDigits - leadingZeros, text);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LastDigits(ulong word, int count, Span<byte> text)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(text, (word | WordOfZeros) >> 8 * (WordDigits - count));
        return count;
    }

    /// <summary>The eight digits of a number, with the first in the lowest byte. Each step halves all groups of digits at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Word(uint value)
    {
        uint firstFour = value / 10_000;
        ulong fours = firstFour | (ulong)(value - 10_000 * firstFour) << 32;

        // In these ranges, 10486 / 2²⁰ divides by 100, and 103 / 2¹⁰ by 10.
        ulong hundreds = (fours * 10486 >> 20) & 0x0000_007F_0000_007F;
        ulong pairs = hundreds | (fours - 100 * hundreds) << 16;
        ulong tens = (pairs * 103 >> 10) & 0x000F_000F_000F_000F;
        return tens | (pairs - 10 * tens) << 8;
    }
}

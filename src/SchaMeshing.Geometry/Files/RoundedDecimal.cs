using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>
/// The decimal number that is nearest to the magnitude of a double, found exactly by one multiplication of integers. That reaches
/// from about 1e-11 to 1e14. Beyond those, and for a tie, there is none, and the caller asks the runtime.
/// </summary>
/// <param name="Digits">All its digits, as a whole number.</param>
/// <param name="Decimals">How many of them stand after the point.</param>
/// <param name="ReadsBack">Whether no other double is nearer to it.</param>
internal readonly record struct RoundedDecimal(ulong Digits, int Decimals, bool ReadsBack)
{
    /// <summary>Decimals of this many digits lie further apart than doubles, and those of two more always read back.</summary>
    private const int SafeDigits = 15;

    private const int FractionBits = 52;
    private const ulong LeadingBit = 1UL << FractionBits;
    private const int ExponentBias = 1023;

    /// <summary>The decimal logarithm of 2, times 2 to the power of <see cref="LogShift"/>.</summary>
    private const int ScaledLogOfTwo = 78913;
    private const int LogShift = 18;

    /// <summary>The last power of ten that fits 64 bits. All digits are under it.</summary>
    private const int MostDigits = 19;

    /// <summary>5²⁷ is the last power that fits 63 bits.</summary>
    private static readonly ulong[] PowersOfFive = PowersOf(5, count: 28);

    /// <summary>The digits before the point, and those after it.</summary>
    public (ulong Whole, ulong Fraction) Parts => Math.DivRem(Digits, PowerOfTen(Math.Min(Decimals, MostDigits)));

    /// <summary>Whether more than so many zeros follow its point, with none but 0 before it.</summary>
    public bool HasMoreZerosThan(int zeros) => Decimals > zeros && Digits < PowerOfTen(Math.Min(Decimals - zeros - 1, MostDigits));

    /// <summary>With the point after its first digit, and the exponent that makes up for that.</summary>
    public (RoundedDecimal Mantissa, int Exponent) Normalised()
    {
        int decimals = MostDigits - 1;
        while (Digits < PowerOfTen(decimals))
            decimals--;
        return (this with { Decimals = decimals }, decimals - Decimals);
    }

    /// <summary>With so many significant digits, up to 17.</summary>
    public static bool TryWithDigits(double value, int digits, out RoundedDecimal rounded)
    {
        // The binary exponent gives the decimal one, or one less.
        int decimals = digits - 1 - (BinaryExponentOf(value) * ScaledLogOfTwo >> LogShift);
        return TryWithDecimals(value, decimals, out rounded)
            && (rounded.Digits < PowerOfTen(digits) || TryWithDecimals(value, decimals - 1, out rounded));
    }

    /// <summary>The first that reads back. Without its zeros at the end, it is the shortest that does.</summary>
    public static bool TryShortest(double value, out RoundedDecimal rounded)
    {
        // Below a power of two, doubles lie closer together than above it, so a decimal that is not the nearest may be the one.
        bool isPowerOfTwo = MantissaOf(value) == LeadingBit;
        for (int digits = SafeDigits; TryWithDigits(value, digits, out rounded); digits++)
        {
            if (rounded.ReadsBack || isPowerOfTwo)
                return rounded.ReadsBack;
        }
        return false;
    }

    /// <summary>With so many digits after the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryWithDecimals(double value, int decimals, out RoundedDecimal rounded)
    {
        // The value times 10^decimals is the mantissa times 5^decimals, over 2^shift.
        rounded = default;
        int shift = FractionBits - BinaryExponentOf(value) - decimals;
        if ((uint)decimals >= PowersOfFive.Length || shift is < 1 or > 63)
            return false;
        ulong mantissa = MantissaOf(value);
        ulong step = PowersOfFive[decimals];
        ulong high = Math.BigMul(mantissa, step, out ulong low);
        ulong one = 1UL << shift;
        ulong below = low & (one - 1);
        ulong above = one - below;
        if (high >= one / 2 || below == above)
            return false;

        // On that scale the next double is a step away, or half of one below a power of two.
        ulong whole = high << (64 - shift) | low >> shift;
        ulong reach = mantissa == LeadingBit ? step / 4 : step / 2;
        rounded = new RoundedDecimal(whole + (above < below ? 1UL : 0UL), decimals, Math.Min(below, above) <= reach);
        return true;
    }

    private static ulong PowerOfTen(int exponent) => PowersOfFive[exponent] << exponent;

    private static int BinaryExponentOf(double value) =>
        (int)(BitConverter.DoubleToUInt64Bits(Math.Abs(value)) >> FractionBits) - ExponentBias;

    private static ulong MantissaOf(double value) => BitConverter.DoubleToUInt64Bits(value) & (LeadingBit - 1) | LeadingBit;

    private static ulong[] PowersOf(ulong factor, int count)
    {
        var powers = new ulong[count];
        powers[0] = 1;
        for (int i = 1; i < count; i++)
            powers[i] = factor * powers[i - 1];
        return powers;
    }
}

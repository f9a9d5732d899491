using System.Runtime.CompilerServices;

namespace SchaMeshing.Harmonics;

/// <summary>The sum of |ln r| over ratios r. It multiplies them, each turned to be above 1, and so takes few logarithms.</summary>
internal struct LogSizes()
{
    /// <summary>Only numbers below this are multiplied, so that nothing overflows.</summary>
    private const double LargeProduct = 1e100;

    private double logs;
    private double product = 1;

    public readonly double Sum => logs + Math.Log(product);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double ratio)
    {
        double size = Math.Max(ratio, 1 / ratio);
        if (size < LargeProduct && product < LargeProduct)
        {
            product *= size;
            return;
        }
        logs += Math.Log(product) + Math.Abs(Math.Log(ratio));
        product = 1;
    }
}

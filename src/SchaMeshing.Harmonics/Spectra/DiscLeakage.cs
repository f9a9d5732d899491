using System.Numerics.Tensors;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// How much more variance a mode gets from a power-law surface than its own wavelength accounts for. Every mode is level at
/// the rim and the surface is not, so longer waves leak in. On a flat unit disc the mode Jm(αr) sees wavenumber q through
/// the window 2 q² Jm′(q)² / ((1 − m²/α²)(α² − q²)²), which is integrated here against q^(−2−2H).
/// </summary>
internal sealed class DiscLeakage
{
    /// <summary>Lower orders also take in the form, and waves that are longer than the scan, of which nothing is known.</summary>
    public const int LeastOrder = 3;

    private const double Step = 0.4,
        FirstHurst = -0.75,
        HurstStep = 0.25;
    private const int HurstCount = 11;
    private readonly double[][][] logs;

    public DiscLeakage(int maxIndex)
    {
        int count = (int)((2 * Math.PI * (maxIndex + 1) + 20) / Step);
        double[] q = [.. Enumerable.Range(1, count).Select(i => i * Step)];
        double[][] bessel = Batches.Map(count, i => Bessel(q[i], maxIndex + 1), 256);
        double[][] powers = [.. Enumerable.Range(0, HurstCount).Select(h => Array.ConvertAll(q, x => Math.Pow(x, Exponent(h))))];
        logs = Batches.Map(
            maxIndex + 1,
            m =>
            {
                if (m < LeastOrder)
                    return [];
                double[] slope = Array.ConvertAll(bessel, j => (j[m - 1] - j[m + 1]) / 2),
                    window = new double[count];
                return Enumerable
                    .Range(1, count - 3)
                    .Where(i => q[i + 1] > m && slope[i] * slope[i + 1] < 0)
                    .Take(maxIndex + 1 - m)
                    .Select(i =>
                    {
                        double alpha = Root(q.AsSpan(i - 1, 4), slope.AsSpan(i - 1, 4)),
                            shape = 1 - m * m / (alpha * alpha);
                        for (int j = 0; j < count; j++)
                        {
                            double w =
                                Math.Abs(q[j] - alpha) < 0.05 ? shape * bessel[j][m] / 2 : q[j] * slope[j] / (alpha * alpha - q[j] * q[j]);
                            window[j] = w * w < 1e-100 ? 0 : 2 * w * w * q[j] * Step / shape;
                        }
                        return powers.Select((power, h) => Math.Log(Dense.Dot(window, power)) - Exponent(h) * Math.Log(alpha)).ToArray();
                    })
                    .ToArray();
            },
            4
        );
    }

    /// <summary>The logarithm of the factor, for H from −0.5 to 1.5.</summary>
    public double Log(int k, int m, double hurst)
    {
        double[] row = logs[m][k - m];
        int i = Math.Clamp((int)((hurst - FirstHurst) / HurstStep), 1, HurstCount - 3);

        // Catmull and Rom's spline: the estimator needs a continuous slope.
        double t = (hurst - FirstHurst) / HurstStep - i,
            a = row[i - 1],
            b = row[i],
            c = row[i + 1],
            d = row[i + 2];
        return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }

    private static double Exponent(int h) => -2 - 2 * (FirstHurst + h * HurstStep);

    /// <summary>J0 to Jn by Miller's backward recurrence, which gives all orders for the price of one.</summary>
    private static double[] Bessel(double x, int n)
    {
        var values = new double[(int)(Math.Max(x, n) + 10 * Math.Cbrt(x) + 20)];
        values[^2] = 1e-100;
        for (int m = values.Length - 2; m > 0; m--)
        {
            values[m - 1] = 2 * m / x * values[m] - values[m + 1];
            if (Math.Abs(values[m - 1]) > 1e100)
                TensorPrimitives.Multiply(values, 1e-100, values);
        }
        double norm = 2 * values.Where((_, m) => m % 2 == 0).Sum() - values[0];
        return Array.ConvertAll(values[..(n + 1)], value => value / norm);
    }

    /// <summary>The zero between the middle two of four points, on the cubic through them.</summary>
    private static double Root(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var cubic = MathNet.Numerics.Interpolation.NevillePolynomialInterpolation.InterpolateSorted(x.ToArray(), y.ToArray());
        double root = x[1] - y[1] * (x[2] - x[1]) / (y[2] - y[1]);
        for (int i = 0; i < 2; i++)
            root -= cubic.Interpolate(root) / cubic.Differentiate(root);
        return root;
    }
}

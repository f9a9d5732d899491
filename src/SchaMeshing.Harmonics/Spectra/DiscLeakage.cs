using System.Numerics.Tensors;
using MathNet.Numerics.Interpolation;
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

    /// <summary>The step in q of the integral: about eight to each half-wave of a Bessel function.</summary>
    private const double Step = 0.4;

    /// <summary>This near to α the window is close to 0 / 0, and its limit is used.</summary>
    private const double NearRoot = 0.05;

    /// <summary>A window whose square is below this counts as zero.</summary>
    private const double Negligible = 1e-100;

    // The exponents that are tabulated. They reach one step beyond −0.5 and 1.5, as the spline needs.
    private const double FirstHurst = -0.75;
    private const double HurstStep = 0.25;
    private const int HurstCount = 11;

    // Miller's recurrence starts at the small value, and is scaled by it whenever it passes the large one, lest it overflow.
    private const double MillerSmall = 1e-100;
    private const double MillerLarge = 1e100;

    // The work that one thread takes at a time.
    private const int WavenumbersPerBatch = 256;
    private const int OrdersPerBatch = 4;

    /// <summary>The logarithm of the factor, by order m, then by k − m, then by tabulated exponent.</summary>
    private readonly double[][][] logFactors;

    public DiscLeakage(int maxIndex)
    {
        var integral = new Integral(maxIndex);
        logFactors = Batches.Map(maxIndex + 1, m => m < LeastOrder ? [] : integral.LogFactors(m, maxIndex + 1 - m), OrdersPerBatch);
    }

    /// <summary>The logarithm of the factor, for H from −0.5 to 1.5.</summary>
    public double Log(int k, int m, double hurst)
    {
        double[] row = logFactors[m][k - m];
        double position = (hurst - FirstHurst) / HurstStep;
        int i = Math.Clamp((int)position, 1, HurstCount - 3);

        // Catmull and Rom's spline: the estimator needs a continuous slope.
        double t = position - i;
        double a = row[i - 1];
        double b = row[i];
        double c = row[i + 1];
        double d = row[i + 2];
        return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }

    /// <summary>−2 − 2H, for the tabulated exponent number <paramref name="h"/>.</summary>
    private static double Exponent(int h) => -2 - 2 * (FirstHurst + h * HurstStep);

    /// <summary>J0 to Jn by Miller's backward recurrence, which gives all orders for the price of one.</summary>
    private static double[] Bessel(double x, int n)
    {
        // Start well above both x and n, where the functions have died away.
        var values = new double[(int)(Math.Max(x, n) + 10 * Math.Cbrt(x) + 20)];
        values[^2] = MillerSmall;
        for (int m = values.Length - 2; m > 0; m--)
        {
            values[m - 1] = 2 * m / x * values[m] - values[m + 1];
            if (Math.Abs(values[m - 1]) > MillerLarge)
                TensorPrimitives.Multiply(values, MillerSmall, values);
        }

        // J0 + 2 J2 + 2 J4 + … = 1.
        double norm = 2 * values.Where((_, m) => m % 2 == 0).Sum() - values[0];
        return Array.ConvertAll(values[..(n + 1)], value => value / norm);
    }

    /// <summary>The zero between the middle two of four points, on the cubic through them.</summary>
    private static double Root(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        // Two of Newton's steps, from the zero of the chord.
        var cubic = NevillePolynomialInterpolation.InterpolateSorted(x.ToArray(), y.ToArray());
        double root = x[1] - y[1] * (x[2] - x[1]) / (y[2] - y[1]);
        for (int i = 0; i < 2; i++)
            root -= cubic.Interpolate(root) / cubic.Differentiate(root);
        return root;
    }

    /// <summary>The integral over q, with the tables that all orders share.</summary>
    private sealed class Integral
    {
        /// <summary>The wavenumbers, up to about twice the highest mode's.</summary>
        private readonly double[] q;

        /// <summary>J at each wavenumber, for each order.</summary>
        private readonly double[][] bessel;

        /// <summary>For each tabulated exponent, the power law at each wavenumber.</summary>
        private readonly double[][] powerLaws;

        public Integral(int maxIndex)
        {
            int count = (int)((2 * Math.PI * (maxIndex + 1) + 20) / Step);
            q = [.. Enumerable.Range(1, count).Select(i => i * Step)];
            bessel = Batches.Map(count, i => Bessel(q[i], maxIndex + 1), WavenumbersPerBatch);
            powerLaws = [.. Enumerable.Range(0, HurstCount).Select(h => Array.ConvertAll(q, x => Math.Pow(x, Exponent(h))))];
        }

        /// <summary>A row for each of the lowest modes of an order.</summary>
        public double[][] LogFactors(int m, int modeCount)
        {
            double[] slope = Array.ConvertAll(bessel, j => (j[m - 1] - j[m + 1]) / 2);
            var window = new double[q.Length];
            var rows = new List<double[]>(modeCount);
            for (int i = 1; i < q.Length - 2 && rows.Count < modeCount; i++)
            {
                // Each zero of Jm′ is the α of a mode.
                bool holdsZero = q[i + 1] > m && slope[i] * slope[i + 1] < 0;
                if (!holdsZero)
                    continue;
                double alpha = Root(q.AsSpan(i - 1, 4), slope.AsSpan(i - 1, 4));
                FillWindow(window, m, alpha, slope);

                // What the mode sees of each power law, over that law's value at α.
                var row = new double[HurstCount];
                for (int h = 0; h < HurstCount; h++)
                    row[h] = Math.Log(Dense.Dot(window, powerLaws[h])) - Exponent(h) * Math.Log(alpha);
                rows.Add(row);
            }
            return [.. rows];
        }

        /// <summary>The mode's window at each wavenumber, times q dq.</summary>
        private void FillWindow(double[] window, int m, double alpha, double[] slope)
        {
            double shape = 1 - m * m / (alpha * alpha);
            for (int j = 0; j < q.Length; j++)
            {
                bool isAtRoot = Math.Abs(q[j] - alpha) < NearRoot;
                double w = isAtRoot ? shape * bessel[j][m] / 2 : q[j] * slope[j] / (alpha * alpha - q[j] * q[j]);
                window[j] = w * w < Negligible ? 0 : 2 * w * w * q[j] * Step / shape;
            }
        }
    }
}

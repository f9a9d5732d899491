using System.Numerics;
using System.Runtime.CompilerServices;

namespace SchaMeshing.Harmonics;

/// <summary>
/// A solution y = sinᵐθ F(z) of Legendre's equation, z = sin²(θ/2), carried along z by short Taylor steps, for one
/// eigenvalue λ = l(l + 1) in each vector lane. No step spans half a wave, so the zeros of y are counted exactly.
/// </summary>
internal struct LegendreShot
{
    /// <summary>A Taylor term this small, relative to the first two, is lost in rounding.</summary>
    private const double Precision = 1e-17;

    /// <summary>A term of the series at the pole, which starts at 1, that ends it.</summary>
    private const double PolePrecision = 1e-3 * Precision;

    /// <summary>Bounds both series, should their terms not fall.</summary>
    private const int MostTerms = 200;

    /// <summary>The largest z that the series at the pole is summed at. It converges up to z = 1.</summary>
    private const double FarthestStart = 0.1;

    /// <summary>The longest step, as a share of the way to the nearer pole, which is the Taylor series' radius of convergence.</summary>
    private const double MostShareToPole = 0.25;

    /// <summary>The most phase that the fastest lane gains in a step: less than π, so that no zero is missed.</summary>
    private const double MostPhase = 2.2;

    /// <summary>Keeps a divisor above zero.</summary>
    private const double Tiny = 1e-300;

    private readonly int m;

    /// <summary>λ − m(m + 1).</summary>
    private readonly Vector<double> mu;

    /// <summary>The largest λ among the lanes, and at least 1.</summary>
    private readonly double fastest;

    // F and dF/dz, both times the sinᵐθ of the current point and a constant.
    private Vector<double> value;
    private Vector<double> slope;

    /// <summary>How many zeros of y have been passed.</summary>
    private Vector<long> zeros;

    private LegendreShot(int m, Vector<double> lambda)
    {
        this.m = m;
        mu = lambda - new Vector<double>(m * (m + 1.0));
        fastest = 1;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            fastest = Math.Max(fastest, lambda[lane]);
    }

    public double Z { get; private set; }

    /// <summary>For a shot from the pole, the logarithm of y / sinᵐθ there.</summary>
    public double LogAtPole { get; private set; }

    public readonly Vector<double> Value => value;

    /// <summary>dy/dθ.</summary>
    public readonly Vector<double> Slope => (m * (1 - 2 * Z) / Sine(Z)) * value + (Sine(Z) / 2) * slope;

    /// <summary>sin θ at z.</summary>
    public static double Sine(double z) => 2 * Math.Sqrt(z * (1 - z));

    /// <summary>The regular solution, started as far from the pole as its power series has no cancellation.</summary>
    public static LegendreShot FromPole(int m, Vector<double> lambda, double limit)
    {
        var shot = new LegendreShot(m, lambda);
        shot.Z = Math.Min(Math.Min(limit, FarthestStart), (m + 1) / Math.Max(shot.fastest, m * (m + 1.0)));

        // y grows by nearly 10^m before its first crest.
        double scale = Math.Pow(10, -0.8 * m);
        shot.LogAtPole = Math.Log(scale) - m * Math.Log(Sine(shot.Z));
        (Vector<double> value, Vector<double> slope) = shot.PoleSeries(shot.Z);
        shot.value = scale * value;
        shot.slope = scale * slope;
        return shot;
    }

    /// <summary>The solution that is level at <paramref name="z"/>.</summary>
    public static LegendreShot FromRim(int m, Vector<double> lambda, double z)
    {
        var level = new Vector<double>(Math.Pow(Sine(z), m / 2.0));
        return new LegendreShot(m, lambda)
        {
            Z = z,
            value = level,
            slope = (-2 * m * (1 - 2 * z) / (4 * z * (1 - z))) * level,
        };
    }

    /// <summary>y between the pole and the start of a shot from there.</summary>
    public readonly Vector<double> NearPole(double z) => Math.Exp(LogAtPole + m * Math.Log(Sine(z))) * PoleSeries(z).Value;

    /// <summary>Prüfer's angle, whose tangent is <paramref name="scale"/> y / y′. It passes a multiple of π at each zero.</summary>
    public readonly double Phase(int lane, double scale, int direction)
    {
        double sign = zeros[lane] % 2 == 0 ? 1 : -1;
        return direction * Math.PI * zeros[lane] + Math.Atan2(Math.Abs(scale * value[lane]), sign * Slope[lane]);
    }

    public void AdvanceTo(double target)
    {
        while (Z != target)
        {
            // A step is limited by the nearer pole, by the waves, and by the growth of sinᵐθ.
            double p = Z * (1 - Z);
            double byPole = MostShareToPole * Math.Min(Z, 1 - Z);
            double byWaves = MostPhase * Math.Sqrt(p / fastest);
            double byGrowth = 4 * p / ((m + 1) * Math.Abs(1 - 2 * Z) + Tiny);
            double reach = Math.Min(byPole, Math.Min(byWaves, byGrowth));
            Step(Math.Abs(target - Z) <= reach ? target : Z + Math.CopySign(reach, target - Z));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(double next)
    {
        double h = next - Z;
        double p = Z * (1 - Z);
        double first = -(1 - 2 * Z) * h / p;
        double second = -h * h / p;

        // Sum the Taylor series of F, and that of h dF/dz. Each term follows from the two before it.
        Vector<double> previous = value;
        Vector<double> term = h * slope;
        Vector<double> sum = previous + term;
        Vector<double> weighted = term;
        Vector<double> negligible = Precision * (Vector.Abs(previous) + Vector.Abs(term));
        for (int n = 0; n < MostTerms; n++)
        {
            double divisor = 1.0 / ((n + 1) * (n + 2));
            Vector<double> factor = (second * divisor) * (mu - new Vector<double>(n * (n + 2 * m + 1)));
            Vector<double> following = (first * divisor * ((n + 1) * (n + m + 1))) * term + factor * previous;
            previous = term;
            term = following;
            sum += term;
            weighted += (n + 2) * term;
            if (n % 2 == 1 && Vector.LessThanOrEqualAll(Vector.Abs(term) + Vector.Abs(previous), negligible))
                break;
        }

        // A lane's mask is −1 where its sign has changed.
        zeros -= Vector.LessThan(value, Vector<double>.Zero) ^ Vector.LessThan(sum, Vector<double>.Zero);

        // Move on, taking in the change of sinᵐθ.
        double growth = Math.Pow(next * (1 - next) / p, m / 2.0);
        Z = next;
        value = growth * sum;
        slope = (growth / h) * weighted;
    }

    /// <summary>The hypergeometric series of the regular F, which is 1 at the pole, and its dF/dz.</summary>
    private readonly (Vector<double> Value, Vector<double> Slope) PoleSeries(double z)
    {
        Vector<double> term = Vector<double>.One;
        Vector<double> sum = term;
        Vector<double> weighted = default;
        for (int n = 0; n < MostTerms && Vector.GreaterThanAny(Vector.Abs(term), new Vector<double>(PolePrecision)); n++)
        {
            term *= (z / ((n + 1) * (n + m + 1))) * (new Vector<double>(n * (n + 2 * m + 1)) - mu);
            sum += term;
            weighted += (n + 1) * term;
        }
        return (sum, weighted / z);
    }
}

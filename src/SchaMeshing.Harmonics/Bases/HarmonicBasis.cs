using MathNet.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The functions of one basis up to an index, computed when first needed. The hemisphere's are the sphere's with
/// cos θ replaced by 2 cos θ − 1, so all three are held against a working angle from 0 to <see cref="Span"/>.
/// </summary>
internal sealed class HarmonicBasis
{
    /// <summary>The smallest half-angle, in degrees, that <see cref="CapEigenproblem"/> is valid for.</summary>
    public const double LeastHalfAngle = 1;

    /// <summary>The largest half-angle, in degrees, that <see cref="CapEigenproblem"/> is valid for.</summary>
    public const double MostHalfAngle = 160;

    /// <summary>How many bases are kept for reuse. Each holds its functions at every node, so they are few.</summary>
    private const int CachedBases = 3;

    /// <summary>Orders that one thread solves at a time.</summary>
    private const int OrdersPerBatch = 4;

    /// <summary>Where (l/m)² − 1 is below this, Haines's series in its inverse is not used.</summary>
    private const double LeastHainesParameter = 0.05;

    /// <summary>The most recently used is last.</summary>
    private static readonly List<HarmonicBasis> Recent = [];

    private readonly Once<double[][]> eigenvalues;
    private readonly Once<RadialGrid> grid;
    private readonly Once<RadialModes>[] orders;
    private readonly Once<RingGrid> rings;

    private HarmonicBasis(Basis kind, double halfAngle, int maxIndex)
    {
        Kind = kind;
        HalfAngle = halfAngle;
        MaxIndex = maxIndex;
        eigenvalues = new(() => Batches.Map(maxIndex + 1, EigenvaluesOf, OrdersPerBatch));
        grid = new(() => new RadialGrid(Math.Pow(Math.Sin(Span / 2), 2), NodeCount()));
        orders = [.. Enumerable.Range(0, maxIndex + 1).Select(m => new Once<RadialModes>(() => FunctionsOf(m)))];
        rings = new(() => new RingGrid(this));
    }

    public Basis Kind { get; }

    /// <summary>The domain's half-angle in radians.</summary>
    public double HalfAngle { get; }

    public int MaxIndex { get; }

    /// <summary>The working angle at the rim, in radians.</summary>
    public double Span => Kind == Basis.Cap ? HalfAngle : Math.PI;

    public RadialGrid Grid => grid.Value;

    public RingGrid Rings => rings.Value;

    /// <summary>A recently used basis if one fits, and otherwise a new one.</summary>
    public static HarmonicBasis Of(Basis kind, double halfAngleDegrees, int maxIndex)
    {
        double halfAngle = double.DegreesToRadians(HalfAngleOf(kind, halfAngleDegrees));
        lock (Recent)
        {
            HarmonicBasis? basis = Recent.Find(known => known.Kind == kind && known.HalfAngle == halfAngle && known.MaxIndex == maxIndex);
            basis ??= new HarmonicBasis(kind, halfAngle, maxIndex);
            Recent.Remove(basis);
            Recent.Add(basis);
            if (Recent.Count > CachedBases)
                Recent.RemoveAt(0);
            return basis;
        }
    }

    /// <summary>In degrees; only a cap has a choice.</summary>
    public static double HalfAngleOf(Basis kind, double ofCap) =>
        kind switch
        {
            Basis.Cap => ofCap,
            Basis.Hemisphere => 90,
            _ => 180,
        };

    /// <summary>The wavelength of a cap mode on a disc of radius 1.</summary>
    public static double CapWavelength(double halfAngle, double eigenvalue) => Math.PI / (Math.Sin(halfAngle / 2) * Math.Sqrt(eigenvalue));

    /// <summary>Solves for all eigenvalues now, on all cores, rather than inside a parallel loop on whichever thread comes first.</summary>
    public void SolveEigenvalues() => _ = eigenvalues.Value;

    public double Degree(int k, int m) => CapEigenproblem.Degree(Eigenvalue(k, m));

    /// <summary>The wavelength at radius 1; infinite for k = 0. A hemisphere counts as the sphere of its disc's area.</summary>
    public double Wavelength(int k, int m) => (Kind == Basis.Sphere ? 2 : 1) * CapWavelength(Span, Eigenvalue(k, m));

    public RadialModes Order(int m) => orders[m].Value;

    public double WorkingAngle(double theta) =>
        Kind == Basis.Hemisphere ? 2 * Math.Asin(Math.Min(1, Math.Sqrt(2) * Math.Sin(theta / 2))) : theta;

    /// <summary>One radial function at one angle. Sums of modes are far faster through <see cref="Series"/>.</summary>
    public double Radial(int k, int m, double theta)
    {
        double angle = WorkingAngle(theta);
        var factors = new double[Grid.Count];
        Grid.Interpolator(angle, factors);
        Span<double> row = Order(m).Row(k - m);
        double sum = 0;
        for (int j = 0; j < factors.Length; j++)
            sum += factors[j] * row[j] * (m % 2 == 0 ? 1 : Math.Sin(angle) / Grid.Sines[j]);
        return sum;
    }

    /// <summary>The paper's function over ours: what turns a coefficient of the paper's into one of this basis.</summary>
    public double PaperScale(int k, int m)
    {
        if (Kind != Basis.Cap)
            return 1 / Math.Sqrt((Kind == Basis.Sphere ? 4 : 2) * Math.PI);
        return Math.Exp(LogHainesFactor(Degree(k, m), m) - Order(m).LogAtPole[k - m]);
    }

    /// <summary>
    /// Haines's approximate Schmidt factor. It has no real value where l ≤ m, as on caps of 90° and more; there the
    /// exact factor that it approximates stands in.
    /// </summary>
    private static double LogHainesFactor(double l, int m)
    {
        if (m == 0)
            return 0;
        double p = l * l / (m * m) - 1;
        if (p < LeastHainesParameter)
        {
            static double LogGamma(double x) => SpecialFunctions.GammaLn(x);
            return (0.5 - m) * Math.Log(2) - LogGamma(m + 1) + (LogGamma(l + m + 1) - LogGamma(l - m + 1)) / 2;
        }
        return -m * Math.Log(2)
            - Math.Log(m * Math.PI) / 2
            + (l / 2 + 0.25) * Math.Log((l + m) / (l - m))
            + m / 2.0 * Math.Log(p)
            - (1 + 1 / p) / (12 * m)
            + (1 + 3 / (p * p) + 4 / (p * p * p)) / (360.0 * m * m * m);
    }

    private double[] EigenvaluesOf(int m)
    {
        int count = MaxIndex + 1 - m;
        if (Kind == Basis.Cap)
            return new CapEigenproblem(HalfAngle, m).Eigenvalues(count);
        return [.. Enumerable.Range(m, count).Select(k => k * (k + 1.0))];
    }

    private RadialModes FunctionsOf(int m) =>
        Kind == Basis.Cap
            ? new CapEigenproblem(HalfAngle, m).Functions(eigenvalues.Value[m], Grid)
            : RadialModes.OfSphere(m, MaxIndex + 1 - m, Grid);

    private double Eigenvalue(int k, int m) => eigenvalues.Value[Math.Abs(m)][k - Math.Abs(m)];

    /// <summary>Enough for the fastest mode's waves, and for the singularity at the far pole that a large cap comes near.</summary>
    private int NodeCount()
    {
        if (Kind != Basis.Cap)
            return MaxIndex + 2;
        double sine = Math.Sin(HalfAngle / 2);
        double waves = Math.PI * (MaxIndex + 1) * sine / HalfAngle;
        double forWaves = waves + 6 * Math.Cbrt(waves) + 8;
        double forFarPole = 22 / Math.Acosh(2 / (sine * sine) - 1);
        return (int)(forWaves + forFarPole);
    }
}

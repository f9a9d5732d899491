using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The functions of one basis up to an index, computed when first needed. The hemisphere's are the sphere's with
/// cos θ replaced by 2 cos θ − 1, so all three are held against a working angle from 0 to <see cref="Span"/>.
/// </summary>
internal sealed class HarmonicBasis
{
    public const double LeastHalfAngle = 1,
        MostHalfAngle = 160;
    private static readonly List<HarmonicBasis> Recent = [];
    private readonly Lazy<double[][]> eigenvalues;
    private readonly Lazy<RadialGrid> grid;
    private readonly Lazy<RadialModes>[] orders;
    private readonly Lazy<RingGrid> rings;

    private HarmonicBasis(Basis kind, double halfAngle, int maxIndex)
    {
        (Kind, HalfAngle, MaxIndex) = (kind, halfAngle, maxIndex);
        eigenvalues = new(() =>
            Batches.Map(
                maxIndex + 1,
                m =>
                    kind == Basis.Cap
                        ? new CapEigenproblem(halfAngle, m).Eigenvalues(maxIndex + 1 - m)
                        : [.. Enumerable.Range(m, maxIndex + 1 - m).Select(k => k * (k + 1.0))],
                4
            )
        );
        grid = new(() => new RadialGrid(Math.Pow(Math.Sin(Span / 2), 2), NodeCount()));
        orders =
        [
            .. Enumerable
                .Range(0, maxIndex + 1)
                .Select(m => new Lazy<RadialModes>(() =>
                    kind == Basis.Cap
                        ? new CapEigenproblem(halfAngle, m).Functions(eigenvalues.Value[m], Grid)
                        : RadialModes.OfSphere(m, maxIndex + 1 - m, Grid)
                )),
        ];
        rings = new(() => new RingGrid(this));
    }

    public Basis Kind { get; }

    /// <summary>The domain's half-angle in radians.</summary>
    public double HalfAngle { get; }

    public int MaxIndex { get; }

    public double Span => Kind == Basis.Cap ? HalfAngle : Math.PI;

    public RadialGrid Grid => grid.Value;

    public RingGrid Rings => rings.Value;

    public static HarmonicBasis Of(Basis kind, double halfAngleDegrees, int maxIndex)
    {
        double halfAngle = double.DegreesToRadians(HalfAngleOf(kind, halfAngleDegrees));
        lock (Recent)
        {
            HarmonicBasis basis = Recent.Find(b => b.Kind == kind && b.HalfAngle == halfAngle && b.MaxIndex == maxIndex)
                ?? new(kind, halfAngle, maxIndex);
            Recent.Remove(basis);
            Recent.Add(basis);
            if (Recent.Count > 3)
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

    public double Degree(int k, int m) => CapEigenproblem.Degree(Eigenvalue(k, m));

    /// <summary>The wavelength at radius 1; infinite for k = 0. A hemisphere counts as the sphere of its disc's area.</summary>
    public double Wavelength(int k, int m) => (Kind == Basis.Sphere ? 2 : 1) * CapWavelength(Span, Eigenvalue(k, m));

    public RadialModes Order(int m) => orders[m].Value;

    public double WorkingAngle(double theta) =>
        Kind == Basis.Hemisphere ? 2 * Math.Asin(Math.Min(1, Math.Sqrt(2) * Math.Sin(theta / 2))) : theta;

    /// <summary>One radial function at one angle. Sums of modes are far faster through <see cref="Series"/>.</summary>
    public double Radial(int k, int m, double theta)
    {
        double angle = WorkingAngle(theta),
            sum = 0;
        var factors = new double[Grid.Count];
        Grid.Interpolator(angle, factors);
        Span<double> row = Order(m).Row(k - m);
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
        if (p < 0.05)
        {
            static double LogGamma(double x) => MathNet.Numerics.SpecialFunctions.GammaLn(x);
            return (0.5 - m) * Math.Log(2) - LogGamma(m + 1) + (LogGamma(l + m + 1) - LogGamma(l - m + 1)) / 2;
        }
        return -m * Math.Log(2)
            - Math.Log(m * Math.PI) / 2
            + (l / 2 + 0.25) * Math.Log((l + m) / (l - m))
            + m / 2.0 * Math.Log(p)
            - (1 + 1 / p) / (12 * m)
            + (1 + 3 / (p * p) + 4 / (p * p * p)) / (360.0 * m * m * m);
    }

    private double Eigenvalue(int k, int m) => eigenvalues.Value[Math.Abs(m)][k - Math.Abs(m)];

    /// <summary>Enough for the fastest mode's waves, and for the singularity at the far pole that a large cap comes near.</summary>
    private int NodeCount()
    {
        if (Kind != Basis.Cap)
            return MaxIndex + 2;
        double sine = Math.Sin(HalfAngle / 2),
            waves = Math.PI * (MaxIndex + 1) * sine / HalfAngle;
        return (int)(waves + 6 * Math.Cbrt(waves) + 8 + 22 / Math.Acosh(2 / (sine * sine) - 1));
    }
}

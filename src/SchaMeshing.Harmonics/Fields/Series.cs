namespace SchaMeshing.Harmonics;

/// <summary>One channel's sum of modes, ready to be evaluated in about K operations a point, from any thread.</summary>
internal sealed class Series
{
    private readonly RingGrid rings;
    private readonly double[] table;
    private readonly double rimTangent;

    public Series(HarmonicBasis basis, double[] coefficients)
    {
        rings = basis.Rings;
        rimTangent = Math.Tan(basis.HalfAngle / 2);
        table = new double[rings.TableLength];
        rings.Synthesise(coefficients, table);
    }

    /// <summary>At a polar angle and an azimuth of the domain, in radians.</summary>
    public double At(double theta, double phi) =>
        RingKernel.Gather(rings, table, new RingPoint(rings.Position(theta), Math.Cos(phi), Math.Sin(phi)));

    /// <summary>At a point of the unit disc that an open patch stands for. Beyond the rim, the rim's value.</summary>
    public double OnDisc(double x, double y)
    {
        double r = Math.Sqrt(x * x + y * y);
        RingPoint point = r > 0 ? new RingPoint(rings.Position(2 * Math.Atan(r * rimTangent)), x / r, y / r) : new RingPoint(0, 1, 0);
        return RingKernel.Gather(rings, table, point);
    }
}

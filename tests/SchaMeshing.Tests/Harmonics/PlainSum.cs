namespace SchaMeshing.Tests;

/// <summary>A channel summed mode by mode, as it is defined, and not through the tables that series and fits use.</summary>
internal static class PlainSum
{
    public static double At(HarmonicBasis basis, double[] coefficients, double theta, double phi)
    {
        double sum = 0;
        for (int k = 0; k <= basis.MaxIndex; k++)
        {
            sum += coefficients[Modes.Entry(k, 0)] * basis.Radial(k, 0, theta);
            for (int m = 1; m <= k; m++)
            {
                double around = coefficients[Modes.Entry(k, m)] * Math.Cos(m * phi) + coefficients[Modes.Entry(k, -m)] * Math.Sin(m * phi);
                sum += Math.Sqrt(2) * around * basis.Radial(k, m, theta);
            }
        }
        return sum;
    }
}

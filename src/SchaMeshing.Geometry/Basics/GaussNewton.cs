namespace SchaMeshing.Geometry;

/// <summary>Gauss and Newton's method for a few unknowns of size 1 or less, with each step halved until it gains.</summary>
internal static class GaussNewton
{
    private const int MostSteps = 30;
    private const int MostHalvings = 10;

    /// <summary>The change in each unknown from which the slopes are taken.</summary>
    private const double Probe = 1e-7;

    /// <summary>The unknowns near <paramref name="start"/> whose residuals have the least sum of squares.</summary>
    /// <param name="residuals">For given unknowns.</param>
    /// <param name="start">A first guess.</param>
    /// <param name="leastGain">It ends once no step gains this share of the sum.</param>
    public static double[] Minimise(Func<double[], double[]> residuals, double[] start, double leastGain)
    {
        static double Cost(double[] values) => values.Sum(value => value * value);
        double[] unknowns = start;
        for (int round = 0; round < MostSteps; round++)
        {
            double[] here = residuals(unknowns);
            if (!double.IsFinite(Cost(here)) || Step(residuals, unknowns, here) is not { } step)
                break;
            double[] Stepped(int halvings) => [.. unknowns.Zip(step, (value, change) => value + Math.ScaleB(change, -halvings))];
            double wanted = (1 - leastGain) * Cost(here);
            if (
                Enumerable.Range(0, MostHalvings).Select(Stepped).FirstOrDefault(trial => Cost(residuals(trial)) < wanted) is not { } better
            )
                break;
            unknowns = better;
        }
        return unknowns;
    }

    /// <summary>Null where the residuals have no slopes.</summary>
    private static double[]? Step(Func<double[], double[]> residuals, double[] unknowns, double[] here)
    {
        double[] Probed(int moved) => residuals([.. unknowns.Select((value, i) => i == moved ? value + Probe : value)]);
        double[][] probed = [.. unknowns.Select((_, i) => Probed(i))];
        if (!probed.All(values => values.All(double.IsFinite)))
            return null;
        var fit = new LeastSquares(unknowns.Length);
        for (int row = 0; row < here.Length; row++)
            fit.Add(Array.ConvertAll(probed, values => (values[row] - here[row]) / Probe), -here[row]);
        return fit.Solve();
    }
}

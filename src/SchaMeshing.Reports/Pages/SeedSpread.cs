namespace SchaMeshing.Reports;

/// <summary>The mean of some values, and their standard deviation as a sample.</summary>
internal readonly record struct Spread(double Mean, double Deviation)
{
    public static Spread Of(IReadOnlyList<double> values)
    {
        double mean = values.Average();
        return new Spread(mean, Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Count - 1)));
    }
}

/// <summary>The mean and the spread of load curves whose forces differ, as those of several seeds do.</summary>
internal static class SeedSpread
{
    private const int Samples = 41;

    /// <summary>A step whose common range is less than this share of its force holds the force still, and has no curve.</summary>
    private const double LeastRange = 0.01;

    /// <summary>
    /// For each step in which the force of every path only rises or only falls, the spread at even forces over the range that all
    /// of them cover. Each path is taken as straight between its increments, and is never extrapolated.
    /// </summary>
    public static IEnumerable<(double Force, Spread Spread)[]> ByStep(IReadOnlyList<LoadPath> paths, Quantity force, Quantity figure)
    {
        foreach (string step in paths[0].Steps.Keys.Where(step => paths.All(path => path.Steps.ContainsKey(step))))
        {
            (double X, double Y)[][] curves = [.. paths.Select(path => Rising(LoadPath.Points(path.Steps[step], force, figure)))];
            if (curves.Any(curve => curve.Length < 2))
                continue;
            double least = curves.Max(curve => curve[0].X);
            double greatest = curves.Min(curve => curve[^1].X);
            if (greatest - least <= LeastRange * Math.Abs(greatest))
                continue;
            IEnumerable<double> forces = Enumerable.Range(0, Samples).Select(i => double.Lerp(least, greatest, i / (Samples - 1.0)));
            yield return [.. forces.Select(x => (x, Spread.Of([.. curves.Select(curve => At(curve, x))])))];
        }
    }

    /// <summary>
    /// By rising x; empty if x turns back. Of points with one x, as before the faces touch, that next to the rest is kept.
    /// </summary>
    private static (double X, double Y)[] Rising(IEnumerable<(double X, double Y)> points)
    {
        (double X, double Y)[] curve = [.. points.Where(point => double.IsFinite(point.Y))];
        if (curve.Length > 0 && curve[^1].X < curve[0].X)
            Array.Reverse(curve);
        bool turnsBack = curve.Zip(curve.Skip(1)).Any(pair => pair.Second.X < pair.First.X);
        return turnsBack ? [] : [.. curve.GroupBy(point => point.X).Select(same => same.Last())];
    }

    private static double At((double X, double Y)[] curve, double x)
    {
        int after = 1;
        while (after < curve.Length - 1 && curve[after].X < x)
            after++;
        (double X, double Y) from = curve[after - 1];
        (double X, double Y) to = curve[after];
        return double.Lerp(from.Y, to.Y, (x - from.X) / (to.X - from.X));
    }
}

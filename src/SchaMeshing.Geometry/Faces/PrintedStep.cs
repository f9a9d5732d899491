namespace SchaMeshing.Geometry;

/// <summary>Finds how coarsely a text file gave its coordinates, since a tilted plane is then uneven by that much.</summary>
internal static class PrintedStep
{
    /// <summary>Fewer different coordinates may be round by design.</summary>
    private const int FewestValues = 16;

    /// <summary>The steps that are tried, as shares of the diagonal. A coarser one is the design's, and a finer one does no harm.</summary>
    private const double Coarsest = 2e-3;
    private const double Finest = 1e-6;

    /// <summary>How far from a multiple of the step a coordinate may be, in steps, for having passed through single precision.</summary>
    private const double Slack = 0.05;

    /// <summary>The power of ten that the coordinates along some axis are multiples of; 0 if there is none.</summary>
    public static double Of(TriangleMesh mesh)
    {
        double diagonal = mesh.Bounds.Diagonal;
        return double.IsNormal(diagonal) ? Enumerable.Range(0, 3).Max(axis => Along([.. mesh.Points.Select(p => p[axis])], diagonal)) : 0;
    }

    /// <summary>With a fixed number of digits, the largest values have the coarsest step, so only they count.</summary>
    private static double Along(double[] coordinates, double diagonal)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(coordinates.Max(Math.Abs))));
        double[] largest = [.. coordinates.Where(value => Math.Abs(value) >= decade).Distinct()];
        double[] values = largest.Length >= FewestValues ? largest : [.. coordinates.Distinct()];
        if (values.Length < FewestValues)
            return 0;
        for (double step = Math.Pow(10, Math.Floor(Math.Log10(Coarsest * diagonal))); step >= Finest * diagonal; step /= 10)
        {
            if (Array.TrueForAll(values, value => Math.Abs(value / step - Math.Round(value / step)) < Slack))
                return step;
        }
        return 0;
    }
}

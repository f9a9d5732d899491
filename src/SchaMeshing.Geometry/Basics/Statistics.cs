namespace SchaMeshing.Geometry;

/// <summary>Figures that sum up a set of numbers.</summary>
internal static class Statistics
{
    /// <summary>The RMS about the mean.</summary>
    public static double Spread(IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.StreamingStatistics.PopulationStandardDeviation(values);
}

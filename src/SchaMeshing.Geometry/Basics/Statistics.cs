namespace SchaMeshing.Geometry;

/// <summary>Figures that sum up a set of numbers.</summary>
internal static class Statistics
{
    /// <summary>The RMS about the mean.</summary>
    public static double Spread(IEnumerable<double> values) =>
        MathNet.Numerics.Statistics.StreamingStatistics.PopulationStandardDeviation(values);

    /// <summary>NaN if there are none.</summary>
    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace([.. values]);

    /// <summary>The value that this share of all do not pass; NaN if there are none.</summary>
    public static double Quantile(IEnumerable<double> values, double share) =>
        MathNet.Numerics.Statistics.ArrayStatistics.QuantileInplace([.. values], share);
}

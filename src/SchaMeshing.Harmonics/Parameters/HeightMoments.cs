namespace SchaMeshing.Harmonics;

/// <summary>The moments and the extremes of heights, about their mean.</summary>
internal sealed class HeightMoments
{
    /// <summary>An RMS height of no more than this share of the width is only rounding.</summary>
    private const double FlatShare = 1e-12;

    /// <param name="heights">At least one must be measured.</param>
    /// <param name="width">That of the surface, which tells rounding from relief.</param>
    public HeightMoments(WeightedHeights heights, double width)
    {
        double mean = heights.Mean();
        double total = 0;
        double distances = 0;
        double squares = 0;
        double cubes = 0;
        double fourthPowers = 0;
        double highest = 0;
        double lowest = 0;
        for (int point = 0; point < heights.Values.Length; point++)
        {
            double height = heights.Values[point] - mean;
            if (!double.IsFinite(height))
                continue;
            double weight = heights.WeightOf(point);
            double weightedSquare = weight * height * height;
            total += weight;
            distances += weight * Math.Abs(height);
            squares += weightedSquare;
            cubes += weightedSquare * height;
            fourthPowers += weightedSquare * height * height;
            highest = double.MaxNative(highest, height);
            lowest = double.MinNative(lowest, height);
        }

        Mean = mean;
        MeanDistance = distances / total;
        Rms = Math.Sqrt(squares / total);
        Peak = highest;
        Pit = Math.Abs(lowest);
        IsFlat = Rms <= FlatShare * width;
        Skewness = IsFlat ? null : cubes / total / Math.Pow(Rms, 3);
        Kurtosis = IsFlat ? null : fourthPowers / total / Math.Pow(Rms, 4);
    }

    public double Mean { get; }

    public double MeanDistance { get; }

    public double Rms { get; }

    /// <summary>The greatest height above the mean.</summary>
    public double Peak { get; }

    /// <summary>The greatest depth below the mean.</summary>
    public double Pit { get; }

    public bool IsFlat { get; }

    public double? Skewness { get; }

    public double? Kurtosis { get; }
}

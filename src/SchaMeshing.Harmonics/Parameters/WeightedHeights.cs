namespace SchaMeshing.Harmonics;

/// <summary>Heights, of which those that are not finite are missing.</summary>
/// <param name="Values">The heights.</param>
/// <param name="Areas">What each stands for; null if that is the same for all.</param>
internal readonly record struct WeightedHeights(double[] Values, double[]? Areas)
{
    public double WeightOf(int point) => Areas is null ? 1 : Areas[point];

    public double Mean()
    {
        double sum = 0;
        double total = 0;
        for (int point = 0; point < Values.Length; point++)
        {
            if (!double.IsFinite(Values[point]))
                continue;
            sum += WeightOf(point) * Values[point];
            total += WeightOf(point);
        }
        return sum / total;
    }
}

namespace SchaMeshing.Geometry;

/// <summary>Judges whether numbers of 32 bits can hold a surface where it lies.</summary>
internal static class SinglePrecision
{
    /// <summary>Rounding matters from this share of the distance between points, or from that share of the RMS height.</summary>
    public const double ShareOfSpacing = 0.1;
    private const double ShareOfHeight = 0.03;

    /// <summary>A level below this is that of a flat which somebody made, and not all that rounding has left.</summary>
    private const double HighestMadeLevel = 1e4;

    private const int SampleSize = 5000;

    /// <summary>For points that were stored in 32 bits, how coarse that is if it matters; otherwise null.</summary>
    public static Phrase? Coarseness(Vector3d[] points)
    {
        static bool IsSingle(Vector3d p) => p.X == (float)p.X && p.Y == (float)p.Y && p.Z == (float)p.Z;
        return points.Length > 0 && Sampling.Of(points, SampleSize).All(IsSingle) ? CoarsenessOnceStored(points) : null;
    }

    /// <summary>The same for heights alone.</summary>
    public static Phrase? CoarsenessOfHeights(double[] heights)
    {
        double[] sample = Array.FindAll(Sampling.Of(heights, SampleSize), double.IsFinite);
        if (sample.Length < 3 || sample.Any(height => height != (float)height) || sample.All(height => height == 0))
            return null;
        double step = StepAt(sample.Max(Math.Abs));
        double spread = Statistics.Spread(sample);
        if (step / Math.Sqrt(12) <= ShareOfHeight * spread || (spread == 0 && sample[0] < HighestMadeLevel))
            return null;
        return Phrase.Compose($"its heights move in steps of {step}, and have an RMS of {spread}");
    }

    /// <summary>How coarse 32 bits would be for these points, if it matters; otherwise null.</summary>
    public static Phrase? CoarsenessOnceStored(Vector3d[] points)
    {
        Vector3d[] sample = Sampling.Of(points, SampleSize);
        Bounds box = Bounds.Of(sample);
        Vector3d reach = Vector3d.Max(box.Max, -box.Min);
        var steps = new Vector3d(StepAt(reach.X), StepAt(reach.Y), StepAt(reach.Z));

        // Moving a surface helps only if it lies further out than it is wide.
        if (!(reach.Length > 2 * box.Diagonal) || sample.Length < 3)
            return null;
        var plane = FittedPlane.Of(sample);
        double height = Statistics.Spread(sample.Select(p => plane.ToLocal(p).Z));
        Vector3d size = Bounds.Of(sample.Select(plane.ToLocal)).Size;
        double spacing = Math.Sqrt(size.X * size.Y / points.Length);

        // An error that is even over a step has an RMS of the step over √12.
        double noise = new Vector3d(steps.X * plane.Z.X, steps.Y * plane.Z.Y, steps.Z * plane.Z.Z).Length / Math.Sqrt(12);
        double longest = Math.Max(steps.X, Math.Max(steps.Y, steps.Z));
        if (longest <= ShareOfSpacing * spacing && (noise <= ShareOfHeight * height || height == 0))
            return null;
        return Phrase.Compose(
            $"they move in steps of up to {longest}, where the points lie {spacing} apart and have an RMS height of {height}"
        );
    }

    public static double StepAt(double value) => float.BitIncrement((float)value) - (double)(float)value;
}

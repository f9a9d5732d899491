using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The shortest and the longest distance in which the autocorrelation falls to its threshold.</summary>
internal sealed class CorrelationLengths
{
    /// <summary>The default of ISO 25178-3.</summary>
    public const double Threshold = 0.2;

    /// <summary>A ray is followed in steps of this many nodes, or of that share of its length so far.</summary>
    private const double LeastStep = 0.25;
    private const double StepShare = 0.02;

    /// <summary>Rays lie 1° apart. The ridge of a lay is narrower, so this many more are cast on each side of the longest, twice over.</summary>
    private const int FinerRays = 10;
    private const int Refinements = 2;

    private readonly Autocorrelation autocorrelation;
    private readonly HeightMap grid;

    public CorrelationLengths(HeightMap grid, double mean, CancellationToken cancellation)
    {
        this.grid = grid;
        autocorrelation = new Autocorrelation(grid, mean, cancellation);
        List<Ray> rays = [.. Enumerable.Range(0, 180).Select(degrees => Follow(degrees))];
        for (int round = 1; round <= Refinements; round++)
        {
            double around = rays.MaxBy(ray => ray.Length).Degrees;
            double between = Math.Pow(FinerRays, -round);
            rays.AddRange(Enumerable.Range(-FinerRays, 2 * FinerRays + 1).Select(i => Follow(around + i * between)));
        }

        // A ray that left the scan before it fell might have been the shortest, if it left early, and the longest in any case.
        Ray shortest = rays.MinBy(ray => ray.Length);
        Shortest = shortest.HasFallen ? shortest.Length : null;
        Longest = rays.Max(ray => ray.Length);
        FallsEveryWay = rays.TrueForAll(ray => ray.HasFallen);
    }

    /// <summary>Null if the scan is too small to tell.</summary>
    public double? Shortest { get; }

    /// <summary>Only a lower bound, unless it <see cref="FallsEveryWay"/>.</summary>
    public double Longest { get; }

    public bool FallsEveryWay { get; }

    private Ray Follow(double degrees)
    {
        double columnsPerLength = double.CosPi(degrees / 180) / grid.SpacingX;
        double rowsPerLength = double.SinPi(degrees / 180) / grid.SpacingY;
        double leastStep = LeastStep / double.Hypot(columnsPerLength, rowsPerLength);
        double length = 0;
        double value = 1;
        while (true)
        {
            double nextLength = length + Math.Max(leastStep, StepShare * length);
            double nextValue = autocorrelation.At(nextLength * columnsPerLength, nextLength * rowsPerLength);
            if (double.IsNaN(nextValue))
                return new Ray(degrees, length, HasFallen: false);
            if (nextValue <= Threshold)
                return new Ray(degrees, double.Lerp(length, nextLength, (value - Threshold) / (value - nextValue)), HasFallen: true);
            length = nextLength;
            value = nextValue;
        }
    }

    /// <summary>How far the autocorrelation was followed in a direction: until it fell, or until it was no longer known.</summary>
    private readonly record struct Ray(double Degrees, double Length, bool HasFallen);
}

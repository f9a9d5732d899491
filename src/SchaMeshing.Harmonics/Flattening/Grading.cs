using System.Numerics;
using System.Runtime.CompilerServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The size of a map's triangles as a smooth function on the disc: it follows their grading, but not their scatter.</summary>
internal static class Grading
{
    /// <summary>The vertices that the sizes are blended from. More would follow the scatter, and fewer would miss the grading.</summary>
    private const int Samples = 64;

    /// <summary>How far a sample reaches, in widths of the region that it stands for.</summary>
    private const double Reach = 1.5;

    /// <summary>Smaller sizes, where the map crowds, count as this one, so that no weight overflows.</summary>
    private const double LeastSize = 1e-12;

    /// <summary>Multiples of the golden ratio spread evenly over the vertices' numbers, and fall in step with no grid.</summary>
    private const double GoldenFraction = 0.6180339887498949;

    /// <summary>The smooth size at each vertex, by Shepard's blending of the logarithms of some of the given ones.</summary>
    public static double[] Smoothed(Complex[] map, double[] sizes)
    {
        Sample SampleOf(int i)
        {
            int v = (int)((i + 0.5) * GoldenFraction % 1 * map.Length);
            double size = Math.Max(sizes[v], LeastSize);
            return new Sample(map[v], Math.Log(size), Math.Pow(Reach * size, 2) * map.Length / Samples);
        }

        Sample[] samples = [.. Enumerable.Range(0, Samples).Select(SampleOf)];
        return Batches.Map(map.Length, v => Blend(samples, map[v]), Batches.Light);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Blend(Sample[] samples, Complex w)
    {
        double sum = 0;
        double weights = 0;
        foreach (Sample sample in samples)
        {
            Complex offset = w - sample.Place;
            double nearness = 1 / (offset.Real * offset.Real + offset.Imaginary * offset.Imaginary + sample.SquaredReach);
            double weight = nearness * Square(sample.SquaredReach * nearness);
            sum += weight * sample.LogSize;
            weights += weight;
        }
        return Math.Exp(sum / weights);
    }

    private static double Square(double x) => x * x;

    private readonly record struct Sample(Complex Place, double LogSize, double SquaredReach);
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The heights of a closed surface: its distance from its own centre, expanded in the same basis.</summary>
internal static class RadialRelief
{
    public static double[] Of(Coefficients c)
    {
        int around = 3 * c.MaxIndex + 8;
        var rings = new RadialGrid(1, around / 2);
        var sampled = new SampledBasis(
            c.Functions,
            [.. rings.Nodes.SelectMany(z => Enumerable.Range(0, around).Select(j => Cap.AtHeight(1 - 2 * z, Math.Tau * j / around)))]
        );
        (double[] x, double[] y) = c.InPlane!.Value;
        double[][] xyz = [sampled.Evaluate(x), sampled.Evaluate(y), sampled.Evaluate(c.Heights)];
        return sampled.Project([
            .. xyz[0].Select((_, i) => rings.Weights[i / around] / around * new Vector3d(xyz[0][i], xyz[1][i], xyz[2][i]).Length),
        ]);
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The heights of a closed surface: its distance from its own centre, expanded in the same basis.</summary>
internal static class RadialRelief
{
    public static double[] Of(Coefficients surface)
    {
        // A quadrature of the sphere: Gauss's rings, each with evenly spaced points. The distance is no finite sum of modes,
        // and this has half as many points again each way as one would need.
        int perRing = 3 * surface.MaxIndex + 8;
        var rings = new RadialGrid(1, perRing / 2);
        Vector3d PointAt(int i) => Cap.AtHeight(1 - 2 * rings.Nodes[i / perRing], Math.Tau * (i % perRing) / perRing);
        Vector3d[] points = [.. Enumerable.Range(0, rings.Count * perRing).Select(PointAt)];
        var sampled = new SampledBasis(surface.Functions, points);

        // The surface at those points. A closed one always has its x and y.
        (double[] X, double[] Y) inPlane = surface.InPlane!.Value;
        double[] x = sampled.Evaluate(inPlane.X);
        double[] y = sampled.Evaluate(inPlane.Y);
        double[] z = sampled.Evaluate(surface.Heights);

        // Project the distances on the modes.
        var weighted = new double[points.Length];
        for (int i = 0; i < weighted.Length; i++)
            weighted[i] = rings.Weights[i / perRing] / perRing * new Vector3d(x[i], y[i], z[i]).Length;
        return sampled.Project(weighted);
    }
}

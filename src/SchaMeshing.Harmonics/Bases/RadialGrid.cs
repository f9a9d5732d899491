using MathNet.Numerics.Integration;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Gauss–Legendre nodes in z = sin²(θ/2). A radial function of even order is smooth in z, and one of odd order is sin θ
/// times such a function, so these nodes both integrate and interpolate them to near rounding.
/// </summary>
internal sealed class RadialGrid
{
    /// <summary>Stands for a distance of zero from a node, so that the node's factor outweighs the others and stays finite.</summary>
    private const double OnNode = 1e-200;

    /// <summary>The weights of the barycentric interpolation formula.</summary>
    private readonly double[] barycentric;

    public RadialGrid(double rim, int count)
    {
        var rule = new GaussLegendreRule(0, rim, count);
        Nodes = rule.Abscissas;
        Weights = Array.ConvertAll(rule.Weights, weight => weight / rim);
        Array.Sort(Nodes, Weights);
        barycentric = [.. Nodes.Select((z, j) => (j % 2 == 0 ? 1 : -1) * Math.Sqrt(z * (rim - z) * Weights[j]))];
        Sines = Array.ConvertAll(Nodes, LegendreShot.Sine);
    }

    public int Count => Nodes.Length;

    public double[] Nodes { get; }

    /// <summary>Each node's share of the domain's area.</summary>
    public double[] Weights { get; }

    /// <summary>sin θ at each node.</summary>
    public double[] Sines { get; }

    /// <summary>The factors that give an even function at <paramref name="theta"/> from its values at the nodes.</summary>
    public void Interpolator(double theta, Span<double> factors)
    {
        double z = Math.Pow(Math.Sin(theta / 2), 2);
        for (int j = 0; j < Count; j++)
            factors[j] = barycentric[j] / (z == Nodes[j] ? OnNode : z - Nodes[j]);
        double sum = 0;
        foreach (double factor in factors)
            sum += factor;
        foreach (ref double factor in factors)
            factor /= sum;
    }
}

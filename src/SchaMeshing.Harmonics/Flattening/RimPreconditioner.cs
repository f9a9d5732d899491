namespace SchaMeshing.Harmonics;

/// <summary>
/// How far the rim slides along the circle under a load, with the inside following. A hat function along the circle has the
/// same conformal energy whatever its width, so the answer is a sum over hats of doubling widths (Bramble, Pasciak and Xu, 1990).
/// </summary>
/// <param name="arcs">The angle from each vertex to the next.</param>
/// <param name="stiffness">The <see cref="ConformalEnergy.Stiffness"/> of each vertex.</param>
internal sealed class RimPreconditioner(double[] arcs, double[] stiffness)
{
    /// <summary>The slide of a hat under a unit load, in the units of the cotangent Laplacian.</summary>
    private const double HatCompliance = 0.3;

    /// <summary>The same for one vertex of unit stiffness: a triangle counts for 2.25, and the inside gives way by 30%.</summary>
    private const double VertexCompliance = 3.2;

    /// <summary>The widest hats are at least this many.</summary>
    private const int LeastHats = 3;

    /// <summary>Keeps the width of a hat, which is a divisor, above zero.</summary>
    private const double Tiny = 1e-300;

    public double[] Apply(double[] loads)
    {
        double[] slides = [.. loads.Select((load, i) => VertexCompliance * load / stiffness[i])];
        for (int hats = loads.Length / 2; hats >= LeastHats; hats /= 2)
            AddHats(hats, loads, slides);
        return slides;
    }

    /// <summary>Adds the slides of one level, whose hats have their peaks at evenly numbered vertices.</summary>
    private void AddHats(int hats, double[] loads, double[] slides)
    {
        int Peak(int hat) => (int)((long)hat * loads.Length / hats);

        // Each vertex lies some way from one peak to the next, and shares its load between them.
        var ways = new double[loads.Length];
        var hatLoads = new double[hats];
        for (int hat = 0; hat < hats; hat++)
        {
            double width = Tiny;
            for (int i = Peak(hat); i < Peak(hat + 1); i++)
            {
                ways[i] = width;
                width += Math.Abs(arcs[i]);
            }
            for (int i = Peak(hat); i < Peak(hat + 1); i++)
            {
                ways[i] /= width;
                hatLoads[hat] += (1 - ways[i]) * loads[i];
                hatLoads[(hat + 1) % hats] += ways[i] * loads[i];
            }
        }

        for (int hat = 0; hat < hats; hat++)
        {
            for (int i = Peak(hat); i < Peak(hat + 1); i++)
                slides[i] += HatCompliance * double.Lerp(hatLoads[hat], hatLoads[(hat + 1) % hats], ways[i]);
        }
    }
}

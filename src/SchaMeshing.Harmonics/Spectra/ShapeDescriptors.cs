using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The paper's descriptors, in its own normalisation: the size of each index, over that of the first.</summary>
internal sealed class ShapeDescriptors
{
    public ShapeDescriptors(Coefficients surface)
    {
        (double[] x, double[] y) = surface.InPlane ?? FlatDisc(surface);
        Vector3d[] modes = [.. surface.Heights.Select((z, entry) => new Vector3d(x[entry], y[entry], z))];
        Fdec = Fdec.Of(surface.Functions, modes);

        double[] sizes = Sizes(surface.Functions, entry => modes[entry].LengthSquared);
        double[] heightSizes = Sizes(surface.Functions, entry => surface.Relief[entry] * surface.Relief[entry]);
        All = Array.ConvertAll(sizes, size => size / sizes[1]);
        OfHeight = Array.ConvertAll(heightSizes, size => size / sizes[1]);
    }

    public Fdec Fdec { get; }

    /// <summary>From x, y and z together, by index.</summary>
    public double[] All { get; }

    /// <summary>From the height alone, over the same first size.</summary>
    public double[] OfHeight { get; }

    /// <summary>For each index, the root of the summed power of its modes. Index 0 is only a position, and gets zero.</summary>
    private static double[] Sizes(HarmonicBasis basis, Func<int, double> powerOfEntry)
    {
        var sizes = new double[basis.MaxIndex + 1];
        for (int k = 1; k <= basis.MaxIndex; k++)
        {
            double sum = 0;
            for (int m = -k; m <= k; m++)
                sum += powerOfEntry(Modes.Entry(k, m)) / Math.Pow(basis.PaperScale(k, Math.Abs(m)), 2);
            sizes[k] = Math.Sqrt(sum);
        }
        return sizes;
    }

    /// <summary>The x and y of the disc that a file without them stands for. They have order 1 only.</summary>
    private static (double[] X, double[] Y) FlatDisc(Coefficients surface)
    {
        // The distance from the disc's centre at each node, times the node's weight. It goes as tan(θ/2).
        HarmonicBasis basis = surface.Functions;
        RadialGrid grid = basis.Grid;
        var weighted = new double[grid.Count];
        for (int j = 0; j < grid.Count; j++)
        {
            double sineSquared = surface.Basis == Basis.Cap ? grid.Nodes[j] : grid.Nodes[j] / 2;
            weighted[j] = grid.Weights[j] * surface.Radius * Math.Sqrt(sineSquared / (1 - sineSquared)) / Math.Tan(basis.HalfAngle / 2);
        }

        // x is that distance times cos φ, and y times sin φ.
        var x = new double[surface.Heights.Length];
        var y = new double[surface.Heights.Length];
        for (int k = 1; k <= surface.MaxIndex; k++)
        {
            double coefficient = Dense.Dot(basis.Order(1).Row(k - 1), weighted) / Math.Sqrt(2);
            x[Modes.Entry(k, 1)] = coefficient;
            y[Modes.Entry(k, -1)] = coefficient;
        }
        return (x, y);
    }
}

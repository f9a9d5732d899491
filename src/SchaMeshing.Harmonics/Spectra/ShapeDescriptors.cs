using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The paper's descriptors, in its own normalisation: the size of each index, over that of the first.</summary>
internal sealed class ShapeDescriptors
{
    public ShapeDescriptors(Coefficients c)
    {
        (double[] x, double[] y) = c.InPlane ?? FlatDisc(c);
        Vector3d[] modes = [.. c.Heights.Select((z, entry) => new Vector3d(x[entry], y[entry], z))];
        Fdec = Fdec.Of(c.Functions, modes);
        double[] Sizes(Func<int, double> power) =>
            [
                0,
                .. Enumerable
                    .Range(1, c.MaxIndex)
                    .Select(k =>
                        Math.Sqrt(
                            Enumerable
                                .Range(-k, 2 * k + 1)
                                .Sum(m => power(Modes.Entry(k, m)) / Math.Pow(c.Functions.PaperScale(k, Math.Abs(m)), 2))
                        )
                    ),
            ];
        double[] all = Sizes(entry => modes[entry].LengthSquared);
        All = Array.ConvertAll(all, size => size / all[1]);
        OfHeight = Array.ConvertAll(Sizes(entry => c.Relief[entry] * c.Relief[entry]), size => size / all[1]);
    }

    public Fdec Fdec { get; }

    public double[] All { get; }

    public double[] OfHeight { get; }

    /// <summary>The x and y of the disc that a file without them stands for. They have order 1 only.</summary>
    private static (double[] X, double[] Y) FlatDisc(Coefficients c)
    {
        var (x, y) = (new double[c.Heights.Length], new double[c.Heights.Length]);
        RadialGrid grid = c.Functions.Grid;
        double[] weighted =
        [
            .. grid.Nodes.Select(
                (z, j) =>
                    (c.Basis == Basis.Cap ? z : z / 2) is var depth
                        ? grid.Weights[j] * c.Radius * Math.Sqrt(depth / (1 - depth)) / Math.Tan(c.Functions.HalfAngle / 2)
                        : 0
            ),
        ];
        for (int k = 1; k <= c.MaxIndex; k++)
            x[Modes.Entry(k, 1)] = y[Modes.Entry(k, -1)] = Dense.Dot(c.Functions.Order(1).Row(k - 1), weighted) / Math.Sqrt(2);
        return (x, y);
    }
}

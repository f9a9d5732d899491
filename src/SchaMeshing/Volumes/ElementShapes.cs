namespace SchaMeshing;

/// <summary>The Jacobians, volume and mean ratios of an element table.</summary>
internal sealed class ElementShapes
{
    private const int Batch = 4096,
        Bins = 1 << 14;

    public ElementShapes(Vector3d[] points, int[] table, int order)
    {
        int width = Tetrahedra.NodeCount(order),
            count = table.Length / width;
        float[] qualities = Qualities = new float[count];
        var batches = new (double Volume, double Least, int Worst)[(count + Batch - 1) / Batch];
        Batches.Run(count, Batch, (start, end) =>
        {
            Span<Vector3d> nodes = stackalloc Vector3d[width];
            (double volume, double least, int worst) = (0, double.PositiveInfinity, start);
            for (int e = start; e < end; e++)
            {
                for (int i = 0; i < width; i++)
                    nodes[i] = points[table[width * e + i]];
                double straight = Tetrahedra.Jacobian(nodes[0], nodes[1], nodes[2], nodes[3]);
                (double lowest, double mean) = IsStraight(nodes) ? (straight, straight) : Tetrahedra.JacobianBounds(nodes);
                qualities[e] = MathF.Cbrt((float)Tetrahedra.CubedRatio(nodes[0], nodes[1], nodes[2], nodes[3], straight));
                volume += mean / 6;
                if ((straight > 0 && double.IsFinite(lowest) ? lowest / straight : -1) is var share && share < least)
                    (least, worst) = (share, e);
            }
            batches[start / Batch] = (volume, least, worst);
        });
        Volume = batches.Sum(batch => batch.Volume);
        (_, LeastJacobianShare, Worst) = batches.MinBy(batch => batch.Least);
        Quality = new MeshQuality(qualities.Min(), Ranked((count - 1) / 100), Ranked(count / 2));
    }

    /// <summary>The mean ratio of each element's corners.</summary>
    public float[] Qualities { get; }

    public MeshQuality Quality { get; }

    public double Volume { get; }

    /// <summary>A lower bound on the Jacobian anywhere, over that of the same element with straight edges. It is positive only if all are valid.</summary>
    public double LeastJacobianShare { get; }

    /// <summary>The element that has it.</summary>
    public int Worst { get; }

    private static bool IsStraight(ReadOnlySpan<Vector3d> nodes)
    {
        for (int edge = 0; edge < nodes.Length - 4; edge++)
            if (nodes[4 + edge] != Vector3d.Midpoint(nodes[Tetrahedra.Edges[2 * edge]], nodes[Tetrahedra.Edges[2 * edge + 1]]))
                return false;
        return true;
    }

    /// <summary>The quality at a rank, found through a histogram, which spares sorting them all.</summary>
    private double Ranked(int rank)
    {
        static int Bin(float quality) => Math.Clamp((int)(quality * Bins), 0, Bins - 1);
        var counts = new int[Bins];
        foreach (float quality in Qualities)
            counts[Bin(quality)]++;
        int bin = 0;
        for (; rank >= counts[bin]; bin++)
            rank -= counts[bin];
        return Array.FindAll(Qualities, quality => Bin(quality) == bin).Order().ElementAt(rank);
    }
}

namespace SchaMeshing;

/// <summary>The Jacobians, volume and quality of a mesh's elements, measured from its nodes.</summary>
internal sealed class ElementMeasures
{
    private const int BatchSize = 4096;
    private const int HistogramBins = 1 << 14;

    private readonly Vector3d[] points;

    public ElementMeasures(Vector3d[] points, ElementList elements)
    {
        this.points = points;
        int count = elements.Count;
        Qualities = new float[count];
        BatchMeasure[] batches = Batches.MapBatches(count, BatchSize, (start, end) => Measure(elements, start, end));

        BatchMeasure worst = batches.MinBy(batch => batch.LeastJacobianShare);
        LeastJacobianShare = worst.LeastJacobianShare;
        WorstElement = worst.WorstElement;
        LeastVolume = batches.Min(batch => batch.LeastVolume);
        Volume = batches.Sum(batch => batch.Volume);

        int[] histogram = Histogram();
        Quality = new MeshQuality(
            batches.Min(batch => batch.LeastQuality),
            QualityAt((count - 1) / 100, histogram),
            QualityAt(count / 2, histogram)
        );
    }

    /// <summary>That of each element.</summary>
    public float[] Qualities { get; }

    public MeshQuality Quality { get; }

    public double Volume { get; }

    /// <summary>That of the smallest element.</summary>
    public double LeastVolume { get; }

    /// <summary>The least <see cref="ElementMeasure.JacobianShare"/>. It is positive only if all elements are valid.</summary>
    public double LeastJacobianShare { get; }

    /// <summary>The element that has it.</summary>
    public int WorstElement { get; }

    /// <summary>Whether they were taken from this very array.</summary>
    public bool AreOf(Vector3d[] nodes) => ReferenceEquals(nodes, points);

    private static int BinOf(float quality) => Math.Clamp((int)(quality * HistogramBins), 0, HistogramBins - 1);

    /// <summary>Fills in the qualities of a run of elements, which may span several blocks, and sums up the rest.</summary>
    private BatchMeasure Measure(ElementList elements, int start, int end)
    {
        double volume = 0;
        double leastVolume = double.PositiveInfinity;
        double leastShare = double.PositiveInfinity;
        float leastQuality = float.PositiveInfinity;
        int worst = start;
        for (int element = start; element < end; )
        {
            ElementBlock block = elements.BlockOf(element);
            ISolidGeometry geometry = block.Type.Geometry!;
            var nodes = new Vector3d[block.Type.NodeCount];
            for (int blockEnd = Math.Min(end, block.FirstElement + block.Count); element < blockEnd; element++)
            {
                ReadOnlySpan<int> indices = block.Element(element - block.FirstElement);
                for (int i = 0; i < nodes.Length; i++)
                    nodes[i] = points[indices[i]];
                ElementMeasure measure = geometry.Measure(nodes);
                Qualities[element] = measure.Quality;
                volume += measure.Volume;
                leastQuality = Math.Min(leastQuality, measure.Quality);
                leastVolume = Math.Min(leastVolume, measure.Volume);
                if (measure.JacobianShare < leastShare)
                {
                    leastShare = measure.JacobianShare;
                    worst = element;
                }
            }
        }
        return new BatchMeasure(volume, leastVolume, leastQuality, leastShare, worst);
    }

    private int[] Histogram()
    {
        var counts = new int[HistogramBins];
        foreach (float quality in Qualities)
            counts[BinOf(quality)]++;
        return counts;
    }

    /// <summary>Only the bin that has the rank is searched. On a smooth grid, that has most elements, and all alike.</summary>
    private double QualityAt(int rank, int[] histogram)
    {
        int bin = 0;
        for (; rank >= histogram[bin]; bin++)
            rank -= histogram[bin];

        var inBin = new float[histogram[bin]];
        int found = 0;
        foreach (float quality in Qualities)
        {
            if (BinOf(quality) == bin)
                inBin[found++] = quality;
        }
        return inBin.Min() == inBin.Max() ? inBin[0] : inBin.Order().ElementAt(rank);
    }

    private readonly record struct BatchMeasure(
        double Volume,
        double LeastVolume,
        float LeastQuality,
        double LeastJacobianShare,
        int WorstElement
    );
}

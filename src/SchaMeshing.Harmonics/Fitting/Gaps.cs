using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Values for a point of the cap that has none, and whether they lie on a measured facet or are only a guess.</summary>
internal delegate (double[] Values, bool IsMeasured) GapFiller(Vector3d onCap);

/// <summary>
/// Adds points wherever the samples lie too far apart to hold the shortest modes down. On a measured facet that is plain
/// subdivision. In a true gap they get a small weight: enough to stop the fit from swinging, too little to pull at the data.
/// </summary>
internal static class Gaps
{
    private const double GuessWeight = 0.02;

    /// <summary>Also returns how many points subdivide facets, and the share of the area that had to be guessed.</summary>
    public static (Samples Filled, int Subdivided, double Guessed) Close(
        HarmonicBasis basis,
        Samples samples,
        GapFiller? filler,
        CancellationToken cancellation
    )
    {
        // Distances are taken on the sphere of the working angle, where all modes of an index are about equally fine.
        // Points on facets cost nothing in truth, so those are added sooner.
        double reach = (filler is null ? 0.8 : 0.5) * basis.Span / (basis.MaxIndex + 1),
            depth = 1 - Math.Cos(basis.Span);
        Vector3d Working(Vector3d p) => basis.Kind != Basis.Hemisphere ? p : Cap.AtHeight(2 * p.Z - 1, Math.Atan2(p.Y, p.X));

        // The lattice turns with the scan, so that the result does not depend on how that lay.
        Vector3d anchor = samples.OnCap.Take(100).MaxBy(p => Math.Round(p.X * p.X + p.Y * p.Y, 6));
        Frame lattice = Frame.Identity.Rotated(Math.Atan2(anchor.Y, anchor.X));
        (int, int, int) Cell(Vector3d p) =>
            lattice.DirectionToLocal(p) / (0.57 * reach) is var q
                ? ((int)Math.Floor(q.X), (int)Math.Floor(q.Y + 0.3), (int)Math.Floor(q.Z))
                : default;
        var occupants = new Dictionary<(int, int, int), int>();
        for (int i = 0; i < samples.OnCap.Length; i++)
            occupants.TryAdd(Cell(Working(samples.OnCap[i])), i);

        int probeCount = (int)(Math.Tau * depth / Math.Pow(0.75 * reach, 2));
        Vector3d[] lonely =
        [
            .. Enumerable
                .Range(0, probeCount)
                .Select(i => lattice.DirectionToWorld(Cap.AtHeight(1 - depth * (i + 0.5) / probeCount, 2.399963229728653 * i)))
                .Where(p => !occupants.ContainsKey(Cell(p))),
        ];
        if (lonely.Length == 0)
            return (samples, 0, 0);
        int[] known = [.. occupants.Values];
        var tree = new TriangleTree([.. known.Select(i => Working(samples.OnCap[i])).Select(p => new Triangle(p, p, p))]);
        bool[] far = Batches.Map(lonely.Length, i => tree.Distance(lonely[i], reach) >= reach, 1024, cancellation);
        Vector3d[] probes = [.. lonely.Where((_, i) => far[i])];
        Vector3d[] added = Array.ConvertAll(probes, p =>
            basis.Kind != Basis.Hemisphere ? p : Cap.AtHeight((p.Z + 1) / 2, Math.Atan2(p.Y, p.X))
        );
        (double[] Values, bool IsMeasured)[] found = Batches.Map(
            probes.Length,
            i => filler?.Invoke(added[i]) ?? (FromSurroundings(probes[i], lattice, tree, known, samples), false),
            256,
            cancellation
        );

        // A point next to a gap stands for no more than the area within its reach.
        double most = probes.Length == 0 ? 1 : reach * reach / (2 * depth);
        return (
            new Samples(
                [.. samples.OnCap, .. added],
                [
                    .. samples.Weights.Select(weight => Math.Min(weight, most)),
                    .. found.Select(f => (f.IsMeasured ? 1 : GuessWeight) / probeCount),
                ],
                [.. samples.Channels.Select((values, c) => (double[])[.. values, .. found.Select(f => f.Values[c])])]
            ),
            found.Count(f => f.IsMeasured),
            found.Count(f => !f.IsMeasured) / (double)probeCount
        );
    }

    /// <summary>Inverse-distance weights over the nearest points in several directions.</summary>
    private static double[] FromSurroundings(Vector3d probe, Frame lattice, TriangleTree tree, int[] known, Samples samples)
    {
        const int directions = 12;
        Frame tangent = Frame.Along(probe, probe, lattice.X);
        double nearest = tree.Distance(probe),
            total = 0;
        var sums = new double[samples.Channels.Length];
        for (int i = 0; i < directions; i++)
        {
            Hit hit = tree.Closest((probe + nearest * tangent.Rotated(Math.Tau * i / directions).X).Unit());
            double weight = 1 / (hit.Point - probe).LengthSquared;
            for (int c = 0; c < sums.Length; c++)
                sums[c] += weight * samples.Channels[c][known[hit.Triangle]];
            total += weight;
        }
        return Array.ConvertAll(sums, sum => sum / total);
    }
}

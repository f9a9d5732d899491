using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The basis at a set of points, as an operator and its transpose. The matrix never exists: each product costs about K
/// operations a point. Points are unit vectors on the cap.
/// </summary>
internal sealed class SampledBasis
{
    /// <summary>Wider than a stencil, so that bands which are not neighbours never write to the same ring.</summary>
    private const int RingsPerBand = 8;

    private readonly RingGrid rings;
    private readonly RingPoint[] points;
    private readonly int[] sources,
        bandStarts;
    private readonly double[] table,
        sums;

    public SampledBasis(HarmonicBasis basis, Vector3d[] onCap)
    {
        rings = basis.Rings;
        (table, sums) = (new double[rings.TableLength], new double[rings.TableLength]);
        RingPoint Locate(Vector3d p) =>
            double.Hypot(p.X, p.Y) is var r and > 0
                ? new(rings.Position(Math.Atan2(r, p.Z)), p.X / r, p.Y / r)
                : new(rings.Position(p.Z > 0 ? 0 : Math.PI), 1, 0);

        // In ring order, neighbouring points use the same few rows of the table.
        var byRing = new Groups(Batches.Map(onCap.Length, i => rings.FirstRing(Locate(onCap[i]).Position), 8192), rings.Count);
        sources = new int[onCap.Length];
        bandStarts = new int[rings.Count / RingsPerBand + 2];
        for (int ring = 0, next = 0; ring < rings.Count; ring++)
        {
            byRing[ring].CopyTo(sources, next);
            bandStarts.AsSpan(ring / RingsPerBand + 1).Fill(next += byRing[ring].Count);
        }
        points = Batches.Map(onCap.Length, i => Locate(onCap[sources[i]]), 8192);
    }

    /// <summary>The sum of the modes at each point.</summary>
    public double[] Evaluate(double[] coefficients)
    {
        rings.Synthesise(coefficients, table);
        var values = new double[points.Length];
        Batches.Run(points.Length, 4096, (start, end) =>
        {
            for (int i = start; i < end; i++)
                values[sources[i]] = RingKernel.Gather(rings, table, points[i]);
        });
        return values;
    }

    /// <summary>For each mode, the sum over the points of its value times theirs.</summary>
    public double[] Project(double[] values)
    {
        Array.Clear(sums);
        for (int parity = 0; parity < 2; parity++)
        {
            Batches.Run((bandStarts.Length - parity) / 2, 1, (first, last) =>
            {
                for (int band = 2 * first + parity; band < 2 * last + parity; band += 2)
                {
                    for (int i = bandStarts[band]; i < bandStarts[band + 1]; i++)
                        RingKernel.Scatter(rings, sums, points[i], values[sources[i]]);
                }
            });
        }
        return rings.Analyse(sums);
    }
}

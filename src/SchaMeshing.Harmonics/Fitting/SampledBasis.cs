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

    // The points that one thread takes at a time.
    private const int LocateBatch = 8192;
    private const int EvaluateBatch = 4096;

    private readonly RingGrid rings;

    /// <summary>In ring order, so that neighbours use the same few rows of a table.</summary>
    private readonly RingPoint[] points;

    /// <summary>Where each of <see cref="points"/> stands in the caller's order.</summary>
    private readonly int[] sources;

    /// <summary>The first point of each band of rings, and then the number of points.</summary>
    private readonly int[] bandStarts;

    // The tables that Evaluate and Project work in.
    private readonly double[] table;
    private readonly double[] sums;

    public SampledBasis(HarmonicBasis basis, Vector3d[] onCap)
    {
        rings = basis.Rings;
        table = new double[rings.TableLength];
        sums = new double[rings.TableLength];

        // Sort the points by their first ring.
        int[] firstRings = Batches.Map(onCap.Length, i => rings.FirstRing(Locate(onCap[i]).Position), LocateBatch);
        var byRing = new Groups(firstRings, rings.Count);
        sources = new int[onCap.Length];
        bandStarts = new int[rings.Count / RingsPerBand + 2];
        int placed = 0;
        for (int ring = 0; ring < rings.Count; ring++)
        {
            byRing[ring].CopyTo(sources, placed);
            placed += byRing[ring].Count;
            bandStarts.AsSpan(ring / RingsPerBand + 1).Fill(placed);
        }
        points = Batches.Map(onCap.Length, i => Locate(onCap[sources[i]]), LocateBatch);
    }

    /// <summary>The sum of the modes at each point.</summary>
    public double[] Evaluate(double[] coefficients)
    {
        var values = new double[points.Length];
        Evaluate(coefficients, values);
        return values;
    }

    /// <summary>The same, into <paramref name="values"/>.</summary>
    public void Evaluate(double[] coefficients, double[] values)
    {
        rings.Synthesise(coefficients, table);
        Batches.Run(points.Length, EvaluateBatch, (start, end) =>
        {
            for (int i = start; i < end; i++)
                values[sources[i]] = RingKernel.Gather(rings, table, points[i]);
        });
    }

    /// <summary>For each mode, the sum over the points of its value times theirs.</summary>
    public double[] Project(double[] values)
    {
        Array.Clear(sums);

        // The even bands go first and then the odd ones, so that no two threads write to one ring.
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
        return rings.Analyse(sums, table);
    }

    private RingPoint Locate(Vector3d p)
    {
        double r = double.Hypot(p.X, p.Y);
        if (r > 0)
            return new RingPoint(rings.Position(Math.Atan2(r, p.Z)), p.X / r, p.Y / r);

        // At a pole any φ will do.
        return new RingPoint(rings.Position(p.Z > 0 ? 0 : Math.PI), 1, 0);
    }
}

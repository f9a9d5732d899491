using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Values for a point of the cap that has none.</summary>
/// <param name="Values">One for each channel.</param>
/// <param name="IsMeasured">Whether they lie on a measured facet, and are not only a guess.</param>
internal readonly record struct GapValues(double[] Values, bool IsMeasured);

/// <summary>Gives values between the samples.</summary>
internal delegate GapValues GapFiller(Vector3d onCap);

/// <summary>Samples whose gaps have been closed.</summary>
/// <param name="Samples">The given ones, and then those that were added.</param>
/// <param name="PointsOnFacets">How many of the added points subdivide measured facets.</param>
/// <param name="GuessedShare">The share of the area whose values had to be guessed.</param>
internal sealed record FilledSamples(Samples Samples, int PointsOnFacets, double GuessedShare);

/// <summary>
/// Adds points wherever the samples lie too far apart to hold the shortest modes down. On a measured facet that is plain
/// subdivision. In a true gap they get a small weight: enough to stop the fit from swinging, too little to pull at the data.
/// </summary>
/// <remarks>Distances are taken on the sphere of the working angle, where all modes of an index are about equally fine.</remarks>
internal sealed class Gaps
{
    /// <summary>The weight of a guessed point, against one on a measured facet.</summary>
    private const double GuessWeight = 0.02;

    /// <summary>The <see cref="reach"/> where values must be guessed, in half-waves of the highest index.</summary>
    private const double ReachOfGuesses = 0.8;

    /// <summary>Points on facets cost nothing in truth, so those are added sooner.</summary>
    private const double ReachOnFacets = 0.5;

    /// <summary>The side of a cell over the reach. It is just under 1/√3, so a probe is within reach of any sample in its cell.</summary>
    private const double CellSide = 0.57;

    /// <summary>Shifts the cells along y, so that the <see cref="lattice"/>'s anchor, at y = 0, does not lie between two.</summary>
    private const double CellShift = 0.3;

    /// <summary>The distance between probes, over the reach.</summary>
    private const double ProbeSpacing = 0.75;

    /// <summary>π(3 − √5): a spiral that turns by this from one point to the next covers a cap evenly.</summary>
    private const double GoldenAngle = 2.399963229728653;

    /// <summary>The anchor is the farthest from the axis of this many first samples.</summary>
    private const int AnchorCandidates = 100;

    /// <summary>Their distances are compared to this many decimals, so that rounding does not decide a tie.</summary>
    private const int AnchorDecimals = 6;

    /// <summary>How many directions around a probe a guess takes its values from.</summary>
    private const int GuessDirections = 12;

    // The probes that one thread takes at a time.
    private const int DistanceBatch = 1024;
    private const int FillBatch = 256;

    /// <summary>From a cell to each other one that may hold a sample within reach.</summary>
    private static readonly Vector3d[] StepsToNeighbours = NearestStepsFirst();

    private readonly HarmonicBasis basis;
    private readonly Samples samples;

    /// <summary>A probe with no sample this near lies in a gap.</summary>
    private readonly double reach;

    /// <summary>The height of the cap of the working angle, whose area is 2π times that.</summary>
    private readonly double depth;

    /// <summary>
    /// The axes of the cells and the probes. They turn with the scan, so that the result does not depend on how that lay.
    /// </summary>
    private readonly Frame lattice;

    private Gaps(HarmonicBasis basis, Samples samples, double reachInHalfWaves)
    {
        this.basis = basis;
        this.samples = samples;
        reach = reachInHalfWaves * basis.Span / (basis.MaxIndex + 1);
        depth = 1 - Math.Cos(basis.Span);
        Vector3d anchor = samples.OnCap.Take(AnchorCandidates).MaxBy(p => Math.Round(p.X * p.X + p.Y * p.Y, AnchorDecimals));
        lattice = Frame.Identity.Rotated(Cap.Phi(anchor));
    }

    /// <summary>Without a <paramref name="filler"/>, every added value is guessed from the samples around it.</summary>
    public static FilledSamples Close(HarmonicBasis basis, Samples samples, GapFiller? filler, CancellationToken cancellation) =>
        new Gaps(basis, samples, filler is null ? ReachOfGuesses : ReachOnFacets).Close(filler, cancellation);

    private FilledSamples Close(GapFiller? filler, CancellationToken cancellation)
    {
        // One sample stands for each cell, and only a probe in an empty cell can lie in a gap.
        var occupants = new Occupants(samples.OnCap.Length);
        for (int i = 0; i < samples.OnCap.Length; i++)
            occupants.Add(CellOf(ToWorking(samples.OnCap[i])), i);
        int probeCount = (int)(Math.Tau * depth / Math.Pow(ProbeSpacing * reach, 2));
        bool[] isInGap = Batches.Map(probeCount, i => IsInGap(OnSpiral(i, probeCount), occupants), DistanceBatch, cancellation);
        Vector3d[] probes = Array.ConvertAll(Numbering.Marked(isInGap), i => OnSpiral(i, probeCount));
        if (probes.Length == 0)
            return new FilledSamples(samples, 0, 0);

        // Give each its values.
        Vector3d[] added = Array.ConvertAll(probes, FromWorking);
        GapValues[] found = filler is null
            ? Guesses(probes, [.. occupants.Samples], cancellation)
            : Batches.Map(added.Length, i => filler(added[i]), FillBatch, cancellation);

        int measured = found.Count(point => point.IsMeasured);
        return new FilledSamples(Extended(added, found, probeCount), measured, (found.Length - measured) / (double)probeCount);
    }

    /// <summary>Whether the probe's cell is empty, and the samples that stand for the cells around it are out of reach.</summary>
    private bool IsInGap(Vector3d probe, Occupants occupants)
    {
        Vector3d cell = CellOf(probe);
        if (occupants.Of(cell) >= 0)
            return false;
        foreach (Vector3d step in StepsToNeighbours)
        {
            int sample = occupants.Of(cell + step);
            if (sample >= 0 && ToWorking(samples.OnCap[sample]).DistanceTo(probe) < reach)
                return false;
        }
        return true;
    }

    private GapValues[] Guesses(Vector3d[] probes, int[] known, CancellationToken cancellation)
    {
        Vector3d[] knownPoints = Array.ConvertAll(known, i => ToWorking(samples.OnCap[i]));
        var tree = new TriangleTree(Array.ConvertAll(knownPoints, p => new Triangle(p, p, p)));
        return Batches.Map(probes.Length, i => Guess(probes[i], tree, known), FillBatch, cancellation);
    }

    /// <summary>The samples with further points, each of which is one of <paramref name="probeCount"/> that cover the cap.</summary>
    private Samples Extended(Vector3d[] added, GapValues[] found, int probeCount)
    {
        // A point next to a gap stands for no more than the area within its reach.
        double mostWeight = reach * reach / (2 * depth);
        IEnumerable<double> givenWeights = samples.Weights.Select(weight => Math.Min(weight, mostWeight));
        IEnumerable<double> addedWeights = found.Select(point => (point.IsMeasured ? 1 : GuessWeight) / probeCount);

        double[] Channel(double[] given, int channel) => [.. given, .. found.Select(point => point.Values[channel])];
        return new Samples([.. samples.OnCap, .. added], [.. givenWeights, .. addedWeights], [.. samples.Channels.Select(Channel)]);
    }

    /// <summary>
    /// Inverse-distance weights over the nearest points in several directions. Point i of the tree is sample <c>known[i]</c>.
    /// </summary>
    private GapValues Guess(Vector3d probe, TriangleTree tree, int[] known)
    {
        Frame tangent = Frame.Along(probe, probe, lattice.X);
        double nearest = tree.Distance(probe);
        double totalWeight = 0;
        var sums = new double[samples.Channels.Length];
        for (int i = 0; i < GuessDirections; i++)
        {
            Vector3d direction = tangent.Rotated(Math.Tau * i / GuessDirections).X;
            Hit hit = tree.Closest((probe + nearest * direction).Unit());
            double weight = 1 / (hit.Point - probe).LengthSquared;
            for (int channel = 0; channel < sums.Length; channel++)
                sums[channel] += weight * samples.Channels[channel][known[hit.Triangle]];
            totalWeight += weight;
        }
        return new GapValues(Array.ConvertAll(sums, sum => sum / totalWeight), IsMeasured: false);
    }

    private static Vector3d[] NearestStepsFirst()
    {
        int most = (int)Math.Ceiling(1 / CellSide);
        int side = 2 * most + 1;
        Vector3d Step(int i) => new(i % side - most, i / side % side - most, i / (side * side) - most);
        int[] steps = [.. Enumerable.Range(0, side * side * side).OrderBy(i => (int)Step(i).LengthSquared).Skip(1)];
        return Array.ConvertAll(steps, Step);
    }

    private Vector3d OnSpiral(int i, int count) => lattice.DirectionToWorld(Cap.AtHeight(1 - depth * (i + 0.5) / count, GoldenAngle * i));

    /// <summary>Its coordinates are whole numbers.</summary>
    private Vector3d CellOf(Vector3d working)
    {
        Vector3d scaled = lattice.DirectionToLocal(working) / (CellSide * reach);
        return new Vector3d(Math.Floor(scaled.X), Math.Floor(scaled.Y + CellShift), Math.Floor(scaled.Z));
    }

    private Vector3d ToWorking(Vector3d p) => basis.Kind == Basis.Hemisphere ? Cap.AtHeight(2 * p.Z - 1, Cap.Phi(p)) : p;

    private Vector3d FromWorking(Vector3d p) => basis.Kind == Basis.Hemisphere ? Cap.AtHeight((p.Z + 1) / 2, Cap.Phi(p)) : p;

    /// <summary>The first sample in each cell.</summary>
    private sealed class Occupants(int sampleCount)
    {
        /// <summary>A dense scan has far fewer cells than samples, so no more room than this is made in advance.</summary>
        private const int MostExpected = 100_000;

        private readonly DistinctPoints cells = new(Math.Min(sampleCount, MostExpected));

        public List<int> Samples { get; } = [];

        public void Add(Vector3d cell, int sample)
        {
            if (cells.Add(cell) == Samples.Count)
                Samples.Add(sample);
        }

        /// <summary>−1 for an empty cell.</summary>
        public int Of(Vector3d cell)
        {
            int number = cells.Find(cell);
            return number < 0 ? -1 : Samples[number];
        }
    }
}

using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// A power law on Fourier grids, with an RMS height of 1. The waves have fixed amplitudes and random phases. A wide band is the sum of
/// several grids, each coarser and larger than the last, so that no grid is larger than the sheet needs.
/// </summary>
internal sealed class SelfAffineTexture : ITexture
{
    /// <summary>A grid is at least this many of its longest waves wide, and holds at least that ratio of wavelengths.</summary>
    private const double WavesPerSide = 3;
    private const double LeastBandRatio = 16;

    /// <summary>The distribution of heights holds in every square that is this many of the longest waves wide.</summary>
    private const double WavesPerRankTile = 5;

    /// <summary>The power law is imposed on rings of waves that are at least this share of their radius wide.</summary>
    private const double RingWidth = 0.03;

    /// <summary>The bisection for the directions' concentration runs over its inverse hyperbolic sine, up to this.</summary>
    private const double MostConcentration = 16;
    private const int Bisections = 24;

    /// <summary>It is done on about this many of the waves at most.</summary>
    private const int WavesInBisection = 40_000;

    private readonly PowerLaw law;
    private readonly double anisotropy;

    /// <summary>Sorted heights; null for Gaussian ones.</summary>
    private readonly double[]? distribution;

    /// <param name="law">The spectrum, summed over all directions.</param>
    /// <param name="anisotropy">The RMS slope along the patch's y over that along its x.</param>
    /// <param name="moments">Null for Gaussian heights.</param>
    public SelfAffineTexture(PowerLaw law, double anisotropy, Moments? moments)
    {
        this.law = law;
        this.anisotropy = anisotropy;
        distribution = moments is { } wanted ? MomentFit.Distribution(wanted) : null;
        SurfaceStatistics heights = distribution is null
            ? Gaussian(law.SlopePerHeight)
            : SurfaceStatistics.Of([.. distribution.Select(height => new HeightSample(height, 0, 0))]) with
            {
                Mean = 0,
                Sz = 0,
            };
        Statistics = heights with
        {
            Sdq = law.SlopePerHeight,
            Anisotropy = anisotropy,
            SlopeRatio = Math.Max(anisotropy, 1 / anisotropy),
            LayDegrees = anisotropy < 1 ? 90 : 0,
        };
    }

    public SurfaceStatistics Statistics { get; }

    public double MeanWavelength => law.MeanWavelength;

    /// <summary>The figures of an isotropic Gaussian surface with an RMS height of 1. Its Sz depends on its area, and is left at 0.</summary>
    public static SurfaceStatistics Gaussian(double sdq) =>
        new()
        {
            Sa = Math.Sqrt(2 / Math.PI),
            Sq = 1,
            Sdq = sdq,
            Kurtosis = 3,
            Anisotropy = 1,
            SlopeRatio = 1,
        };

    public Covering Cover(Sheet sheet, long seed, SlopeGains gains, CancellationToken cancellation)
    {
        double ratio = anisotropy < 1 ? anisotropy / gains.Lay : anisotropy * gains.Lay;
        List<IRelief> layers = [];
        for (double shortest = law.Band.Min; layers.Count == 0 || shortest < law.Band.Max; )
        {
            cancellation.ThrowIfCancellationRequested();
            (Interval band, SheetGrid grid) = NextLayer(sheet, shortest);
            long layerSeed = RandomUse.Octaves.SeedFrom(seed, layers.Count);
            var matching = new RankMatching(grid.Lattice, Powers(grid.Lattice, band, sheet.Turn, ratio));
            double[] noise = grid.Lattice.Noise(layerSeed);

            // A sum or a blend of grids is Gaussian again, so only a lone grid is worth the rounds.
            Complex[] spectrum =
                distribution is not null && band == law.Band && !grid.IsTile
                    ? matching.WithDistribution(noise, distribution, WavesPerRankTile * band.Max, layerSeed, cancellation)
                    : matching.WithPowers(noise);
            layers.Add(grid.Spread(SplineRelief.Of(grid.Lattice, spectrum), layerSeed));
            shortest = band.Max;
        }
        return new Covering(new Sum([.. layers]));
    }

    /// <summary>Heights of the whole band that repeat with a grid, whose x lies at an angle to the patch's.</summary>
    public double[] Repeating(Lattice lattice, double turn, long seed, CancellationToken cancellation)
    {
        var matching = new RankMatching(lattice, Powers(lattice, law.Band, turn, anisotropy));
        double[] noise = lattice.Noise(seed);
        Complex[] spectrum = distribution is null
            ? matching.WithPowers(noise)
            : matching.WithDistribution(noise, distribution, WavesPerRankTile * law.Band.Max, seed, cancellation);
        return lattice.Values(spectrum);
    }

    /// <summary>The mean square height of each wave, where that of each ring is shared out in proportion to exp(−κ cos² φ).</summary>
    private static double[] Shared(Wave[] waves, double[] ringPowers, double concentration)
    {
        // Exponents are counted from the highest in each ring, so that none is left with only zeros.
        double[] highest = [.. ringPowers.Select(_ => double.NegativeInfinity)];
        foreach (Wave wave in waves)
            highest[wave.Ring] = Math.Max(highest[wave.Ring], -concentration * wave.SquaredCosine);
        double[] weights = Array.ConvertAll(waves, wave => Math.Exp(-concentration * wave.SquaredCosine - highest[wave.Ring]));
        var sums = new double[ringPowers.Length];
        for (int i = 0; i < waves.Length; i++)
            sums[waves[i].Ring] += weights[i];
        return [.. waves.Select((wave, i) => ringPowers[wave.Ring] * weights[i] / sums[wave.Ring])];
    }

    /// <summary>The κ at which the waves of this very grid have the ratio of slopes.</summary>
    private static double Concentration(Wave[] all, double[] ringPowers, double ratio)
    {
        // Whole rings are left out, so that the others keep all their directions.
        int stride = 1 + all.Length / WavesInBisection;
        Wave[] waves = [.. all.Where(wave => wave.Ring % stride == 0)];
        double low = -MostConcentration;
        double high = MostConcentration;
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (low + high) / 2;
            double[] powers = Shared(waves, ringPowers, Math.Sinh(middle));
            double alongX = 0;
            double total = 0;
            for (int j = 0; j < waves.Length; j++)
            {
                double slopes = powers[j] * waves[j].Number * waves[j].Number;
                alongX += slopes * waves[j].SquaredCosine;
                total += slopes;
            }
            if (total - alongX < ratio * ratio * alongX)
                low = middle;
            else
                high = middle;
        }
        return Math.Sinh((low + high) / 2);
    }

    /// <summary>As many wavelengths from the given one up as one grid over the sheet can hold.</summary>
    private (Interval Band, SheetGrid Grid) NextLayer(Sheet sheet, double shortest)
    {
        (Interval, SheetGrid) UpTo(double longest)
        {
            // A last sliver of the band joins this grid.
            double end = 2 * longest > law.Band.Max ? law.Band.Max : longest;
            return (new Interval(shortest, end), new SheetGrid(sheet, shortest / SplineRelief.NodesPerWave, WavesPerSide * end));
        }

        double heldBySheet = Math.Min(sheet.Width, sheet.Height) / WavesPerSide;
        (Interval band, SheetGrid grid) = UpTo(Math.Max(LeastBandRatio * shortest, heldBySheet));
        return grid.IsTile ? UpTo(LeastBandRatio * shortest) : (band, grid);
    }

    private double[] Powers(Lattice lattice, Interval band, double turn, double ratio)
    {
        // Rings that are narrower than the grid's spacing would be empty, and so would so narrow a band.
        double spacing = Math.Tau / Math.Max(Math.Min(lattice.Width, lattice.Height), WavesPerSide * band.Max);
        double lowest = Math.Tau / band.Max;
        double highest = Math.Tau / band.Min;
        double widening = Math.Max(0, spacing - (highest - lowest)) / 2;
        List<double> edges = [lowest];
        while (edges[^1] + 2 * Math.Max(spacing, RingWidth * edges[^1]) < highest)
            edges.Add(edges[^1] + Math.Max(spacing, RingWidth * edges[^1]));
        double[] ringPowers =
        [
            .. edges.Select(
                (edge, ring) => law.ShareIn(new(Math.Tau / (ring + 1 < edges.Count ? edges[ring + 1] : highest), Math.Tau / edge))
            ),
        ];

        List<Wave> inBand = [];
        Complex toPatch = Complex.FromPolarCoordinates(1, -turn);
        for (int entry = 1; entry < lattice.Count; entry++)
        {
            Complex vector = lattice.WaveOf(entry) * toPatch;
            double number = Math.Sqrt(vector.Real * vector.Real + vector.Imaginary * vector.Imaginary);
            if (number < lowest - widening || number > highest + widening)
                continue;
            int found = edges.BinarySearch(number);
            inBand.Add(new Wave(entry, Math.Max(0, found < 0 ? ~found - 1 : found), number, Math.Pow(vector.Real / number, 2)));
        }

        Wave[] waves = [.. inBand];
        double[] shared = Shared(waves, ringPowers, Concentration(waves, ringPowers, ratio));
        var powers = new double[lattice.Count];
        for (int i = 0; i < waves.Length; i++)
            powers[waves[i].Entry] = shared[i];
        return powers;
    }

    /// <summary>An entry of a spectrum, with its wavenumber and its direction against the patch's x.</summary>
    private readonly record struct Wave(int Entry, int Ring, double Number, double SquaredCosine);

    private sealed class Sum(IRelief[] layers) : IRelief
    {
        public double HeightAt(double x, double y)
        {
            double sum = 0;
            foreach (IRelief layer in layers)
                sum += layer.HeightAt(x, y);
            return sum;
        }

        public IRelief With(ShortWaves waves) => new Sum([.. layers.Select((layer, i) => layer.With(waves.ForPart(RandomUse.Octaves, i)))]);
    }
}

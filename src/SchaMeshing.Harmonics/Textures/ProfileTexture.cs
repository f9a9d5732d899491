using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>A line profile along the patch's x, drawn out along its y. Beyond its ends it runs on as its mirror image.</summary>
/// <param name="profile">Its heights at y = 0, about its middle.</param>
/// <param name="length">From end to end.</param>
/// <param name="statistics">Those of the profile.</param>
/// <param name="isDrawnAnew">Whether the seed picks a new profile with its spectrum and its distribution.</param>
internal sealed class ProfileTexture(ReliefField profile, double length, SurfaceStatistics statistics, bool isDrawnAnew) : ITexture
{
    /// <summary>Grooves whose ends miss each other round a shaft by less than this share of the shortest wave meet.</summary>
    private const double ClosingMiss = 1e-3;

    /// <summary>Others are blended over this many typical waves.</summary>
    private const double WavesInSeam = 2;

    public SurfaceStatistics Statistics => statistics;

    public double MeanWavelength => Math.Tau * statistics.Sq / statistics.Sdq;

    public Covering Cover(Sheet sheet, long seed, SlopeGains gains, CancellationToken cancellation)
    {
        Complex across = Complex.FromPolarCoordinates(1, sheet.Turn);
        bool hasSeam = sheet.Wraps && Math.Abs(across.Real) * sheet.Width > ClosingMiss * profile.Wavelengths.Min;
        double seam = hasSeam ? Math.Min(WavesInSeam * MeanWavelength, sheet.Width / 4) : 0;
        var relief = new DrawnOut(isDrawnAnew ? Realisation(seed, cancellation) : profile, length, across, sheet.Width, seam);

        // The middle copy has mirror images on both sides.
        double needed = Math.Abs(across.Real) * sheet.Width + Math.Abs(across.Imaginary) * sheet.Height;
        double beyond = Math.Ceiling((needed / length - 1) / 2 - ClosingMiss);
        return new Covering(relief, isDrawnAnew ? 1 : int.CreateSaturating(1 + 2 * beyond));
    }

    /// <summary>The place on the profile that a place on its row of mirror images shows.</summary>
    private static double Folded(double x, double length) => length / 2 - Math.Abs(Math.IEEERemainder(x - length / 2, 2 * length));

    private ReliefField Realisation(long seed, CancellationToken cancellation)
    {
        var lattice = Lattice.Over(2 * length, 1, profile.Wavelengths.Min / SplineRelief.NodesPerWave, 1);
        double[] heights = Batches.Map(
            lattice.Count,
            node => profile.HeightAt(Folded(node * lattice.StepX, length), 0) - statistics.Mean,
            cancellation: cancellation
        );
        double[] powers = Array.ConvertAll(lattice.Spectrum(heights), wave => Math.Pow(wave.Magnitude / lattice.Count, 2));
        Complex[] spectrum = new RankMatching(lattice, powers).WithDistribution(
            lattice.Noise(seed),
            [.. heights.Order()],
            length,
            seed,
            cancellation
        );
        return profile with { Relief = SplineRelief.Of(lattice, spectrum), Origin = 0 };
    }

    /// <param name="Profile">The heights.</param>
    /// <param name="Length">The profile's.</param>
    /// <param name="Across">The profile's direction on the sheet.</param>
    /// <param name="Width">The sheet's.</param>
    /// <param name="Seam">On either side of where the sheet's ends meet, the width over which they are blended; 0 for none.</param>
    private sealed record DrawnOut(ReliefField Profile, double Length, Complex Across, double Width, double Seam) : IRelief
    {
        public double HeightAt(double x, double y)
        {
            double toEnd = Width / 2 - Math.Abs(x);
            if (Seam == 0 || toEnd >= Seam)
                return OnProfile(x, y);
            double angle = Math.PI / 4 * (1 - Math.Sin(Math.PI / 2 * toEnd / Seam));
            return Math.Cos(angle) * OnProfile(x, y) + Math.Sin(angle) * OnProfile(x - Math.Sign(x) * Width, y);
        }

        public IRelief With(ShortWaves waves) => this with { Profile = Profile.With(waves) };

        private double OnProfile(double x, double y) => Profile.HeightAt(Folded(x * Across.Real + y * Across.Imaginary, Length), 0);
    }
}

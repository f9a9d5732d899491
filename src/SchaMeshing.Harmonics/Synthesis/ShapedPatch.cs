using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The coefficients of a surface with a lay, or with heights that are not Gaussian: it is made on a Fourier grid, and then fitted.</summary>
internal sealed class ShapedPatch
{
    /// <summary>The fit has this many points for each mode, and at least that many.</summary>
    private const int PointsPerMode = 8;
    private const int LeastPoints = 20_000;

    /// <summary>The anisotropy is trued to this share, in no more than that many rounds.</summary>
    private const double RatioTolerance = 0.03;
    private const int MostRounds = 4;

    private readonly SelfAffineSurface surface;
    private readonly SelfAffineTexture texture;

    private ShapedPatch(SelfAffineSurface surface, Interval band)
    {
        this.surface = surface;
        texture = new SelfAffineTexture(new PowerLaw(surface.Hurst, band, surface.RollOff), surface.Anisotropy ?? 1, surface.Shape.Moments);
    }

    /// <summary>The modes from index 2 up, at any level.</summary>
    /// <param name="surface">What to make.</param>
    /// <param name="band">The part of its wavelengths that the disc can hold.</param>
    /// <param name="basis">One that holds all of those.</param>
    public static double[] Of(SelfAffineSurface surface, Interval band, HarmonicBasis basis) =>
        new ShapedPatch(surface, band).Fit(band, basis);

    private double[] Fit(Interval band, HarmonicBasis basis)
    {
        int count = Math.Max(LeastPoints, PointsPerMode * Modes.Count(basis.MaxIndex));
        Vector3d[] points = Batches.Map(count, i => EvenPoints.OnDisc(i, count, surface.Radius));

        ReliefField field = Trued(band);
        double[] heights = Batches.Map(count, i => field.HeightAt(points[i].X, points[i].Y));
        if (surface.Shape.Moments is { } moments)
            heights = Array.ConvertAll(heights, MomentFit.Solve(heights, [.. heights.Select(_ => 1.0)], moments).At);

        var map = new Stereographic(surface.Radius, Cap.FlatRadius(surface.HalfAngleDegrees));
        var samples = Samples.OfDisc(map, [.. points.Zip(heights, (point, height) => point with { Z = height })], _ => 1, count);
        double[] modes = HarmonicFit.Solve(basis, samples, CancellationToken.None)[0].Coefficients;
        Array.Clear(modes, 0, Modes.Count(1));
        return modes;
    }

    private ReliefField Trued(Interval band)
    {
        var sheet = new Sheet(2 * surface.Radius, 2 * surface.Radius);
        var gains = new SlopeGains(Lay: 1, Slope: 1);
        for (int round = 1; ; round++)
        {
            var field = new ReliefField(texture.Cover(sheet, surface.Seed, gains, CancellationToken.None).Relief, surface.Radius, band);
            if (round == MostRounds)
                return field;
            double miss = surface.Shape.LayMissOf(new FieldSurvey(field, null).Statistics());
            if (!(Math.Abs(miss) > RatioTolerance))
                return field;
            gains = gains with { Lay = gains.Lay * Math.Exp(-Math.Clamp(miss, -1, 1)) };
        }
    }
}

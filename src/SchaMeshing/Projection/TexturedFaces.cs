using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>
/// Covers faces with a texture, and then trues it on those very faces: the slopes by making the sheets again, and the
/// distribution of heights by a curve. So neither chance nor the blending of sheets is left in those figures.
/// </summary>
internal sealed class TexturedFaces
{
    /// <summary>Faces that hold more squares of their shortest wave leave little to chance, and their rounds are slow, so they get fewer.</summary>
    private const double WavesOnLargeFaces = 20_000;
    private const int RoundsOnLargeFaces = 2;
    private const int MostRounds = 5;

    /// <summary>The ratio of slopes is trued to this share, and the RMS slope to that, by gains within these factors.</summary>
    private const double RatioTolerance = 0.03;
    private const double SlopeTolerance = 0.02;
    private const double MostLayGain = 4;
    private const double MostSlopeGain = 1.25;

    /// <summary>A measured surface with a lower ratio of slopes has no lay to true.</summary>
    private const double LeastRatio = 1.25;

    /// <summary>A face that is fewer typical waves wide has no figures of its own, so the measured ones are not forced on it.</summary>
    private const double LeastWavesAcross = 3;

    private readonly RoughnessSource source;
    private readonly ITexture texture;
    private readonly Site site;
    private readonly ISheetLayout layout;
    private readonly CancellationToken cancellation;
    private FaceGauge? gauge;

    private TexturedFaces(RoughnessSource source, ITexture texture, Site site, ISheetLayout layout, CancellationToken cancellation)
    {
        this.source = source;
        this.texture = texture;
        this.site = site;
        this.layout = layout;
        this.cancellation = cancellation;
    }

    private Interval Wavelengths => source.Wavelengths.Times(layout.Placement.Stretch);

    private bool IsTooSmall => site.Footprint.Area < Math.Pow(LeastWavesAcross * layout.Placement.Stretch * texture.MeanWavelength, 2);

    private FaceGauge Gauge => gauge ??= new FaceGauge(site, Wavelengths, layout.LeastStretch * source.Wavelengths.Min, layout.AxesAt);

    public static LaidRoughness Lay(
        RoughnessSource source,
        ITexture texture,
        Site site,
        List<Diagnostic> warnings,
        CancellationToken cancellation
    )
    {
        ISheetLayout layout = new SheetLayouts(source, texture, site, warnings).Choose(cancellation);
        return new TexturedFaces(source, texture, site, layout, cancellation).Lay();
    }

    private static ISurfaceHeights Reshaped(ISurfaceHeights heights, HeightCurve? curve) =>
        curve is null ? heights : new Mapped(heights, curve);

    private LaidRoughness Lay()
    {
        List<Trial> trials = [Try(new SlopeGains(Lay: 1, Slope: 1))];
        int rounds = site.Footprint.Area > WavesOnLargeFaces * Math.Pow(Wavelengths.Min, 2) ? RoundsOnLargeFaces : MostRounds;
        while (trials.Count < rounds && trials[^1].Miss > 1 && trials[^1].NextGains != trials[^1].Gains)
            trials.Add(Try(trials[^1].NextGains));
        (IRelief[] reliefs, int copies, HeightCurve? curve, _, _, _) = trials.MinBy(trial => trial.Miss)!;

        ISheetLayout sheets = layout;
        ISurfaceHeights WithShortWaves(ShortWaves waves) =>
            Reshaped(sheets.Lay([.. reliefs.Select((relief, i) => relief.With(waves.ForPart(RandomUse.Sheet, i)))], reliefs), curve);
        Placement placement = layout.Placement with { Copies = Math.Max(copies, layout.Placement.Copies) };
        bool isAsMeasured = texture is ProfileTexture && placement.Copies == 1 && site.Roughness.Seed is null;
        return new LaidRoughness(Reshaped(layout.Lay(reliefs, reliefs), curve), placement, Wavelengths, layout.AxesAt)
        {
            ShortestWave = layout.LeastStretch * source.Wavelengths.Min,
            Source = source,
            WithShortWaves = WithShortWaves,
            HasZeroMean = !isAsMeasured,
        };
    }

    private Trial Try(SlopeGains gains)
    {
        Covering Cover(Sheet sheet, int i) =>
            texture.Cover(sheet, RandomUse.Sheet.SeedFrom(site.Roughness.RandomSeed, i), gains, cancellation);
        Covering[] coverings = [.. layout.Sheets.Select(Cover)];
        IRelief[] reliefs = Array.ConvertAll(coverings, covering => covering.Relief);
        int copies = coverings.All(covering => covering.Copies == 1)
            ? 1
            : int.CreateSaturating(coverings.Sum(covering => (long)covering.Copies));
        ISurfaceHeights heights = layout.Lay(reliefs, reliefs);
        if (texture is not MeasuredTexture && !site.Roughness.Shape.IsGiven)
            return new Trial(reliefs, copies, null, gains, 0, 0);

        Vector3d[] readings = Gauge.Read(heights, cancellation);
        HeightCurve? curve = CurveFor(Array.ConvertAll(readings, reading => reading.X));
        if (curve is not null)
            readings = Batches.Map(readings.Length, i => new Vector3d(
                curve.At(readings[i].X),
                curve.At(readings[i].Y),
                curve.At(readings[i].Z)
            ));
        (double ratioMiss, double slopeMiss) = Misses(readings);
        return new Trial(reliefs, copies, curve, gains, ratioMiss, slopeMiss);
    }

    private HeightCurve? CurveFor(double[] heights)
    {
        double[] shares = Gauge.Shares;
        if (texture is not MeasuredTexture measured)
            return site.Roughness.Shape.Moments is { } asked && shares.Max() > 0 ? MomentFit.Solve(heights, shares, asked) : null;
        if (IsTooSmall)
            return null;

        // What the fade hides does not count.
        double[] shown = [.. Gauge.ShownPoints().Select(i => heights[i]).Order()];
        var curve = HeightCurve.Between(shown, measured.Distribution);
        double[] mapped = Array.ConvertAll(shown, curve.At);
        return curve.Levelled(mapped.Average(), measured.Statistics.Sq / Statistics.Spread(mapped));
    }

    /// <summary>The logarithms of the ratio of slopes, and of the RMS slope, over the wanted ones. An anisotropy is that of the faded faces.</summary>
    private (double Ratio, double Slope) Misses(Vector3d[] readings)
    {
        if (site.Roughness.Shape.IsGiven)
            return (site.Roughness.Shape.LayMissOf(Gauge.Faded(readings, Gauge.DatumOf(readings))), 0);
        if (texture is not MeasuredTexture { Statistics: var wanted })
            return default;
        SurfaceStatistics got = Gauge.Shown(readings);
        double ratio = wanted.SlopeRatio is > LeastRatio and < SurfaceStatistics.MostRatio
            ? Math.Log(got.SlopeRatio / wanted.SlopeRatio)
            : 0;
        return (ratio, IsTooSmall ? 0 : Math.Log(layout.Placement.Stretch * got.Sdq / wanted.Sdq));
    }

    private sealed record Trial(IRelief[] Reliefs, int Copies, HeightCurve? Curve, SlopeGains Gains, double RatioMiss, double SlopeMiss)
    {
        /// <summary>In tolerances.</summary>
        public double Miss => Math.Max(Math.Abs(RatioMiss) / RatioTolerance, Math.Abs(SlopeMiss) / SlopeTolerance);

        public SlopeGains NextGains =>
            new(
                Math.Clamp(Gains.Lay * Math.Exp(-RatioMiss), 1 / MostLayGain, MostLayGain),
                Math.Clamp(Gains.Slope * Math.Exp(-SlopeMiss), 1 / MostSlopeGain, MostSlopeGain)
            );
    }

    private sealed class Mapped(ISurfaceHeights heights, HeightCurve curve) : ISurfaceHeights
    {
        public double HeightAt(SurfacePoint point) => curve.At(heights.HeightAt(point));
    }
}

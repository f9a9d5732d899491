using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>
/// The exact rough surface: a height at every point of the selected smooth faces, faded and brought to its level.
/// It depends on the donor and the roughness alone, never on a mesh, and may be asked from any thread.
/// </summary>
internal sealed record RoughnessField
{
    /// <summary>The level is measured at this many points for each square of the shortest wavelength, within the two limits.</summary>
    private const int SamplesPerWave = 10;
    private const int LeastSamples = 20_000;
    private const int MostSamples = 100_000;

    /// <summary>A slope is a finite difference over this part of the finest detail.</summary>
    private const double StepsPerDetail = 2000;

    /// <summary>In RMS heights: the highest peaks, and the widths over which their direction turns gently at a crease and at a tight bend.</summary>
    private const double PeakHeight = 4;
    private const double MitreWidth = 25;
    private const double BendWidth = 10;

    private readonly LaidRoughness laid;
    private readonly Fading fading;
    private readonly Vector3d? fixedDirection;
    private readonly Mitres mitres;
    private readonly TightBends bends;

    public RoughnessField(Roughness roughness, Footprint footprint, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        // Lay the source on the faces, and fade it.
        roughness.Check();
        Footprint = footprint;
        laid = LaidRoughness.Of(roughness, footprint, warnings, cancellation);
        Heights = laid.Heights;
        fading = new Fading(footprint, roughness.Fade, Wavelengths.Max);

        // Bring it to its level.
        Level source = MeasureLevel();
        if (source.Sq == 0)
            throw new InputException(
                DiagnosticCode.EmptyWindow,
                $"The roughness is level all over the selected faces. Check {Option.Region}, {Option.Origin} and {Option.Fade}."
            );
        Scale = roughness.Scale ?? roughness.Rms / source.Sq ?? roughness.RmsSlope / source.Sdq ?? 1;
        Sq = Math.Abs(Scale) * source.Sq;
        Sdq = Math.Abs(Scale) * source.Sdq;
        SqUnfaded = Math.Abs(Scale) * source.SqUnfaded;

        // Find the way that the heights go.
        fixedDirection = roughness.Direction?.Unit();
        mitres = new Mitres(footprint.Creases, MitreWidth * SqUnfaded);
        bends = new TightBends(footprint.Surface, PeakHeight * SqUnfaded, BendWidth * SqUnfaded);
    }

    public Footprint Footprint { get; }

    public Interval Wavelengths => laid.Wavelengths;

    public Placement Placement => laid.Placement;

    public double Fade => fading.Width;

    /// <summary>The factor that was put on the source's heights.</summary>
    public double Scale { get; }

    public double Sq { get; }

    public double Sdq { get; }

    public double SqUnfaded { get; }

    /// <summary>The narrowest thing that a mesh must follow: the shortest wave, or the fade.</summary>
    public double FinestDetail => Math.Min(laid.ShortestWave, fading.EquivalentWavelength);

    private ISurfaceHeights Heights { get; init; }

    public double Height(SurfacePoint point) => Height(point, Scale);

    public Vector3d Displacement(SurfacePoint point)
    {
        double share = fading.ShareAt(point);
        if (share == 0)
            return default;
        Vector3d direction = fixedDirection ?? bends.Direction(point, mitres.Direction(point));
        return Scale * share * (Heights.HeightAt(point) * direction + Heights.SidewaysAt(point));
    }

    /// <summary>The same field at the same level, but for its shorter waves.</summary>
    public RoughnessField IndependentBelow(double wavelength) => this with { Heights = laid.IndependentBelow(wavelength) };

    private double Height(SurfacePoint point, double scale)
    {
        double share = fading.ShareAt(point);
        return share > 0 ? scale * share * Heights.HeightAt(point) : 0;
    }

    /// <summary>That of the faded source before it is scaled, from evenly spread points.</summary>
    private Level MeasureLevel()
    {
        double wanted = SamplesPerWave * Footprint.Area / Math.Pow(Wavelengths.Min, 2);
        SurfacePoint[] points = Footprint.Sample((int)Math.Clamp(wanted, LeastSamples, MostSamples));
        double step = FinestDetail / StepsPerDetail;
        Sample[] samples = Batches.Map(points.Length, i => SampleAt(points[i], step));
        return new Level(
            Statistics.Spread(samples.Select(sample => sample.Height)),
            Math.Sqrt(samples.Average(sample => sample.SlopeSquared)),
            Statistics.Spread(samples.Select(sample => sample.UnfadedHeight))
        );
    }

    private Sample SampleAt(SurfacePoint point, double step)
    {
        double unfaded = Heights.HeightAt(point);
        double height = fading.ShareAt(point) * unfaded;
        double Slope(Vector3d along) => (Height(point with { Position = point.Position + step * along }, scale: 1) - height) / step;
        Frame tangent = Frame.OnSurface(point.Position, point.Normal);
        return new Sample(height, Math.Pow(Slope(tangent.X), 2) + Math.Pow(Slope(tangent.Y), 2), unfaded);
    }

    private readonly record struct Sample(double Height, double SlopeSquared, double UnfadedHeight);

    private readonly record struct Level(double Sq, double Sdq, double SqUnfaded);
}

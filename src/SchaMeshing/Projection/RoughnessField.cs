using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>
/// The exact rough surface: a height at every point of the selected smooth faces, faded and brought to its level.
/// It depends on the donor and the roughness alone, never on a mesh, and may be asked from any thread.
/// </summary>
internal sealed class RoughnessField
{
    private readonly Footprint footprint;
    private readonly SourcePatch patch;
    private readonly Pattern pattern;
    private readonly Func<SurfacePoint, Vector3d> direction;
    private readonly double regionFade;
    private Func<SurfacePoint, double> raw;

    public RoughnessField(Roughness roughness, Footprint footprint, List<string> warnings, CancellationToken cancellation)
    {
        roughness.Check();
        this.footprint = footprint;
        patch = new SourcePatch(roughness, footprint, warnings);
        pattern = Pattern.Of(patch, footprint, roughness, warnings, cancellation);
        raw = pattern.Lay(patch.Heights);
        Wavelengths = new Interval(Placement.Stretch * patch.Spectrum.Wavelengths.Min, Placement.Stretch * patch.Spectrum.Wavelengths.Max);
        double usualFade = Math.Min(Wavelengths.Max, footprint.Width / 10);
        Fade = roughness.Fade ?? usualFade;

        // A region's border runs through facets, so the heights cannot end in a step there.
        regionFade = Fade > 0 ? Fade : usualFade;
        (double sq, double sdq, double unfaded) = Measure();
        if (sq == 0)
            throw new InputException("The roughness is level all over the selected faces. Check --region, --origin and --fade.");
        Scale = roughness.Scale ?? roughness.Rms / sq ?? roughness.RmsSlope / sdq ?? 1;
        (Sq, Sdq, SqUnfaded) = (Math.Abs(Scale) * sq, Math.Abs(Scale) * sdq, Math.Abs(Scale) * unfaded);

        // The highest peaks are about four times the RMS, and a mitre must turn gently against them.
        var (mitres, bends) = (
            new Mitres(footprint.Creases, 25 * SqUnfaded),
            new TightBends(footprint.Surface, 4 * SqUnfaded, 10 * SqUnfaded)
        );
        direction = roughness.Direction?.Unit() is { } along ? _ => along : point => bends.Direction(point, mitres.Direction(point));
    }

    public Footprint Footprint => footprint;

    public Interval Wavelengths { get; }

    public Placement Placement => pattern.Placement;

    public double Fade { get; }

    /// <summary>The factor that was put on the source's heights.</summary>
    public double Scale { get; } = 1;

    public double Sq { get; }

    public double Sdq { get; }

    public double SqUnfaded { get; }

    /// <summary>The narrowest thing that a mesh must follow: the shortest wave, or a fade, which is like half of one.</summary>
    public double FinestDetail =>
        Math.Min(
            Wavelengths.Min * pattern.LeastStretch / Placement.Stretch,
            Fade > 0 && footprint.HasOutline || footprint.Region is not null ? 4 * regionFade : double.PositiveInfinity
        );

    public double Height(SurfacePoint point) => Envelope(point) is var share and > 0 ? Scale * share * raw(point) : 0;

    public Vector3d Displacement(SurfacePoint point) =>
        Envelope(point) is var share and > 0
            ? Scale * share * (raw(point) * direction(point) + (pattern.Sideways?.Invoke(point) ?? default))
            : default;

    /// <summary>The same field at the same level, but for its shorter waves.</summary>
    public RoughnessField IndependentBelow(double wavelength)
    {
        if (pattern.Sideways is not null)
            throw new InputException("a mismatch cannot be combined with channels = \"xyz\".");
        var other = (RoughnessField)MemberwiseClone();
        other.raw = pattern.Lay(patch.IndependentBelow(wavelength / Placement.Stretch));
        return other;
    }

    private static double Smoothstep(double t) =>
        t <= 0 ? 0
        : t >= 1 ? 1
        : t * t * (3 - 2 * t);

    private double Envelope(SurfacePoint point) =>
        Smoothstep(footprint.RegionDepth(point) / regionFade) is var inRegion and > 0
            ? inRegion * (Fade > 0 ? Smoothstep(footprint.OutlineDistance(point.Position, Fade) / Fade) : 1)
            : 0;

    /// <summary>The RMS height about the mean and the RMS slope, from evenly spread points.</summary>
    private (double Sq, double Sdq, double Unfaded) Measure()
    {
        SurfacePoint[] points = footprint.Sample((int)Math.Clamp(10 * footprint.Area / Math.Pow(Wavelengths.Min, 2), 20_000, 100_000));
        double step = FinestDetail / 2000;
        (double Height, double SlopeSquared, double Unfaded)[] found = Batches.Map(points.Length, i =>
        {
            SurfacePoint point = points[i];
            Frame tangent = Frame.OnSurface(point.Position, point.Normal);
            double unfaded = raw(point),
                height = Envelope(point) * unfaded;
            double Slope(Vector3d along) => (Height(point with { Position = point.Position + step * along }) - height) / step;
            return (height, Math.Pow(Slope(tangent.X), 2) + Math.Pow(Slope(tangent.Y), 2), unfaded);
        });
        return (
            Statistics.Spread(found.Select(f => f.Height)),
            Math.Sqrt(found.Average(f => f.SlopeSquared)),
            Statistics.Spread(found.Select(f => f.Unfaded))
        );
    }
}

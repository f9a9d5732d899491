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

    /// <summary>A direction whose cosine with the normal is below this lies in the face. It allows for normals from single-precision files.</summary>
    private const double LeastDirectionCosine = 1e-4;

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
        SurfacePoint[] points = SamplePoints();
        Level source = MeasureLevel(points);
        CheckNotLevel(source, roughness);
        Scale = roughness.Scale ?? roughness.Rms / source.Sq ?? roughness.RmsSlope / source.Sdq ?? 1;
        Sq = Math.Abs(Scale) * source.Sq;
        Sdq = Math.Abs(Scale) * source.Sdq;
        SqUnfaded = Math.Abs(Scale) * source.SqUnfaded;
        if (roughness.UserHeights is not null)
            CheckMean(Scale * source.Mean, roughness, footprint);

        // Find the way that the heights go.
        fixedDirection = roughness.Direction?.Unit();
        if (fixedDirection is { } direction)
            CheckLeavesFaces(direction, points);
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

    /// <summary>Level heights have no Sq or Sdq but rounding, which a level would magnify without bound.</summary>
    private static void CheckNotLevel(Level source, Roughness roughness)
    {
        if (FieldStatistics.IsLevel(source.Sq, source.Mean))
            throw new InputException(DiagnosticCode.EmptyWindow, WhyLevel(source, roughness));
        if (roughness.RmsSlope is not null && source.Sdq == 0)
            throw new InputException(
                DiagnosticCode.EmptyWindow,
                $"{Option.RmsSlope} cannot be reached: the heights change only in steps, and have no slope. Use {Option.Rms}."
            );
    }

    private static Phrase WhyLevel(Level source, Roughness roughness)
    {
        if (roughness.UserHeights is null)
            return $"The roughness is level all over the selected faces. Check {Option.Fade}, {Option.Origin} and {Option.Region}.";
        Phrase cause = $"The height function is level all over the selected faces, at {source.Mean}";
        if ((roughness.Rms ?? roughness.RmsSlope) is null)
            return $"{cause}. Give heights that vary there.";
        OptionName level = roughness.Rms is null ? Option.RmsSlope : Option.Rms;
        return $"{cause}, so no factor gives it the {level} that is asked for. Give heights that vary there.";
    }

    /// <summary>Heights that are nearly level get a large factor, which can take the faces further than any mesh can follow.</summary>
    private static void CheckMean(double mean, Roughness roughness, Footprint footprint)
    {
        if (Math.Abs(mean) <= Math.Sqrt(footprint.Area))
            return;
        Phrase cause = $"The mean of the height function would move the faces by {mean}, which is more than their size";
        if ((roughness.Rms ?? roughness.RmsSlope) is null)
            throw new InputException(DiagnosticCode.TooRough, $"{cause}. Take the mean off the function.");
        OptionName level = roughness.Rms is null ? Option.RmsSlope : Option.Rms;
        throw new InputException(DiagnosticCode.TooRough, $"{cause}: {level} scales the mean too. Take the mean off the function.");
    }

    private static void CheckLeavesFaces(Vector3d direction, SurfacePoint[] points)
    {
        if (points.All(point => Math.Abs(direction.Dot(point.Normal)) < LeastDirectionCosine))
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Direction} is at right angles to the normal all over the selected faces, so they would stay smooth. "
                    + $"Give one that leaves them, or leave it out."
            );
    }

    private double Height(SurfacePoint point, double scale)
    {
        double share = fading.ShareAt(point);
        return share > 0 ? scale * share * Heights.HeightAt(point) : 0;
    }

    /// <summary>Evenly spread over the faces.</summary>
    private SurfacePoint[] SamplePoints()
    {
        double wanted = SamplesPerWave * Footprint.Area / Math.Pow(Wavelengths.Min, 2);
        return Footprint.Sample((int)Math.Clamp(wanted, LeastSamples, MostSamples));
    }

    /// <summary>That of the faded source before it is scaled.</summary>
    private Level MeasureLevel(SurfacePoint[] points)
    {
        double step = FinestDetail / StepsPerDetail;
        Sample[] samples = Batches.Map(points.Length, i => SampleAt(points[i], step));
        return new Level(
            samples.Average(sample => sample.Height),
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

    private readonly record struct Level(double Mean, double Sq, double Sdq, double SqUnfaded);
}

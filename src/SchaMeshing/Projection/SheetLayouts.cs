using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Picks the layout that suits a texture and its faces: the first that fits of unrolling, wrapping and blending.</summary>
internal sealed class SheetLayouts(RoughnessSource source, ITexture texture, Site site, List<Diagnostic> warnings)
{
    /// <summary>A straight lay can run round an axis only where the faces stay this share of their greatest radius away from it.</summary>
    private const double LeastRadiusShare = 0.2;

    /// <summary>A disc for blended copies is at least this many typical waves in radius.</summary>
    private const double WavesPerDisc = 6;

    private const int Probes = 500;

    private Roughness Roughness => site.Roughness;

    private Footprint Footprint => site.Footprint;

    public ISheetLayout Choose(CancellationToken cancellation)
    {
        if (Roughness.Mapping == Mapping.Stretch)
            return Disc(source.Radius, field => Stretching.Of(source.Name, field, Footprint, Roughness, warnings, cancellation));
        if (Roughness.Lay == Lay.Circular)
            return Circular();
        if (SingleCopy.TryUnroll(double.PositiveInfinity, Footprint, site.Centre) is { } unrolled)
            return new UnrolledSheet(unrolled, site.Axes, isCentred: texture is ProfileTexture);
        if (Revolution.Of(Footprint, site.Centre, Roughness.Origin is not null) is { } revolution && StaysOffAxis(revolution))
            return Straight(revolution);

        double radius = Math.Max(Footprint.Hull.Max(Footprint.Centroid.DistanceTo), WavesPerDisc * texture.MeanWavelength);
        Site oneWay = site with { Roughness = Roughness with { KeepDirection = true } };
        return Disc(radius, field => Tiling.Of(source.Name, field, oneWay, warnings, cancellation));
    }

    private DiscSheet Disc(double radius, Func<IHeightField, IPattern> patternFor) =>
        new(radius, source.Wavelengths, site.Axes, patternFor);

    private RevolvedSheets Straight(Revolution revolution)
    {
        var centre = new SurfacePoint(site.Centre.Origin, site.Centre.Z);
        Vector3d x = revolution.FrameAt(centre).DirectionToLocal(Frame.OnSurface(centre.Position, centre.Normal).X);
        double turn = Math.Atan2(x.Y, x.X);

        // A ring's centroid is on its axis, so its centre is anywhere. On a cone or a tilted shaft that would give a chance helix.
        if (Roughness.Origin is null)
            turn = Math.PI / 2 * Math.Round(turn / (Math.PI / 2));
        return Wrapped(revolution, turn + double.DegreesToRadians(Roughness.RotateDegrees));
    }

    private RevolvedSheets Circular()
    {
        Revolution revolution = Revolution.Of(Footprint, site.Centre, Roughness.Origin is not null)
            ?? throw new InputException(
                DiagnosticCode.UnsuitableMapping,
                $"{Option.Lay.Is(Lay.Circular)} needs faces that lie in one plane or about one axis, as those of a turned part do, "
                    + $"and that do not close round their own section, as a whole torus does. Select fewer faces, or leave it out."
            );

        // The lay runs round the axis. Of the two ways to do that, a profile's x then runs outwards, or up the axis.
        double turn = double.DegreesToRadians(-texture.Statistics.LayDegrees);
        double Rise(SurfacePoint point)
        {
            Vector3d outwards = (point.Position - revolution.Axes.Origin).Across(revolution.Axes.Z).Unit();
            return revolution.FrameAt(point).Rotated(turn).X.Dot(outwards + 2 * revolution.Axes.Z);
        }
        if (texture is ProfileTexture && Footprint.Sample(Probes).Sum(Rise) < 0)
            turn += Math.PI;
        return Wrapped(revolution, turn + double.DegreesToRadians(Roughness.RotateDegrees));
    }

    private RevolvedSheets Wrapped(Revolution revolution, double turn)
    {
        SurfacePoint? start = Roughness.Origin is null || Footprint.IsFlat ? null : Footprint.Anchor(Roughness.Origin);
        return new RevolvedSheets(revolution, Footprint, texture, turn, start);
    }

    private bool StaysOffAxis(Revolution revolution)
    {
        double[] radii = [.. Footprint.Probes(Probes).Select(point => revolution.PlaceOf(point).Radius)];
        return radii.Min() > LeastRadiusShare * radii.Max();
    }
}

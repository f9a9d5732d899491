using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Lays a roughness's source on its faces by the method that suits the two, and says where that replaces what was measured.</summary>
internal sealed class Laying(RoughnessSource source, Site site, List<Diagnostic> warnings, CancellationToken cancellation)
{
    /// <summary>
    /// By this many standard errors a source must differ from an isotropic Gaussian one to count as such. A scan gets the benefit of
    /// the doubt; a file of unknown origin, and a seed that users may have relied on, do not.
    /// </summary>
    private const double ErrorsOfScan = 2;
    private const double ErrorsOfOthers = 3.3;

    /// <summary>A seed keeps its surface unless that was plainly wrong, so the difference must be this many times as large.</summary>
    private const double MarginOfSeed = 3.3;

    /// <summary>A lower ratio of slopes is no lay to run round an axis.</summary>
    private const double LeastRatioOfLay = 1.2;

    private Roughness Roughness => site.Roughness;

    public static LaidRoughness Run(Site site, List<Diagnostic> warnings, CancellationToken cancellation)
    {
        if (site.Roughness.UserHeights is UserHeightsInSpace function)
            return new LaidRoughness(function, new Placement(), function.Wavelengths, site.Axes.At);
        return new Laying(RoughnessSources.Of(site, warnings), site, warnings, cancellation).Run();
    }

    private LaidRoughness Run()
    {
        if (source.IsWholeSphere && Roughness.Mapping == Mapping.TrueScale)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableMapping,
                $"{source.Name} is a whole sphere, which has no true scale on a face. "
                    + $"Use {Option.Mapping.Is(Mapping.Stretch)} on a closed part, or analyse a patch of the scan."
            );
        }
        if (source.Texture is { } texture)
            return Textured(texture);
        IHeightField field = source.Field!;

        // The source itself, where one copy of it does.
        bool isAsMeasured = Roughness is { Seed: null, Lay: Lay.Straight } || source.Kind == SourceKind.Synthetic;
        if (isAsMeasured && Once(field) is { } once)
            return Through(once, field);
        if (double.IsInfinity(field.Radius))
        {
            throw new InputException(
                DiagnosticCode.UnsuitableMapping,
                "The selection does not unroll onto a plane, so a function of x and y cannot be laid on it. "
                    + "Use a function of the point in space, or a height field with a finite radius, of which copies are blended."
            );
        }

        // Otherwise more of its kind.
        if (TextureIfNeeded(field) is { } measured)
            return Textured(measured);
        if (!isAsMeasured && field is HarmonicField modes)
        {
            field = modes.Realised(Roughness.RandomSeed);
            if (Once(field) is { } realised)
                return Through(realised, field);
        }
        LaidRoughness blended = Through(Tiling.Of(source.Name, field, site, warnings, cancellation), field);
        WarnOfCopies(blended, keepsTexture: false);
        return blended;
    }

    /// <summary>Null if one copy cannot cover the faces.</summary>
    private IPattern? Once(IHeightField field)
    {
        if (Roughness.Mapping == Mapping.Stretch)
            return Stretching.Of(source.Name, field, site.Footprint, Roughness, warnings, cancellation);
        if (source.Outline is not { } outline)
            return SingleCopy.TryUnroll(field.Radius, site.Footprint, site.Centre);
        SingleCopy? unrolled = SingleCopy.TryUnroll(double.PositiveInfinity, site.Footprint, site.Centre);
        return unrolled is not null && unrolled.Extent.All(outline.Holds) ? unrolled : null;
    }

    /// <summary>Null for modes that are isotropic and Gaussian, which lose nothing by being turned at random and blended.</summary>
    private MeasuredTexture? TextureIfNeeded(IHeightField field)
    {
        bool isNeeded = source.Outline is not null || field is ReliefField || Roughness.Lay == Lay.Circular;
        bool hasOwnModes = source.Kind is SourceKind.Synthetic or SourceKind.Generated || source.IsWholeSphere || Roughness.AllChannels;
        if (hasOwnModes && !isNeeded)
            return null;
        SurfaceStatistics statistics = source.Statistics!;
        FieldStatistics.RequireRelief(source.Name, statistics.Mean, statistics.Sq, statistics.Sdq);

        double spacing = Math.Max(source.Spacing, source.Wavelengths.Min / SplineRelief.NodesPerWave);
        var texture = new MeasuredTexture(
            new FieldSurvey(field, source.Outline),
            spacing,
            statistics,
            startsFromCopies: Roughness.Seed is null
        );
        double errors = source.Kind == SourceKind.Scan && Roughness.Seed is null ? ErrorsOfScan : ErrorsOfOthers;
        return isNeeded || texture.DiffersFromGaussian(errors, Roughness.Seed is null ? 1 : MarginOfSeed) ? texture : null;
    }

    private LaidRoughness Textured(ITexture texture)
    {
        if (Roughness.Lay == Lay.Circular && texture.Statistics.SlopeRatio < LeastRatioOfLay)
        {
            Phrase text =
                $"{Option.Lay.Is(Lay.Circular)} changes little, since {source.Name} has hardly any lay: its slopes are "
                + $"{texture.Statistics.SlopeRatio:F2} times as steep one way as the other.";
            warnings.Add(Diagnostic.Warning(DiagnosticCode.OptionIgnored, text));
        }
        LaidRoughness laid = TexturedFaces.Lay(source, texture, site, warnings, cancellation);
        if (laid.Placement.Copies > 1 || texture is MeasuredTexture)
            WarnOfCopies(laid, keepsTexture: true);
        return laid;
    }

    private LaidRoughness Through(IPattern pattern, IHeightField field)
    {
        Func<ShortWaves, ISurfaceHeights>? withShortWaves = field switch
        {
            HarmonicField modes => waves => pattern.Lay(modes.With(waves)),
            ReliefField relief => waves => pattern.Lay(relief.With(waves)),
            _ => null,
        };

        // A plane's mean height only shifts it, and a seed has always had its own there. On a curved face it would change the size.
        bool isMadeUp = pattern is Tiling || Roughness.Seed is not null || source.Kind == SourceKind.Synthetic;
        return new LaidRoughness(pattern.Lay(field), pattern.Placement, source.Wavelengths.Times(pattern.Placement.Stretch), site.Axes.At)
        {
            ShortestWave = source.Wavelengths.Min * pattern.LeastStretch,
            Source = source,
            WithShortWaves = withShortWaves,
            HasZeroMean = isMadeUp && site.Footprint.IsCurved && !Roughness.AllChannels,
        };
    }

    /// <summary>Nothing is replaced where a random surface was asked for.</summary>
    private void WarnOfCopies(LaidRoughness laid, bool keepsTexture)
    {
        if (source.Kind != SourceKind.Synthetic && Roughness.Seed is null)
            warnings.Add(CopiesWarning.Of(source, site, laid.Placement.Copies, keepsTexture));
    }
}

using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Refuses a roughness whose faces alone would pass the limit of elements, before any of it is laid out, and says what would fit.</summary>
internal sealed class FaceBudget(Face face, Part part, Footprint footprint, MeshOptions options)
{
    /// <summary>Advice aims at this share of the limit, which leaves room for the rest of the body and for rounding.</summary>
    private const double AdvisedShare = 0.6;

    /// <summary>With a depth, the count is not in proportion to the area, so that shrinks by this factor until it fits.</summary>
    private const double AreaStep = 0.8;

    private const int Rounds = 4;
    private const int Samples = 200;

    private readonly double growth = face.Options.Growth ?? options.Growth;
    private readonly double? depth = face.Options.Depth ?? options.Depth;
    private readonly double volume = footprint
        .Faces.Select(id => footprint.Donor.Faces[id].Body)
        .Distinct()
        .Sum(body => footprint.Donor.Shape.Bodies[body - 1].Volume);

    private bool IsGridded => part.Cuboid is not null;

    private double Budget => AdvisedShare * options.MaxElements;

    /// <exception cref="InputException">The estimate is over the limit.</exception>
    public void Check(Roughness roughness)
    {
        // A file that is stretched changes its wavelengths, by a factor that is not known yet.
        if (roughness is { Mapping: Mapping.Stretch, Hurst: null })
            return;
        double? asked = face.Options.Size ?? options.Size;
        Interval band = asked is null ? RoughnessSources.WavelengthsOf(roughness, footprint.Donor.Unit) : default;
        double edgesPerWave = Zone.EdgesPerWave(options.Order);
        double size = asked ?? Math.Max(band.Min, face.Split ?? 0) / edgesPerWave;
        double elements = Elements(footprint.Area, size);
        if (size == 0 || !(elements > options.MaxElements))
            return;

        double fittingSize = SizeThatFits(size);
        double shortest = TwoDigits.Up(edgesPerWave * fittingSize);
        Phrase coarser =
            asked is not null
                ? Phrase.Compose($"{Option.Size.Is($"{TwoDigits.Up(fittingSize)}")}, which holds {Option.Wavelengths} down to {shortest}")
            : shortest < band.Max
                ? Phrase.Compose($"{Option.Wavelengths.Is(shortest, roughness.Wavelengths?.Max ?? TwoDigits.Up(band.Max))}")
            : Phrase.Compose($"another roughness, with no {Option.Wavelengths} under {shortest},");
        Phrase advice =
            IsGridded ? Phrase.Compose($"A smaller face would fit, and so would {coarser} on this one.")
            : RegionThatFits(size) is { } region ? Phrase.Compose($"{region} would fit, and so would {coarser} on the whole selection.")
            : Phrase.Compose($"No region is small enough at that depth, but {coarser} would fit.");
        throw new InputException(
            DiagnosticCode.LimitExceeded,
            $"This mesh of {footprint.Donor.Name} would have about {elements:G2} elements, at an edge length of {size} "
                + $"{footprint.Donor.Unit.Symbol()}, and {Option.MaxElements} is {options.MaxElements}. "
                + $"That is an estimate, for those faces alone. {advice}{SplitAdvice(asked is null && shortest < band.Max ? shortest : null)} Or check {Option.Unit} and {Option.DonorUnit}, or raise {Option.MaxElements}.{DepthEstimate.Advice(depth)}"
        );
    }

    private static Phrase SplitAdvice(double? shortest)
    {
        if (shortest is null)
            return $" In a job, a contact's law can stand for waves that are too short to mesh.";
        return $" In a job, split = {shortest} on the face meshes the longer waves, and gives the shorter to its contact's law.";
    }

    private double Elements(double area, double size) =>
        IsGridded
            ? GridPlan.HexahedraUnder(area, size, depth, growth, volume)
            : SlabEstimate.ElementsUnder(area, size, growth, volume) + ExtraForDepth(area, footprint.Region is not null, size);

    private double ExtraForDepth(double area, bool isPatch, double size) =>
        DepthEstimate.ExtraElements(area, isPatch, size, depth, growth, volume);

    /// <summary>The count goes as the inverse square of the size, or faster where the body is thin; with a depth, as the inverse cube.</summary>
    private double SizeThatFits(double size)
    {
        double facetsOnly = Math.Sqrt(footprint.Area / Budget);
        size = Math.Max(size, facetsOnly);
        for (int round = 0; round < Rounds; round++)
            size *= Math.Pow(Elements(footprint.Area, size) / Budget, depth is null ? 1.0 / 2 : 1.0 / 3);
        return size;
    }

    /// <summary>A ball about the point of the faces that lies farthest from their edge; null if the depth alone is too much.</summary>
    private Term? RegionThatFits(double size)
    {
        IEnumerable<SurfacePoint> candidates = footprint.Sample(Samples).Prepend(footprint.Nearest(footprint.Centroid));
        Vector3d centre = candidates
            .MaxBy(point => Math.Min(footprint.OutlineDistance(point.Position), footprint.RegionDepth(point)))
            .Position;

        // A curved face is known only to its sag, and the fine size holds that deep.
        double sag = footprint.SizeSources(size).Max(source => source.Reach);
        double perArea = SlabEstimate.ElementsUnder(1, size, growth, double.PositiveInfinity) + SlabEstimate.ElementsIn(2 * sag, size);
        double area = Budget / perArea;
        while (depth is not null && perArea * area + ExtraForDepth(area, isPatch: true, size) > Budget)
        {
            area *= AreaStep;
            if (area < size * size)
                return null;
        }
        double radius = Math.Sqrt(area / Math.PI);

        // A ball may cut more than its disc from curved faces, or from several.
        SurfacePoint[] samples = footprint.Sample(100 * Samples);
        double[] distances = [.. samples.Select(point => point.Position.DistanceTo(centre)).Order()];
        int held = (int)(area / footprint.Area * samples.Length);
        if (held >= Samples / 10 && held < distances.Length)
            radius = Math.Min(radius, distances[held]);

        // The centre needs digits down to a part of the radius.
        radius = TwoDigits.Down(radius);
        double grain = TwoDigits.StepAt(radius);
        string[] numbers =
        [
            .. new[] { centre.X, centre.Y, centre.Z, radius }.Select(value => Phrase.Of($"{Math.Round(value / grain) * grain + 0.0:G12}")),
        ];
        string list = string.Join(", ", numbers);
        return new Term(
            Library: $"Region = Region.Ball(new({string.Join(", ", numbers[..3])}), {numbers[3]})",
            CommandLine: $"--region ball={string.Join(',', numbers)}",
            JobFile: $"region = {{ ball = [{list}] }}"
        )
        {
            Option = Option.Region,
        };
    }
}

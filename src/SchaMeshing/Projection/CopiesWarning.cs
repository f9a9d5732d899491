using System.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Says that copies stand for a measured surface, and what would have fitted on it.</summary>
internal static class CopiesWarning
{
    private const int Bisections = 14;

    /// <summary>An advised size is this share of the largest, so that it still fits when rounded to three digits.</summary>
    private const double AdvisedShare = 0.994;

    public static Diagnostic Of(RoughnessSource source, Site site, int copies, bool keepsTexture)
    {
        Phrase text =
            source.Texture is ProfileTexture
                ? Phrase.Compose(
                    $"{source.Name} is a profile of {2 * source.Radius} {site.Unit}, and a face no longer than that would get it once. "
                        + $"This one has {Phrase.Count(copies, "copy", "copies")} of it, each the mirror image of the last."
                )
                : Phrase.Compose(
                    $"The faces do not get the surface of {source.Name} itself, but {Phrase.Count(copies, "blended copy", "blended copies")}, "
                        + $"which keep its {(keepsTexture ? "spectrum, lay and distribution of heights" : "spectrum")}. {Cause(source, site)}"
                );
        return Diagnostic.Warning(DiagnosticCode.BlendedCopies, text);
    }

    private static Phrase Cause(RoughnessSource source, Site site)
    {
        if (site.Roughness.Lay == Lay.Circular)
            return $"{Option.Lay.Is(Lay.Circular)} bends its grooves, so it always needs copies.";
        Phrase extent = source.Outline is { } edge
            ? Phrase.Compose($"The scan is {edge.Width} × {edge.Height} {site.Unit}")
            : Phrase.Compose($"Its disc is {2 * source.Radius} {site.Unit} across");
        Phrase whole = source is { Kind: SourceKind.Scan, Outline: null }
            ? Phrase.Compose(
                $" The whole scan may hold more: analyse it with {Option.Patch.Is(PatchMode.Cover)}, or give it as {Option.Roughness}."
            )
            : "";
        if (SingleCopy.TryUnroll(double.PositiveInfinity, site.Footprint, site.Centre) is not { Extent: var places })
            return $"{extent}, and would fit a face within that which unrolls. These close on themselves or curve both ways: try {Option.Region}.{whole}";

        bool Fits(Complex factor) =>
            places.All(place => source.Outline?.Holds(factor * place) ?? (factor * place).Magnitude <= source.Radius);

        // The face is measured as it lies, and not in the axes of a rotated patch.
        Complex[] unrotated =
        [
            .. places.Select(place => place * Complex.FromPolarCoordinates(1, double.DegreesToRadians(site.Roughness.RotateDegrees))),
        ];
        double width = unrotated.Max(place => place.Real) - unrotated.Min(place => place.Real);
        double height = unrotated.Max(place => place.Imaginary) - unrotated.Min(place => place.Imaginary);
        double share = AdvisedShare * LargestFactor(factor => Fits(factor));
        Phrase turned = Fits(-Complex.ImaginaryOne)
            ? Phrase.Compose($" So would this one, with {Option.Rotate.Is($"{site.Roughness.RotateDegrees + 90}")}.")
            : "";
        Phrase placed = site.Roughness.Origin is null ? "" : Phrase.Compose($" about this {Option.Origin}");
        return $"{extent}: a face of {share * width:G3} × {share * height:G3}{placed} would have fitted, and this is {width} × {height}.{turned}{whole}";
    }

    private static double LargestFactor(Func<double, bool> fits)
    {
        // Halve it until it fits, and then close in.
        double low = 0.5;
        while (low > 1e-9 && !fits(low))
            low /= 2;
        double high = 2 * low;
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (low + high) / 2;
            if (fits(middle))
                low = middle;
            else
                high = middle;
        }
        return low;
    }
}

namespace SchaMeshing;

/// <summary>A check's request for a finer skin.</summary>
/// <param name="Reason">What fell short, and what is to change.</param>
/// <param name="Apply">Gives the sizes with that change.</param>
internal sealed record Refinement(Retry Reason, Func<SizedPart, SizedPart> Apply);

/// <summary>Judges whether a skin is fine enough. Each check changes nothing, and returns what it wants refined.</summary>
internal static class SkinChecks
{
    /// <summary>A lowered size aims this far below the allowed deviation, and is at least that share of the last.</summary>
    private const double DeviationAim = 0.8;
    private const double LeastSizeFactor = 0.4;

    private const double AllowedVolumeError = BodyRefinement.AllowedVolumeError;
    private const double MostFineness = 4;

    /// <summary>The volume's error goes as the square of the size. A step aims a little beyond that, within two limits.</summary>
    private const double FinenessAim = 1.2;
    private const double LeastFinenessStep = 1.3;
    private const double MostFinenessStep = 2.5;

    /// <summary>A facet whose area is squeezed to less than this at a corner has a curved edge that nearly crosses it.</summary>
    private const double LeastStretch = 0.1;

    /// <summary>Folded facets under this part of the diagonal lie in cusps, where no size would help: a hundredth.</summary>
    private const double CuspsPerDiagonal = 100;

    private const int FacetBatch = 16384;

    /// <param name="sized">What the skin was made with.</param>
    /// <param name="skin">The skin, with all of its roughness.</param>
    /// <param name="crossings">Where its smooth facets cross each other.</param>
    /// <exception cref="InputException">They cross because the donor does.</exception>
    public static Refinement[] Run(SizedPart sized, DisplacedSkin skin, IEnumerable<SurfaceFault> crossings)
    {
        SurfaceFaults.RefuseDonorCrossings(sized.Part, skin.Smooth, crossings);
        return
        [
            .. DefaultSizes(sized, skin.OfOrder(sized.Options.Order)),
            .. Volume(sized, skin.Smooth),
            .. CrossingsAndFolds(sized, skin.Smooth, crossings),
        ];
    }

    /// <summary>A size that nobody asked for must keep the mesh close to the exact surface.</summary>
    public static IEnumerable<Refinement> DefaultSizes(SizedPart sized, IMeshedSkin skin)
    {
        int order = sized.Options.Order;
        foreach (Zone zone in sized.Part.Zones)
        {
            if (zone is not { HasDefaultSize: true, IsBed: false, Field: not null, Size: { } size })
                continue;
            double deviation = skin.Surveys[zone].Deviation;
            if (!(deviation > Zone.AllowedDeviation))
                continue;
            double factor = Math.Pow(DeviationAim * Zone.AllowedDeviation / deviation, 1.0 / (order + 1));
            double lowered = Math.Min(size, sized.Grid?.Size ?? sized.MaxSize) * Math.Max(factor, LeastSizeFactor);
            var reason = Retry.OfSurface(
                $"{zone.Name} is {100 * deviation:F1}% of its RMS height off the exact surface, "
                    + $"so its edge length goes from {size} to {lowered}."
            );
            yield return new Refinement(reason, before => before.WithZoneSize(zone.Name, lowered));
        }
    }

    /// <summary>The facets must enclose the donor's volume. That of a layer is off only by its bed, which it cannot refine.</summary>
    private static IEnumerable<Refinement> Volume(SizedPart sized, FacedSurface smooth)
    {
        DonorShape shape = sized.Part.Donor.Shape;
        int[] solids = sized.Part.Solids;
        double ErrorOf(int solid) => Math.Abs(shape.VolumeOf(smooth, solid, sized.Options.Order) / shape.Bodies[solid].Volume - 1);
        double[] errors = Array.ConvertAll(solids, ErrorOf);
        double error = errors.Max();
        if (error <= AllowedVolumeError || sized.Fineness >= MostFineness || sized.Part.Layer is not null)
            yield break;
        double step = Math.Clamp(FinenessAim * Math.Sqrt(error / AllowedVolumeError), LeastFinenessStep, MostFinenessStep);
        var reason = Retry.OfSurface(
            $"the volume of {sized.Part.Donor.Name} is {100 * error:F1}% off, so its curves are followed {step:F1} times as closely."
        );
        int[] finer = solids.Length < DonorShape.ManyBodies ? solids : [.. solids.Where((_, i) => errors[i] > AllowedVolumeError)];
        yield return new Refinement(reason, before => before.WithFineness(sized.Fineness * step, finer));
    }

    /// <summary>
    /// Smooth facets must neither cross each other nor fold. Folds are looked for only until something has been refined, and not
    /// on a layer, whose curves are given.
    /// </summary>
    private static IEnumerable<Refinement> CrossingsAndFolds(SizedPart sized, FacedSurface smooth, IEnumerable<SurfaceFault> crossings)
    {
        bool IsFoldedAndLarge(CurvedFacet facet) =>
            facet.Flat.LongestEdge > sized.Diagonal / CuspsPerDiagonal && facet.LeastStretch() < LeastStretch;
        IEnumerable<int> facets = crossings.SelectMany(crossing => crossing.Facets);
        if (sized.Options.Order == 2 && !sized.HasTroubleSpots && sized.Part.Layer is null)
            facets = facets.Concat(Numbering.Marked(Batches.Map(smooth.Count, facet => IsFoldedAndLarge(smooth[facet]), FacetBatch)));
        Triangle[] places = [.. facets.Distinct().Select(facet => smooth[facet].Flat)];
        if (places.Length == 0)
            yield break;
        var reason = Retry.OfSurface(
            $"{sized.Part.Donor.Name} has {Phrase.Count(places.Length, "crossed or folded facet")}, as at {places[0].Centroid}, "
                + $"so it is refined there."
        );
        yield return new Refinement(reason, before => before.RefinedAt(places));
    }
}

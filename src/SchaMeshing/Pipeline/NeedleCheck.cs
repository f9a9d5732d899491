namespace SchaMeshing;

/// <summary>
/// Asks for shorter edges where the skin has facets so thin that any element on them is poor. Along a narrow ledge they then suit
/// its width, and the tip of a cusp gets narrow enough to be merged.
/// </summary>
internal static class NeedleCheck
{
    /// <summary>No tetrahedron on a facet of less quality reaches a mean ratio of 0.1, so a mesh that was fine is never refined.</summary>
    private const double Hopeless = 0.031;

    /// <summary>Once the part is meshed again, facets under this quality are mended too, since they leave little room.</summary>
    private const double Thin = 2 * Hopeless;

    /// <summary>The new edges are this many times as long as the facet is wide, which allows a mean ratio of about 0.2.</summary>
    private const double Aspect = 15;

    /// <summary>They are no shorter than this share of the diagonal. What is too narrow for that is left to the merging.</summary>
    private const double LeastSize = 1.0 / 400;

    /// <summary>Each new edge costs some tens of elements. A part that needs more is thin all over, and is left as it is.</summary>
    private const int MostEdges = 3000;

    private const int QualityBatch = 16384;

    /// <summary>Nothing for a layer, which cannot refine its bed, or for a rigid body, whose elements need only be valid.</summary>
    public static IEnumerable<Refinement> Run(SizedPart sized, FacedSurface smooth)
    {
        Part part = sized.Part;
        if (part.Layer is not null || part.Body.Rigid)
            yield break;

        // The cusps of a selected face are never merged, and would only get sharper.
        TriangleMesh flat = smooth.Flat();
        bool[] isThin = Batches.Map(smooth.Count, facet => flat[facet].Quality < Thin, QualityBatch);
        bool IsMendable(int facet) => !part.Zones.Any(zone => zone.Holds(smooth.FaceOf[facet]));
        Triangle[] needles = [.. Numbering.Marked(isThin).Where(IsMendable).Select(facet => flat[facet])];
        if (!needles.Any(needle => needle.Quality < Hopeless))
            yield break;

        SizeSource Suiting(Triangle needle) => new(needle, Math.Max(Aspect * needle.Width, LeastSize * sized.Diagonal));
        SizeSource[] finer = [.. needles.Select(Suiting).Where(source => source.Size < source.Shape.LongestEdge)];
        if (finer.Length == 0 || finer.Sum(source => source.Shape.LongestEdge / source.Size) > MostEdges)
            yield break;
        var reason = Retry.OfSurface(
            $"{part.Donor.Name} has {Phrase.Count(finer.Length, "facet")} too thin for good elements, as at {finer[0].Shape.Centroid}, "
                + $"so it is refined there."
        );
        yield return new Refinement(reason, before => before.RefinedTo(finer));
    }
}

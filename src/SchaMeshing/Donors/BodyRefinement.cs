namespace SchaMeshing;

/// <summary>The skin of the body with that index.</summary>
internal sealed record BodySkin(int Body, FacedSurface Surface);

/// <summary>
/// Remeshes the bodies of a mesh donor one by one, and again the small ones whose facets miss their volume, such as a bearing's balls.
/// Otherwise one of them would have the whole assembly meshed again, and finer.
/// </summary>
/// <param name="shape">The donor.</param>
/// <param name="remesh">Meshes the skin of one of its bodies, on any thread.</param>
internal sealed class BodyRefinement(DonorShape shape, Func<SizeField, int, FacedSurface> remesh)
{
    /// <summary>The share by which the volume inside a body's facets may be off.</summary>
    public const double AllowedVolumeError = 0.004;

    private const int Attempts = 4;

    /// <summary>Edges get this many times shorter in an attempt, which about halves the error.</summary>
    private const double Step = 1.3;

    /// <summary>A facet whose normals turn by less than this, 5°, adds little to the error and keeps its size.</summary>
    private const double NotableTurn = 5 * Math.PI / 180;

    /// <summary>Sizes may grow fast away from the facets that are refined.</summary>
    private const double Growth = 1;

    /// <summary>Where the bodies that miss have more than this share of the facets, little is saved by remeshing only them.</summary>
    private const double MostShare = 0.5;

    /// <summary>The skins of the given bodies.</summary>
    /// <param name="field">The sizes.</param>
    /// <param name="bodies">Those to mesh.</param>
    /// <param name="otherFacets">The number of facets on the assembly's other bodies, which are meshed already.</param>
    /// <param name="context">Records the retries.</param>
    public BodySkin[] Run(SizeField field, int[] bodies, int otherFacets, StageContext context)
    {
        BodySkin[] first = Remesh(bodies, field, context.Cancellation);
        return context.Retries.Run<BodySkin[], BodySkin[]>(first, (skins, attempt) =>
            attempt == Attempts ? skins : Refine(skins, field, otherFacets, context.Cancellation)
        );
    }

    /// <summary>Each body is a batch of its own, since one may cost as much as all the others.</summary>
    private BodySkin[] Remesh(int[] bodies, SizeField field, CancellationToken cancellation) =>
        Batches.Map(bodies.Length, i => new BodySkin(bodies[i], remesh(field, bodies[i])), batch: 1, cancellation);

    private Attempt<BodySkin[], BodySkin[]> Refine(BodySkin[] skins, SizeField field, int otherFacets, CancellationToken cancellation)
    {
        BodySkin[] missing = [.. skins.Where(Misses)];
        SizeSource[] finer = [.. missing.SelectMany(skin => FinerOnCurves(skin.Surface))];
        int allFacets = otherFacets + skins.Sum(skin => skin.Surface.Count);
        if (finer.Length == 0 || missing.Sum(skin => skin.Surface.Count) > MostShare * allFacets)
            return skins;

        BodySkin[] refined = Remesh(Array.ConvertAll(missing, skin => skin.Body), field.With(finer, Growth), cancellation);
        var reason = Retry.OfSurface(
            $"the volume of {missing.Length} of the bodies, such as body {missing.Min(skin => skin.Body) + 1}, "
                + $"is over {100 * AllowedVolumeError:F1}% off, so their curves are followed {Step:F1} times as closely."
        );
        return new RetryRequest<BodySkin[]>([.. skins.Except(missing), .. refined], reason);
    }

    private bool Misses(BodySkin skin)
    {
        FacedSurface surface = skin.Surface;
        Vector3d apex = surface[0].A;
        double volume = Enumerable.Range(0, surface.Count).Sum(facet => surface[facet].ConeVolume(apex));
        return Math.Abs(volume / shape.Bodies[skin.Body].Volume - 1) > AllowedVolumeError;
    }

    private static IEnumerable<SizeSource> FinerOnCurves(FacedSurface skin) =>
        Enumerable.Range(0, skin.Count).Where(facet => Turns(skin, facet)).Select(facet => Finer(skin[facet].Flat));

    private static bool Turns(FacedSurface skin, int facet)
    {
        Triangle normals = skin.NormalsOf(facet).Flat;
        return normals.LongestEdge > NotableTurn;
    }

    private static SizeSource Finer(Triangle facet)
    {
        double meanEdge = (facet.A.DistanceTo(facet.B) + facet.B.DistanceTo(facet.C) + facet.C.DistanceTo(facet.A)) / 3;
        return new SizeSource(facet, meanEdge / Step);
    }
}

namespace SchaMeshing;

/// <summary>
/// Remeshes by themselves the small bodies of a mesh donor whose facets miss their volume, such as the balls of a bearing.
/// Otherwise one of them would have the whole assembly meshed again, and finer.
/// </summary>
/// <param name="shape">The donor.</param>
/// <param name="remesh">Meshes the skin of some of its bodies.</param>
internal sealed class BodyRefinement(DonorShape shape, Func<SizeField, IReadOnlyList<int>, FacedSurface> remesh)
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

    /// <summary>The skin of the given bodies.</summary>
    public FacedSurface Run(SizeField field, IReadOnlyList<int> bodies, RetryLoop retries)
    {
        FacedSurface first = remesh(field, bodies);
        return bodies.Count == 1 ? first : retries.Run<FacedSurface, FacedSurface>(first, (skin, attempt) => Refine(skin, field, attempt));
    }

    private Attempt<FacedSurface, FacedSurface> Refine(FacedSurface skin, SizeField field, int attempt)
    {
        var facetsOf = new Groups(Array.ConvertAll(skin.FaceOf, face => shape.Faces[face].Body - 1), shape.Bodies.Count);
        int[] missing = [.. Enumerable.Range(0, facetsOf.Count).Where(body => Misses(skin, body, facetsOf[body]))];
        int[] replaced = [.. missing.SelectMany(body => facetsOf[body])];
        SizeSource[] finer = [.. replaced.Where(facet => Turns(skin, facet)).Select(facet => Finer(skin[facet].Flat))];
        if (finer.Length == 0 || attempt == Attempts || replaced.Length > MostShare * skin.Count)
            return skin;

        FacedSurface kept = skin.Part([.. Enumerable.Range(0, skin.Count).Except(replaced)]);
        FacedSurface refined = remesh(field.With(finer, Growth), missing);
        var reason = Retry.OfSurface(
            $"the volume of {missing.Length} of the bodies, such as body {missing[0] + 1}, is over {100 * AllowedVolumeError:F1}% off, "
                + $"so their curves are followed {Step:F1} times as closely."
        );
        return new RetryRequest<FacedSurface>(kept.With(refined), reason);
    }

    private bool Misses(FacedSurface skin, int body, ArraySegment<int> facets)
    {
        if (facets.Count == 0)
            return false;
        Vector3d apex = skin[facets[0]].A;
        double volume = facets.Sum(facet => skin[facet].ConeVolume(apex));
        return Math.Abs(volume / shape.Bodies[body].Volume - 1) > AllowedVolumeError;
    }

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

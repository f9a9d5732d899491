namespace SchaMeshing;

/// <summary>Makes the faces of a model that have no seed independent of each other, and tells where two faces are not.</summary>
internal static class FaceSeeds
{
    /// <summary>The first face without a seed has seed 0, as a lone one has, unless another was given that. The others' follow from their names.</summary>
    public static Face Seeded(Face face, Model model)
    {
        if (face.Options.Roughness is not { Seed: null } roughness)
            return face;
        Face first = model.Faces.First(other => other.Options.Roughness is { Seed: null });
        bool isZeroTaken = first.Name != face.Name || model.Faces.Any(other => other.Options.Roughness?.Seed == 0);
        return isZeroTaken ? face.With(roughness with { DefaultSeed = RandomUse.FaceSeed.SeedFrom(0, face.Name) }) : face;
    }

    /// <summary>One for each set of faces that have one source and one seed, or one measured surface in one place.</summary>
    public static IEnumerable<Diagnostic> Warnings(Model model, IReadOnlyDictionary<string, Zone> zones) =>
        from face in model.Faces
        let roughness = face.Options.Roughness
        where roughness is { UserHeights: null }
        let file = roughness.Coefficients?.Identity ?? roughness.Scan?.Identity
        let isAsMeasured = file is not null && zones[face.Name].Field?.Placement.Copies == 1 && roughness.Origin is null
        where roughness.Seed is not null || isAsMeasured
        group face.Name by (file, roughness.Seed, roughness.RotateDegrees) into alike
        where alike.Count() > 1
        select Diagnostic.Warning(
            DiagnosticCode.RelatedFaces,
            $"The faces {string.Join(" and ", alike)} have the same {(alike.Key.Seed is null ? "measured surface" : "seed")}, so they are not "
                + $"independent: facing each other they are mirror images. Give each its own {Option.Seed}."
        );
}

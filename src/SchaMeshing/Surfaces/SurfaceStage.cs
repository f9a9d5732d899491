using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>The mesh of a part's smooth faces.</summary>
/// <param name="Surface">Its facets.</param>
/// <param name="MergedSlivers">How many slivers of the donor it leaves out.</param>
/// <param name="Warnings">Of mates whose meshes could not be laid into it.</param>
internal sealed record SmoothSkin(FacedSurface Surface, int MergedSlivers, IReadOnlyList<Diagnostic> Warnings);

/// <summary>From a sized part to the mesh of its smooth faces.</summary>
internal static class SurfaceStage
{
    public static SmoothSkin Run(SizedPart sized, bool mergesSlivers, IEnumerable<MatePatch> mates, StageContext context)
    {
        // Mesh the donor.
        sized.CheckElementCount();
        PlaneLattice[] lattices = [.. sized.Part.Zones.SelectMany(zone => PlaneLattice.Of(zone, sized.Field))];
        FacedSurface surface = context.Retries.Run(lattices, (tried, _) => MeshDonor(sized, tried, context));

        // Merge its slivers, but none of a selected face.
        int merged = 0;
        if (mergesSlivers)
            (surface, merged) = Defeaturing.Run(surface, sized.Field, face => sized.Part.Zones.Any(zone => zone.Holds(face)));

        // Lay in the meshes of its mates.
        var warnings = new List<Diagnostic>();
        foreach ((string source, Zone target, FacedSurface patch) in mates)
        {
            FacedSurface? matched = Imprint.Run(surface, target.Footprint.Faces, patch);
            if (matched is null)
                warnings.Add(
                    Diagnostic.Warning(
                        DiagnosticCode.MeshesDiffer,
                        $"The mesh of {source} could not be laid into {target.Name}, so they have the same surface but not the same mesh."
                    )
                );
            surface = matched ?? surface;
        }
        return new SmoothSkin(surface, merged, warnings);
    }

    /// <summary>The lattices are laid out while the donor's mesher makes the rest, with their insides left coarse.</summary>
    private static Attempt<PlaneLattice[], FacedSurface> MeshDonor(SizedPart sized, PlaneLattice[] lattices, StageContext context)
    {
        Task<FacedSurface[]> insides = Task.Run(() => Array.ConvertAll(lattices, lattice => lattice.Facets()), context.Cancellation);
        SizeField hollowed = sized.Field with { Hollows = [.. lattices.Select(lattice => lattice.Hollow)] };
        FacedSurface skin = MeshFaces(sized.Part, hollowed, context);
        foreach ((PlaneLattice lattice, FacedSurface inside) in lattices.Zip(insides.GetAwaiter().GetResult()))
        {
            if (Imprint.Run(skin, lattice.Faces, inside) is not { } filled)
                return new RetryRequest<PlaneLattice[]>(
                    [],
                    Retry.OfSurface($"a lattice did not fit its face of {sized.Part.Donor.Name}, so the whole face is meshed.")
                );
            skin = filled;
        }
        return skin;
    }

    private static FacedSurface MeshFaces(Part part, SizeField field, StageContext context)
    {
        try
        {
            return part.Donor.Shape.Mesh(field, part.Solids, context);
        }
        catch (GmshException error)
        {
            throw new SchaMeshingException(
                DiagnosticCode.MeshingFailed,
                $"The faces of {part.Donor.Name} could not be meshed: {error.Text}. Try a smaller {Option.MaxSize}, or export it as STL.",
                error
            );
        }
    }
}

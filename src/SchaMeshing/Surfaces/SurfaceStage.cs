using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>The mesh of a part's smooth faces.</summary>
/// <param name="Surface">Its facets.</param>
/// <param name="MergedSlivers">How many slivers of the donor it leaves out.</param>
/// <param name="Warnings">Of mates whose meshes could not be laid into it, and the notes on its confined sets.</param>
internal sealed record SmoothSkin(FacedSurface Surface, int MergedSlivers, IReadOnlyList<Diagnostic> Warnings)
{
    /// <summary>The nodes that could not be projected onto the donor's true faces.</summary>
    public IReadOnlySet<int> Unprojected { get; init; } = new HashSet<int>();
}

/// <summary>From a sized part to the mesh of its smooth faces.</summary>
internal static class SurfaceStage
{
    /// <summary>Where a mate's mesh does not go in, the skin gets these shares of its edge lengths along its rim, in turn.</summary>
    private static readonly double[] RimShares = [1, 0.5, 0.25];

    public static SmoothSkin Run(
        SizedPart sized,
        bool mergesSlivers,
        IReadOnlyList<MatePatch> mates,
        EarlyDisplacements early,
        StageContext context
    )
    {
        ElementLimit.CheckEstimate(sized);
        SmoothSkin skin = context.Retries.Run<SizeField, SmoothSkin>(sized.Field, (field, attempt) =>
            MeshWithMates(sized, field, mergesSlivers, mates, attempt, early, context)
        );
        RefuseEmptyZones(sized.Part, skin.Surface);
        return skin with
        {
            Warnings = [.. skin.Warnings, .. UnprojectedNodes.Warnings(skin, sized.Part), .. NotesOnSets(sized, skin.Surface)],
        };
    }

    private static Attempt<SizeField, SmoothSkin> MeshWithMates(
        SizedPart sized,
        SizeField field,
        bool mergesSlivers,
        IReadOnlyList<MatePatch> mates,
        int attempt,
        EarlyDisplacements early,
        StageContext context
    )
    {
        // Mesh the donor, or build a layer on its bed.
        Part part = sized.Part;
        (FacedSurface surface, Vector3d[] unprojected) = part.Layer is null
            ? context.Retries.Run(LatticeChoice.Of(part.Zones, field), (tried, _) => MeshDonor(part, field, tried, early, context))
            : new CadMesh(
                part.Layer.MeshOn(mates.First(mate => mate.IsBed).Patch, field, DonorSizes.Turn(sized.Options.Order), context.Cancellation),
                Unprojected: []
            );
        Watch.Advance(Effort.Step);
        Heap.Tidy(surface.Count);

        // Merge its slivers, but none of a selected face.
        int merged = 0;
        if (mergesSlivers && part.Layer is null)
            (surface, merged) = Defeaturing.Run(surface, field, face => part.Zones.Any(zone => zone.Holds(face)));

        // Let its edges follow the outlines of confined sets.
        surface = OutlineCut.Run(surface, [.. part.Zones.SelectMany(OutlinesOf)], frozenFace: part.Layer is null ? -1 : Prism.BaseFace);

        // Lay in the meshes of its mates.
        var warnings = new List<Diagnostic>();
        foreach (MatePatch mate in mates.Where(mate => !mate.IsBed))
        {
            FacedSurface? matched = MateLaying.Run(surface, mate);
            Phrase failure = $"mesh of {mate.Source} could not be laid into {mate.Target.Name}";
            if (matched is null && attempt <= RimShares.Length && new HalfEdges(surface.Flat()).IsClosed)
            {
                SizeField finer = field.With(MateLaying.RimSizes(mate.Patch, RimShares[attempt - 1]), DonorSizes.Growth);
                return new RetryRequest<SizeField>(finer, Retry.OfSurface($"the {failure}, so that is refined along its rim."));
            }
            if (matched is null)
                warnings.Add(
                    Diagnostic.Warning(DiagnosticCode.MeshesDiffer, $"The {failure}, so they have the same surface but not the same mesh.")
                );
            surface = matched ?? surface;
        }
        return new SmoothSkin(surface, merged, warnings) { Unprojected = UnprojectedNodes.In(surface, unprojected, sized.Options.Order) };
    }

    /// <summary>A face of a mesh donor that is only a flap has an id, but no facets.</summary>
    private static void RefuseEmptyZones(Part part, FacedSurface skin)
    {
        if (part.Zones.FirstOrDefault(zone => !zone.Footprint.Faces.Overlaps(skin.FaceOf)) is not { } empty)
            return;
        throw new InputException(
            DiagnosticCode.EmptySelection,
            $"Face {empty.Footprint.Faces.Min() + 1} of {part.Donor.Name} is a flap with no thickness, which is left out of the mesh. "
                + $"Select another face for {empty.Name}."
        );
    }

    private static IEnumerable<WantedOutline> OutlinesOf(Zone zone) =>
        zone
            .Outlines.Where(outline => outline.Sizes.Count > 0)
            .Select(outline => new WantedOutline(outline.Enclosure, zone.Footprint.Faces));

    private static IEnumerable<Diagnostic> NotesOnSets(SizedPart sized, FacedSurface skin) =>
        sized.Part.Zones.SelectMany(zone => ConfinedSets.Notes(zone, new TriangleSkin(skin, skin, sized.Options.Order)));

    /// <summary>The lattices are laid out while the donor's mesher makes the rest, with their insides left coarse.</summary>
    private static Attempt<FaceLattice[], CadMesh> MeshDonor(
        Part part,
        SizeField field,
        FaceLattice[] lattices,
        EarlyDisplacements early,
        StageContext context
    )
    {
        Task<FacedSurface[]> insides = Task.Run(() => Array.ConvertAll(lattices, lattice => lattice.Facets()), context.Cancellation);
        early.Begin(lattices, insides);
        SizeField hollowed = field with { Hollows = [.. lattices.Select(lattice => lattice.Hollow())] };
        (FacedSurface skin, Vector3d[] unprojected) = MeshFaces(part, hollowed, context);
        foreach ((FaceLattice lattice, FacedSurface inside) in lattices.Zip(insides.GetAwaiter().GetResult()))
        {
            if (lattice.LayInto(skin, inside, field) is not { } filled)
                return new RetryRequest<FaceLattice[]>(
                    [],
                    Retry.OfSurface($"a lattice did not fit its face of {part.Donor.Name}, so the whole face is meshed.")
                );
            skin = filled;
        }
        return new CadMesh(skin, unprojected);
    }

    private static CadMesh MeshFaces(Part part, SizeField field, StageContext context)
    {
        try
        {
            return part.Donor.Shape.MeshAndCheck(field, part.Solids, context);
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

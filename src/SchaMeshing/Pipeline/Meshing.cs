namespace SchaMeshing;

/// <summary>The parts of a model, each with its own elements.</summary>
internal sealed record MeshedModel(IReadOnlyList<MeshedPart> Parts, IReadOnlyList<Diagnostic> Warnings, MeshOrigin Origin);

/// <summary>
/// The stages from a plan to meshed parts: size, surface, displace and fill. Where a skin falls short, its part is sized
/// anew; where a fill does, all are, since a mate's mesh may come from another part. Gridded parts go to <see cref="GridMeshing"/>.
/// </summary>
internal sealed class Meshing
{
    private const int SkinAttempts = 6;
    private const int FillAttempts = 3;

    /// <summary>Merging slivers is the first suspect where a skin crosses itself, so later attempts go without.</summary>
    private const int SkinAttemptsWithMerging = 3;

    private readonly ModelPlan plan;
    private readonly StageContext context;
    private readonly bool leavesSmooth;
    private readonly MateImprints mates;

    /// <summary>By part.</summary>
    private readonly AssemblyFiller[] fillers;

    private Meshing(ModelPlan plan, StageContext context, bool leavesSmooth)
    {
        this.plan = plan;
        this.context = context;
        this.leavesSmooth = leavesSmooth;
        mates = new MateImprints(plan);
        fillers = [.. plan.Parts.Select(_ => new AssemblyFiller())];
    }

    public static MeshedModel WithRoughness(ModelPlan plan, StageContext context) => new Meshing(plan, context, leavesSmooth: false).Run();

    /// <summary>Sized for the plan's roughness, but left without it.</summary>
    public static MeshedModel Smooth(ModelPlan plan, StageContext context) => new Meshing(plan, context, leavesSmooth: true).Run();

    private MeshedModel Run()
    {
        SizedPart[] sizes = SizedPart.AllOf(plan);
        ElementLimit.CheckEstimate(sizes);

        // A mesh donor needs Gmsh only for its fill, which is too late to learn that there is none.
        if (mates.PartOrder.Count > 0)
            context.Gmsh.Describe();
        Dictionary<int, GridPart> grids = GridMeshing.Run(plan, sizes, context);
        Diagnostic[] ofGridMates = [.. GridMates.Check(plan, index => grids[index].Grid.Plan)];
        Dictionary<int, FilledPart> filled =
            mates.PartOrder.Count > 0 ? context.Retries.Run<SizedPart[], Dictionary<int, FilledPart>>(sizes, MeshParts) : [];
        MeshedPart[] parts = [.. sizes.Select((_, index) => grids.GetValueOrDefault(index) ?? (MeshedPart)filled[index])];
        ElementLimit.CheckCount(plan, parts.Sum(part => (long)part.Mesh.Elements.Count));
        return new MeshedModel(parts, [.. mates.Warnings, .. ofGridMates, .. parts.SelectMany(part => part.Diagnostics)], MeshOrigin.Own);
    }

    private Attempt<SizedPart[], Dictionary<int, FilledPart>> MeshParts(SizedPart[] sizes, int attempt)
    {
        context.Begin("Meshing the surface", 0.15, 0.45);
        var skins = new SortedDictionary<int, Skinned>();
        foreach (int part in mates.PartOrder)
        {
            MatePatch[] patches = mates.PatchesFor(part, other => skins[other].Smooth.Surface);
            skins[part] = context.Retries.Run(sizes[part], (sized, number) => MeshSkin(sized, patches, number));
        }
        ElementLimit.CheckSurface(plan, skins.Values.Sum(skin => (long)skin.Smooth.Surface.Count));

        context.Begin("Filling the volume", 0.45, 0.85);
        return Fill(
            [.. sizes.Select((sized, part) => skins.GetValueOrDefault(part)?.Sized ?? sized)],
            skins,
            mayRefine: attempt < FillAttempts
        );
    }

    private Attempt<SizedPart, Skinned> MeshSkin(SizedPart sized, MatePatch[] patches, int attempt)
    {
        Part part = sized.Part;
        using var early = new EarlyDisplacements(part.Zones);
        SmoothSkin smooth = SurfaceStage.Run(sized, mergesSlivers: attempt <= SkinAttemptsWithMerging, patches, early, context);
        var rough = DisplacedSkin.Of(smooth.Surface, part.Zones, context.Cancellation, early);
        DisplacedSkin kept = leavesSmooth ? DisplacedSkin.Of(smooth.Surface, [], context.Cancellation) : rough;

        // Faults that the smooth skin has too are those of its mesh, and not of the roughness.
        List<SurfaceFault> faults = SurfaceFaults.Find(part, smooth.Surface, kept.Moved);
        Heap.Tidy(smooth.Surface.Count);
        List<SurfaceFault> crossings = faults.Count > 0 ? SurfaceFaults.Find(part, smooth.Surface, smooth.Surface) : [];
        if (crossings.Count == 0)
            kept = SurfaceFaults.Repaired(part, kept, faults, sized.Field);
        else if (attempt == SkinAttempts)
            throw SurfaceFaults.SelfCrossing(part, smooth.Surface, crossings[0]);

        Refinement[] wanted = attempt < SkinAttempts ? SkinChecks.Run(sized, rough, crossings) : [];

        // Needles count only on a skin that would be kept, and only if the next one is still merged.
        if (wanted.Length == 0 && attempt < SkinAttemptsWithMerging)
            wanted = [.. NeedleCheck.Run(sized, smooth.Surface)];
        if (wanted.Length == 0)
            return new Skinned(sized, smooth, kept);
        SizedPart refined = wanted.Aggregate(sized, (before, refinement) => refinement.Apply(before));
        return new RetryRequest<SizedPart>(refined, Array.ConvertAll(wanted, refinement => refinement.Reason));
    }

    private Attempt<SizedPart[], Dictionary<int, FilledPart>> Fill(SizedPart[] sizes, SortedDictionary<int, Skinned> skins, bool mayRefine)
    {
        var parts = new Dictionary<int, FilledPart>();
        var reasons = new List<Retry>();
        foreach (int i in skins.Keys)
        {
            Part part = sizes[i].Part;
            FillStage fill = FillAndSurvey(sizes[i], skins[i].Displaced, fillers[i]);
            Triangle[] places = mayRefine ? fill.PlacesToRefine() : [];
            if (places.Length > 0)
            {
                sizes = Array.ConvertAll(sizes, sized => sized.RefinedAt(places));
                reasons.Add(
                    Retry.OfFill(
                        $"{fill.Cause} inverts {Phrase.Count(places.Length, "element")} of {part.Donor.Name}, as at {places[0].Centroid}, so it is refined there."
                    )
                );
            }
            if (reasons.Count == 0)
                parts[i] = new FilledPart(part, sizes[i].Field, skins[i].Smooth, skins[i].Displaced, fill.Finish());
        }
        return reasons.Count == 0 ? parts : new RetryRequest<SizedPart[]>(sizes, reasons);
    }

    /// <summary>The fill leaves a core idle, on which the figures of the rough faces are measured. The skin keeps them for later.</summary>
    private FillStage FillAndSurvey(SizedPart sized, DisplacedSkin skin, AssemblyFiller filler)
    {
        int order = plan.Model.Mesh.Order;
        Zone[] rough = leavesSmooth ? [] : [.. sized.Part.Zones.Where(zone => zone.Field is not null)];
        (FillStage fill, _) = Batches.Both(
            () => new FillStage(sized.Part, skin, sized.Field, order, context, filler),
            () => Array.ConvertAll(rough, zone => skin.OfOrder(order).Surveys[zone].Statistics)
        );
        return fill;
    }

    /// <summary>A skin that has passed its checks, and the sizes that it was made with.</summary>
    private sealed record Skinned(SizedPart Sized, SmoothSkin Smooth, DisplacedSkin Displaced);
}

namespace SchaMeshing;

/// <summary>The stages in their order. Every mesh is made here, alone or as a member of a family.</summary>
internal static class Pipeline
{
    /// <param name="model">It has been checked.</param>
    /// <param name="shared">A smooth mesh to move the nodes of, in place of meshing anew.</param>
    /// <param name="context">Its Gmsh is let go as soon as the parts are meshed.</param>
    /// <param name="halfSpaces">Those that other members have solved for their laws.</param>
    public static (VolumeMesh Mesh, MeshOrigin Origin) Run(
        Model model,
        SharedMesh? shared,
        StageContext context,
        SolvedHalfSpaces? halfSpaces = null
    )
    {
        context.Begin("Laying out the roughness", 0, 0.15);
        if (shared is null && model.NeedsGmsh)
            context.Gmsh.StartWorker();
        ModelPlan plan = PlanStage.Run(model, context, shared?.Plan);

        // What is wrong with the steps is mostly known already, and is better found before a long meshing.
        var smooth = new SmoothModel(plan);
        LoadStage.Check(smooth);
        MeshedModel meshed = shared is null ? Meshing.WithRoughness(plan, context) : shared.Fit(plan, context);
        context.Gmsh.Dismiss();
        Heap.Tidy(meshed.Parts.OfType<FilledPart>().Sum(part => (long)part.Skin.Moved.Count));

        context.Begin("Checking the elements", 0.85, 0.9);
        JoinedMesh joined = MeshBuilder.Join(plan, meshed.Parts);
        Watch.Advance(Effort.Step);
        PositionedMesh positioned = PositionStage.Run(smooth, joined, context.Cancellation);
        Verification verification = VerifyStage.Run(positioned.Mesh, meshed.Parts);
        Watch.Advance(Effort.Step);
        LoadCase loads = LoadStage.Run(smooth, positioned, meshed.Parts, halfSpaces ?? new SolvedHalfSpaces());

        Diagnostic[] diagnostics =
        [
            .. plan.Diagnostics,
            .. meshed.Warnings,
            .. positioned.Diagnostics,
            .. verification.Warnings,
            .. loads.Diagnostics,
        ];
        return (
            new VolumeMesh(model, positioned, verification, loads, diagnostics.AsReadOnly(), [.. context.Retries.History]),
            meshed.Origin
        );
    }
}

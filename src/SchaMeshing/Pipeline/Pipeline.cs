namespace SchaMeshing;

/// <summary>The stages in their order. Every mesh is made here, alone or as a member of a family.</summary>
internal static class Pipeline
{
    /// <param name="model">It has been checked.</param>
    /// <param name="shared">A smooth mesh to move the nodes of, in place of meshing anew.</param>
    /// <param name="context">Its Gmsh is let go as soon as the parts are meshed.</param>
    public static (VolumeMesh Mesh, MeshOrigin Origin) Run(Model model, SharedMesh? shared, StageContext context)
    {
        context.Begin(new Stage("Laying out the roughness", 0));
        ModelPlan plan = PlanStage.Run(model, context, shared?.Plan);

        // What is wrong with the steps is mostly known already, and is better found before a long meshing.
        var smooth = new SmoothModel(plan);
        LoadStage.Check(smooth);
        MeshedModel meshed = shared is null ? Meshing.WithRoughness(plan, context) : shared.Fit(plan, context);
        context.Gmsh.Dispose();

        context.Begin(new Stage("Checking the elements", 0.85));
        JoinedMesh joined = MeshBuilder.Join(plan, meshed.Parts);
        PositionedMesh positioned = PositionStage.Run(smooth, joined, context.Cancellation);
        Verification verification = VerifyStage.Run(positioned.Mesh, meshed.Parts);
        LoadCase loads = LoadStage.Run(smooth, positioned, meshed.Parts);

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

    /// <summary>Only what needs no mesh: the stages up to the sizes, which tell how large it would be, and the check of the steps.</summary>
    public static (double Elements, IReadOnlyList<Diagnostic> Diagnostics) Estimate(Model model, CancellationToken cancellation)
    {
        using var context = new StageContext(model.Mesh.Timeout, null, cancellation);
        ModelPlan plan = PlanStage.Run(model, context);
        return (
            SizedPart.AllOf(plan).Sum(part => part.EstimatedElements),
            [.. plan.Diagnostics, .. LoadStage.Check(new SmoothModel(plan))]
        );
    }
}

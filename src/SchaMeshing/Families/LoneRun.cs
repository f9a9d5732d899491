namespace SchaMeshing;

/// <summary>One run of a job without a sweep. It has no table, keeps its mesh, and throws what a family would record.</summary>
internal sealed class LoneRun(
    Member member,
    FamilyFolder folder,
    TableFile table,
    FamilyView view,
    FamilySolver solving,
    RunOptions options,
    CancellationToken cancellation
)
{
    public required Diagnostic[] SweepDiagnostics { get; init; }

    public JobResult Build(MemberBuilder builder, IProgress<Stage>? progress)
    {
        OutputFiles.CheckFolder(member.Output!.Directory);
        if (!options.Force)
            view.RefuseEditsInTheWay();
        (MemberResult built, VolumeMesh mesh) = builder.BuildLone(member, () => table.StoreClaim(cancellation), progress);
        if (options.Solve)
            solving.SolveLone(member, built.Nodes);
        return Conclude(built, mesh);
    }

    public JobResult ReadResults()
    {
        solving.ReadLone(member);
        return Conclude(member.Result(MemberStatus.Done) with { Files = [.. folder.Files(member).Where(File.Exists)] }, mesh: null);
    }

    /// <summary>Without a mesh, its results were only read, and its deck may have come without a record.</summary>
    private JobResult Conclude(MemberResult built, VolumeMesh? mesh)
    {
        // Records of version 1 tell whose the table is, so it goes before them.
        string[] pruned = options.Prune ? [.. table.PruneFormer(cancellation), .. view.Prune()] : [];
        MemberResult found = view.Rows(Scrutiny.ForListing)[0];
        MemberFiles files = folder.FilesOf(member, cancellation);
        MemberResult row = built with
        {
            Status = mesh is null && !found.IsFinished ? built.Status : found.Status,
            Warnings = mesh is null ? found.Warnings : built.Warnings,
            Caveats = found.Caveats,
            ChangedFiles = [.. found.ChangedFiles.Union(files.EditedResults)],
            StaleFiles = found.StaleFiles,
            Solution = files.Solution,
            IsNewlySolved = solving.HasWorkedOn(built.Name),
        };

        bool asksForResults = options.Solve || mesh is null;
        StaleFile[] stale = [.. view.FindStale(), .. table.FindFormer()];
        IEnumerable<StoredDiagnostic> ofSolution = asksForResults && row.Solution is not null ? files.Record.Solution!.Diagnostics : [];
        return new JobResult([row], null, mesh)
        {
            AsksForResults = asksForResults,
            Unit = member.Unit,
            ReadContactMaps = () => solving.MapsOfLone(member),
            StaleFiles = Array.ConvertAll(stale, file => file.Path),
            PrunedFiles = pruned,
            Diagnostics =
            [
                .. SweepDiagnostics,
                .. FolderWarnings.OfRun(table, folder, [row], stale),
                .. ofSolution.Select(said => said.Restored()),
            ],
        };
    }
}

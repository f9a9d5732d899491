namespace SchaMeshing;

/// <summary>One run of a job: finds which members are due, has them built, and keeps the table.</summary>
internal sealed class Family
{
    private const int MostWorkers = 4096;

    private readonly Job job;
    private readonly RunOptions options;
    private readonly FamilyFolder folder;
    private readonly TableFile table;

    public Family(Job job, RunOptions options)
    {
        Require.Between(options.Jobs, 1, MostWorkers, Option.Jobs);
        Require.Between(options.Shard.Index, 1, options.Shard.Count, $"The index of {Option.Shard}");
        this.job = job;
        this.options = options;
        folder = new FamilyFolder(job, options.Force);
        table = new TableFile(job, folder.State, options.Force);
        Dictionary<string, MemberRecord> stored = folder.State.ReadAll().ToDictionary(record => record.Member);
        Members = Member.AllOf(job, options.MaxMembers, [.. stored.Values]);
        OutputFiles.Check(Members.SelectMany(folder.Files).Append(table.Location), job.InputPaths);
        foreach (Member member in Members)
            folder.CheckKinds(member, stored.GetValueOrDefault(member.Name));
    }

    public Member[] Members { get; }

    public bool IsLone => Members is [{ Name: "" }];

    /// <summary>What is said of the job's sweep, whatever is done with it.</summary>
    public Diagnostic[] SweepDiagnostics => [.. job.Diagnostics, .. Member.WarnOfSharedLabels(Members)];

    /// <summary>The same, and what writing the table gave cause to say.</summary>
    public Diagnostic[] OpeningDiagnostics => [.. SweepDiagnostics, .. table.Diagnostics];

    public JobEstimate Check(CancellationToken cancellation, IProgress<Stage>? progress = null)
    {
        folder.CheckSurroundings(cancellation);
        JobEstimate estimate = WorkEstimate.Of(Members, options, progress, cancellation);
        if (!options.Force)
            View(cancellation).RefuseEditsInTheWay();
        return estimate with { Warnings = [.. SweepDiagnostics.Messages(Severity.Warning, options.FrontEnd), .. estimate.Warnings] };
    }

    public JobResult Run(IProgress<Stage>? progress, CancellationToken cancellation)
    {
        var builder = new MemberBuilder(folder, options, cancellation);
        FamilyView view = View(cancellation);
        if (IsLone)
            return view.Own.Length > 0 ? RunLone(view, builder, progress, cancellation) : new JobResult([], null, null);

        MemberStanding[] found = view.Survey(Scrutiny.ForBuilding);
        Member[] due = [.. view.Own.Where((_, i) => options.Force || found[i].IsDue)];
        var queue = new MemberQueue(due, builder, progress, cancellation);
        if (due.Length > 0)
            Build(view, queue, due, cancellation);
        return Conclude(view, Scrutiny.ForBuilding, isBuilt: name => queue.Built.GetValueOrDefault(name)?.Built == true);
    }

    /// <summary>Writes the table from what the folder holds. This needs no Gmsh.</summary>
    public JobResult Gather(CancellationToken cancellation = default)
    {
        // The files are read before the table's lock is taken, which other runs may wait for.
        FamilyView view = View(cancellation);
        view.Survey(Scrutiny.ForListing);
        return Conclude(view, Scrutiny.ForListing, isBuilt: _ => false);
    }

    /// <summary>Makes the table true before members are built elsewhere.</summary>
    public void WriteTable(CancellationToken cancellation) => table.Write(() => View(cancellation).Rows(Scrutiny.ForListing));

    private FamilyView View(CancellationToken cancellation) => new(folder, Members, options.Shard, cancellation);

    private JobResult RunLone(FamilyView view, MemberBuilder builder, IProgress<Stage>? progress, CancellationToken cancellation)
    {
        OutputFiles.CheckFolder(job.Output.Directory);
        if (!options.Force)
            view.RefuseEditsInTheWay();
        (MemberResult built, VolumeMesh mesh) = builder.BuildLone(Members[0], () => table.StoreClaim(cancellation), progress);

        // Records of version 1 tell whose the table is, so it goes before them.
        string[] pruned = options.Prune ? [.. table.PruneFormer(cancellation), .. view.Prune()] : [];
        MemberResult found = view.Rows(Scrutiny.ForListing)[0];
        MemberResult row = built with { Status = found.Status, ChangedFiles = found.ChangedFiles, StaleFiles = found.StaleFiles };
        return Result([row], null, mesh, [.. view.FindStale(), .. table.FindFormer()], pruned);
    }

    /// <summary>The table is written before any file is touched, and again as members are finished.</summary>
    private void Build(FamilyView view, MemberQueue queue, Member[] due, CancellationToken cancellation)
    {
        HashSet<string> dueNames = [.. due.Select(member => member.Name)];
        MemberResult Shown(Member member, MemberResult row)
        {
            bool isWaiting = dueNames.Contains(member.Name) && !queue.Built.ContainsKey(member.Name);
            bool mayChange = row.Status != MemberStatus.Done || row.FallBack is not null;
            return isWaiting && mayChange ? member.Result(MemberStatus.Pending) : row;
        }

        var refresh = new Throttle(() => table.Write(() => [.. Members.Zip(view.Rows(Scrutiny.ForBuilding), Shown)]));
        refresh.Run();
        try
        {
            folder.CheckSurroundings(cancellation);
            queue.Run(options.Jobs ?? WorkEstimate.AffordableWorkers(due, options, cancellation), refresh.Run);
        }
        catch (Exception error) when (error is OperationCanceledException or SchaMeshingException)
        {
            WriteLastTable();
            throw;
        }
    }

    /// <summary>After a run that was stopped.</summary>
    private void WriteLastTable()
    {
        try
        {
            table.Write(() => View(CancellationToken.None).Rows(Scrutiny.ForBuilding));
        }
        catch (SchaMeshingException)
        {
            // The table before is still true, and the fault that stopped the run is the one to tell.
        }
    }

    /// <summary>Writes the table, prunes if asked to, and gives the rows of the run's own members.</summary>
    private JobResult Conclude(FamilyView view, Scrutiny scrutiny, Func<string, bool> isBuilt)
    {
        MemberResult[] rows = table.Write(() => view.Rows(scrutiny));
        string[] pruned = options.Prune ? view.Prune() : [];
        if (pruned.Length > 0)
            rows = table.Write(() => view.Rows(scrutiny));
        MemberResult[] own = [.. rows.Where(view.Owns).Select(row => row with { Built = isBuilt(row.Name) })];
        return Result(own, table.Location, null, view.FindStale(), pruned);
    }

    private JobResult Result(MemberResult[] rows, string? tablePath, VolumeMesh? mesh, StaleFile[] stale, string[] pruned) =>
        new(rows, tablePath, mesh)
        {
            StaleFiles = Array.ConvertAll(stale, file => file.Path),
            PrunedFiles = pruned,
            Diagnostics =
            [
                .. OpeningDiagnostics,
                .. folder.Diagnostics,
                .. FolderWarnings.OfChanged(rows),
                .. FolderWarnings.OfStale(stale),
            ],
        };
}

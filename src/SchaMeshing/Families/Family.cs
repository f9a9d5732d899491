namespace SchaMeshing;

/// <summary>One run of a job: finds which members are due, has them built and solved, and keeps the table.</summary>
internal sealed class Family
{
    private const int MostWorkers = 4096;

    /// <summary>Of the progress of a run that solves too.</summary>
    private const double ShareOfBuilding = 0.1;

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
        CheckSolvable();
        folder.CheckSurroundings(Members, cancellation);
        JobEstimate estimate = WorkEstimate.Of(Members, options, progress, cancellation);
        if (!options.Force)
            View(cancellation).RefuseEditsInTheWay();
        return estimate with { Warnings = [.. SweepDiagnostics.Messages(Severity.Warning, options.FrontEnd), .. estimate.Warnings] };
    }

    /// <summary>Refuses, before any work, to solve what cannot be solved. The solver itself may be on other machines.</summary>
    public void CheckSolvable()
    {
        if (options.Solve)
            Array.ForEach(Members, MemberSolver.CheckSolvable);
    }

    public JobResult Run(IProgress<Stage>? progress, CancellationToken cancellation)
    {
        CheckSolvable();
        if (options.Solve)
            CalculixProgram.Require();
        var builder = new MemberBuilder(folder, options, cancellation);
        IProgress<Stage>? ofBuilding = options.Solve ? new PartOfProgress(progress, 0, ShareOfBuilding) : progress;
        var solving = new FamilySolver(folder, options, new PartOfProgress(progress, ShareOfBuilding, 1), cancellation);
        FamilyView view = View(cancellation);
        if (IsLone)
            return view.Own.Length > 0 ? Lone(view, solving, cancellation).Build(builder, ofBuilding) : new JobResult([], null, null);

        MemberStanding[] found = view.Survey(Scrutiny.ForBuilding);
        Member[] due = [.. view.Own.Where((_, i) => options.Force || found[i].IsDue)];
        var building = new FamilyBuilder(due, builder, ofBuilding, cancellation);
        if (due.Length > 0)
            Build(view, building, due, cancellation);
        if (options.Solve)
            KeepingTable(() => view.Rows(Scrutiny.ForBuilding), refresh => solving.SolveAll(view, refresh));

        MemberResult WithWork(MemberResult row) =>
            row with
            {
                Built = building.Finished.GetValueOrDefault(row.Name)?.Built == true,
                IsNewlySolved = solving.HasWorkedOn(row.Name),
            };
        return Conclude(view, Scrutiny.ForBuilding, WithWork, options.Solve);
    }

    /// <summary>Reads the results that lie beside the decks. This needs neither Gmsh nor the solver.</summary>
    public JobResult ReadResults(IProgress<Stage>? progress, CancellationToken cancellation)
    {
        Array.ForEach(Members, MemberSolver.CheckSolvable);
        var solving = new FamilySolver(folder, options, progress, cancellation);
        FamilyView view = View(cancellation);
        if (!Directory.Exists(job.Output.Directory))
            throw new InputException(
                DiagnosticCode.FileMissing,
                $"{job.Output.Directory} does not exist. Run the job first, and solve its decks there."
            );
        if (IsLone)
            return Lone(view, solving, cancellation).ReadResults();

        KeepingTable(() => view.Rows(Scrutiny.ForListing), refresh => solving.ReadAll(view, refresh));
        return Conclude(view, Scrutiny.ForListing, row => row with { IsNewlySolved = solving.HasWorkedOn(row.Name) }, asksForResults: true);
    }

    /// <summary>Writes the table from what the folder holds. This needs no Gmsh.</summary>
    public JobResult Gather(CancellationToken cancellation = default)
    {
        // The files are read before the table's lock is taken, which other runs may wait for.
        FamilyView view = View(cancellation);
        view.Survey(Scrutiny.ForListing);
        return Conclude(view, Scrutiny.ForListing, withWork: row => row, options.Solve);
    }

    /// <summary>Makes the table true before members are built elsewhere.</summary>
    public void WriteTable(CancellationToken cancellation) => table.Write(() => View(cancellation).Rows(Scrutiny.ForListing));

    private FamilyView View(CancellationToken cancellation) => new(folder, Members, options.Shard, cancellation);

    private LoneRun Lone(FamilyView view, FamilySolver solving, CancellationToken cancellation) =>
        new(Members[0], folder, table, view, solving, options, cancellation) { SweepDiagnostics = SweepDiagnostics };

    /// <summary>The table is written before any file is touched, and again as members are finished.</summary>
    private void Build(FamilyView view, FamilyBuilder building, Member[] due, CancellationToken cancellation)
    {
        HashSet<string> dueNames = [.. due.Select(member => member.Name)];
        MemberResult Shown(Member member, MemberResult row)
        {
            bool isWaiting = dueNames.Contains(member.Name) && !building.Finished.ContainsKey(member.Name);
            bool mayChange = row.Status != MemberStatus.Done || row.FallBack is not null;
            return isWaiting && mayChange ? member.Result(MemberStatus.Pending) : row;
        }

        KeepingTable(
            () => [.. Members.Zip(view.Rows(Scrutiny.ForBuilding), Shown)],
            refresh =>
            {
                folder.CheckSurroundings(due, cancellation);
                building.BuildAll(() => options.Jobs ?? WorkEstimate.AffordableWorkers(due, options, cancellation), refresh);
            }
        );
    }

    /// <summary>Writes the table before some work, whenever that asks for it, and once more if it is stopped.</summary>
    private void KeepingTable(Func<MemberResult[]> rows, Action<Action> work)
    {
        var refresh = new Throttle(() => table.Write(rows));
        refresh.Run();
        try
        {
            work(refresh.Run);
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
    private JobResult Conclude(FamilyView view, Scrutiny scrutiny, Func<MemberResult, MemberResult> withWork, bool asksForResults)
    {
        MemberResult[] rows = table.Write(() => view.Rows(scrutiny));
        string[] pruned = options.Prune ? view.Prune() : [];
        if (pruned.Length > 0)
            rows = table.Write(() => view.Rows(scrutiny));
        MemberResult[] own = [.. rows.Where(view.Owns).Select(withWork)];
        StaleFile[] stale = view.FindStale();
        return new JobResult(own, table.Location, null)
        {
            AsksForResults = asksForResults,
            Unit = Member.CommonUnit(Members),
            StaleFiles = Array.ConvertAll(stale, file => file.Path),
            PrunedFiles = pruned,
            Diagnostics = [.. SweepDiagnostics, .. FolderWarnings.OfRun(table, folder, own, stale)],
        };
    }
}

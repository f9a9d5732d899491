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
        Members = Member.AllOf(job, options.MaxMembers, folder.State.ReadAll());
        OutputFiles.Check(Members.SelectMany(folder.Files).Append(table.Location), job.InputPaths);
    }

    public Member[] Members { get; }

    public bool IsLone => Members is [{ Name: "" }];

    /// <summary>What is said of the job's sweep, whatever is done with it.</summary>
    public Diagnostic[] SweepDiagnostics => [.. job.Diagnostics, .. Member.WarnOfSharedLabels(Members)];

    /// <summary>The same, and what writing the table gave cause to say.</summary>
    public Diagnostic[] OpeningDiagnostics => [.. SweepDiagnostics, .. table.Diagnostics];

    public JobEstimate Check(CancellationToken cancellation)
    {
        JobEstimate estimate = WorkEstimate.Of(Members, options.FrontEnd, cancellation);
        RefuseEditsInTheWay(Members, cancellation);
        return estimate with { Warnings = [.. SweepDiagnostics.Messages(Severity.Warning, options.FrontEnd), .. estimate.Warnings] };
    }

    public JobResult Run(IProgress<Stage>? progress, CancellationToken cancellation)
    {
        var builder = new MemberBuilder(folder, options, cancellation);
        Member[] own = [.. Members.Where((_, i) => i % options.Shard.Count == options.Shard.Index - 1)];
        if (IsLone)
            return own.Length > 0 ? RunLone(builder, progress, cancellation) : new JobResult([], null, null);

        MemberStanding[] found = Survey(own, _ => Scrutiny.ForBuilding, cancellation);
        Member[] due = [.. own.Where((_, i) => options.Force || found[i].IsDue)];
        var queue = new MemberQueue(due, builder, progress, cancellation);
        if (due.Length > 0)
            Build(queue, own, due, cancellation);

        MemberResult WithBuilt(MemberResult row) => row with { Built = queue.Built.GetValueOrDefault(row.Name)?.Built ?? false };
        return Conclude(own, Scrutiny.ForBuilding, WithBuilt, cancellation);
    }

    /// <summary>Writes the table from what the folder holds. This needs no Gmsh.</summary>
    public JobResult Gather(CancellationToken cancellation = default) => Conclude(Members, Scrutiny.ForListing, row => row, cancellation);

    /// <summary>Makes the table true before members are built elsewhere.</summary>
    public void WriteTable(CancellationToken cancellation) => table.Write(() => Rows(Members, Scrutiny.ForListing, cancellation));

    private static MemberResult RowOf(MemberStanding standing) =>
        standing.Result with
        {
            StaleFiles = Array.ConvertAll(standing.Stale, file => file.Path),
        };

    private JobResult RunLone(MemberBuilder builder, IProgress<Stage>? progress, CancellationToken cancellation)
    {
        RefuseEditsInTheWay(Members, cancellation);
        (MemberResult built, VolumeMesh mesh) = builder.BuildLone(Members[0], () => table.StoreClaim(cancellation), progress);

        // Records of version 1 tell whose the table is, so it goes before them.
        string[] pruned = options.Prune ? [.. table.PruneFormer(cancellation), .. Prune(Members, cancellation)] : [];
        MemberResult found = RowOf(folder.Find(Members[0], Scrutiny.ForListing, cancellation));
        MemberResult row = built with { Status = found.Status, ChangedFiles = found.ChangedFiles, StaleFiles = found.StaleFiles };
        return Result([row], null, mesh, [.. FindStale(Members, cancellation), .. table.FindFormer()], pruned);
    }

    /// <summary>The table is written before any file is touched, and again as members are finished.</summary>
    private void Build(MemberQueue queue, Member[] own, Member[] due, CancellationToken cancellation)
    {
        HashSet<string> unfinished = [.. due.Select(member => member.Name)];
        MemberResult Shown(Member member, MemberResult row)
        {
            bool isWaiting = unfinished.Contains(member.Name) && !queue.Built.ContainsKey(member.Name);
            bool mayChange = row.Status != MemberStatus.Done || row.FallBack is not null;
            return isWaiting && mayChange ? member.Result(MemberStatus.Pending) : row;
        }
        MemberResult[] RowsNow() => [.. Members.Zip(Rows(own, Scrutiny.ForBuilding, cancellation), Shown)];

        var refresh = new Throttle(() => table.Write(RowsNow));
        refresh.Run();
        try
        {
            folder.CheckSurroundings(cancellation);
            queue.Run(options.Jobs ?? WorkEstimate.AffordableWorkers(due, cancellation), refresh.Run);
        }
        catch (Exception error) when (error is OperationCanceledException or SchaMeshingException)
        {
            WriteLastTable(own);
            throw;
        }
    }

    /// <summary>After a run that was stopped. If this fails too, the table is still true, and the first fault is the one to tell.</summary>
    private void WriteLastTable(Member[] own)
    {
        try
        {
            table.Write(() => Rows(own, Scrutiny.ForBuilding, CancellationToken.None));
        }
        catch (SchaMeshingException) { }
    }

    /// <summary>Prunes if asked to, writes the table, and gives the rows of some members.</summary>
    private JobResult Conclude(Member[] own, Scrutiny scrutiny, Func<MemberResult, MemberResult> amend, CancellationToken cancellation)
    {
        // The files are read before the lock is taken, which other runs may wait for.
        Survey(own, _ => scrutiny, cancellation);
        if (options.Prune)
            table.Write(() => Rows(own, scrutiny, cancellation));
        string[] pruned = options.Prune ? Prune(own, cancellation) : [];
        MemberResult[] rows = table.Write(() => Rows(own, scrutiny, cancellation));

        HashSet<string> names = [.. own.Select(member => member.Name)];
        return Result(
            [.. rows.Where(row => names.Contains(row.Name)).Select(amend)],
            table.Location,
            null,
            FindStale(own, cancellation),
            pruned
        );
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

    /// <summary>The row of every member, with a close look at this run's own.</summary>
    private MemberResult[] Rows(Member[] own, Scrutiny scrutiny, CancellationToken cancellation)
    {
        HashSet<string> names = [.. own.Select(member => member.Name)];
        return Array.ConvertAll(Survey(Members, member => names.Contains(member.Name) ? scrutiny : Scrutiny.Glance, cancellation), RowOf);
    }

    private MemberStanding[] Survey(Member[] members, Func<Member, Scrutiny> scrutiny, CancellationToken cancellation) =>
        Batches.Map(members.Length, i => folder.Find(members[i], scrutiny(members[i]), cancellation), batch: 1, cancellation);

    private void RefuseEditsInTheWay(Member[] members, CancellationToken cancellation)
    {
        // Gmsh is asked for its version only where that decides.
        IEnumerable<MemberStanding> edited = members
            .Where(member => !options.Force && folder.Find(member, Scrutiny.ForListing, cancellation).Result.ChangedFiles.Count > 0)
            .Select(member => folder.Find(member, Scrutiny.ForBuilding, cancellation));
        if (edited.FirstOrDefault(standing => standing.InTheWay.Length > 0) is { } blocked)
            throw FileReplacement.Refusal(blocked.InTheWay);
    }

    /// <summary>The members that have a record, and that the job no longer has. Of shards, the first looks after them.</summary>
    private string[] FormerMembers() =>
        options.Shard.Index > 1
            ? []
            : [.. folder.State.ReadAll().Select(record => record.Member).Except(Members.Select(member => member.Name))];

    private StaleFile[] FindStale(Member[] own, CancellationToken cancellation) =>
        [
            .. Survey(own, _ => Scrutiny.ForListing, cancellation).SelectMany(standing => standing.Stale),
            .. FormerMembers().SelectMany(name => folder.FindFormer(name, cancellation)),
        ];

    private string[] Prune(Member[] own, CancellationToken cancellation)
    {
        IEnumerable<Member> cluttered = own.Where(member => folder.Find(member, Scrutiny.ForListing, cancellation).Stale.Length > 0);
        return
        [
            .. cluttered.SelectMany(member => folder.Prune(member.Name, member, cancellation)),
            .. FormerMembers().SelectMany(name => folder.Prune(name, null, cancellation)),
        ];
    }
}

namespace SchaMeshing;

/// <summary>One run of a job: finds which members are due, has them built, and keeps the table.</summary>
internal sealed class Family
{
    private const int MostWorkers = 4096;

    private readonly RunOptions options;
    private readonly FamilyFolder folder;

    public Family(Job job, RunOptions options)
    {
        Require.Between(options.Jobs, 1, MostWorkers, Option.Jobs);
        Require.Between(options.Shard.Index, 1, options.Shard.Count, $"The index of {Option.Shard}");
        this.options = options;
        folder = new FamilyFolder(job);
        Members = Member.AllOf(job, options.MaxMembers);
        OutputFiles.Check(Members.SelectMany(folder.Files).Append(folder.Table), job.InputPaths);
    }

    public Member[] Members { get; }

    public bool IsLone => Members is [{ Name: "" }];

    public JobEstimate Check(CancellationToken cancellation, IProgress<Stage>? progress = null) =>
        WorkEstimate.Of(Members, options, progress, cancellation);

    public JobResult Run(IProgress<Stage>? progress, CancellationToken cancellation)
    {
        var builder = new MemberBuilder(folder, options, cancellation);
        Member[] own = [.. Members.Where((_, i) => i % options.Shard.Count == options.Shard.Index - 1)];
        if (IsLone)
            return own.Length > 0 ? builder.BuildLone(own[0], progress) : new JobResult([], null, null);

        Member[] due = Array.FindAll(own, member => options.Force || folder.Find(member).Status != MemberStatus.Done);
        var queue = new MemberQueue(due, builder, progress, cancellation);
        try
        {
            if (due.Length > 0)
                queue.Run(options.Jobs ?? WorkEstimate.AffordableWorkers(due, options, cancellation));
        }
        finally
        {
            // A run that is stopped before it has done anything leaves the table as it was.
            if (queue.Built.Count > 0 || !cancellation.IsCancellationRequested)
                Gather();
        }
        return new JobResult(
            [.. own.Select(member => queue.Built.GetValueOrDefault(member.Name) ?? folder.Find(member))],
            folder.Table,
            null
        );
    }

    /// <summary>Writes the table from what the folder holds.</summary>
    public JobResult Gather()
    {
        MemberResult[] rows = Array.ConvertAll(Members, folder.Find);
        OutputFiles.Write(folder.Table, stream => FamilyTable.Write(stream, rows));
        return new JobResult(rows, folder.Table, null);
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Runs the members of a job on worker threads, each with a Gmsh of its own.</summary>
internal sealed class Family
{
    private const long BaseBytes = 250 << 20,
        BytesPerElement = 1800;
    private const int GroupsChecked = 20;
    private readonly RunOptions options;
    private readonly FamilyFolder folder;

    public Family(Job job, RunOptions options)
    {
        Require.Between(options.Jobs, 1, 4096, "--jobs");
        Require.Between(options.Shard.Index, 1, options.Shard.Count, "The I of --shard I/N");
        (this.options, folder) = (options, new FamilyFolder(job));
        Members = Member.All(job, options.MaxMembers);
        OutputFiles.Check(Members.SelectMany(folder.Files).Append(folder.Table), job.Inputs);
    }

    public Member[] Members { get; }

    public bool IsLone => Members is [{ Name: "" }];

    public JobEstimate Check(CancellationToken cancellation)
    {
        if (Members.FirstOrDefault(member => member.Fault is not null) is { } faulty)
            throw new InputException($"{faulty.Name}: {faulty.Fault!.Message}");
        (double elements, List<string> warnings) = (0, []);
        foreach (
            Member member in Members.DistinctBy(member => Provenance.Describe(SharedMesh.ForSizing(member.Model!))).Take(GroupsChecked)
        )
        {
            using var gmsh = new GmshSession(member.Model!.Mesh.Timeout, cancellation);
            elements = Math.Max(elements, Job.Explained(member.Variant.Values, () =>
                {
                    var plan = new ModelPlan(member.Model, gmsh, cancellation);
                    double count = new Pipeline(plan).EstimatedElements;
                    warnings.AddRange(plan.Warnings);
                    return count;
                }));
        }
        return new JobEstimate(Members.Length, (long)elements, BaseBytes + (long)(BytesPerElement * elements), [.. warnings.Distinct()]);
    }

    public JobResult Run(IProgress<Stage>? progress, CancellationToken cancellation)
    {
        if (IsLone)
            return options.Shard.Index == 1 ? RunLone(Members[0], progress, cancellation) : new JobResult([], null, null);
        Member[] own = [.. Members.Where((_, i) => i % options.Shard.Count == options.Shard.Index - 1)];
        Member[] due =
        [
            .. own.Where(member => options.Force || folder.Find(member).Status != MemberStatus.Done)
                .GroupBy(member => member.Group)
                .SelectMany(group => group),
        ];
        var built = new ConcurrentDictionary<Member, MemberResult>();
        try
        {
            if (due.Length > 0)
                Work(due, built, progress, cancellation);
        }
        finally
        {
            if (!built.IsEmpty || !cancellation.IsCancellationRequested)
                Gather();
        }
        return new JobResult([.. own.Select(member => built.GetValueOrDefault(member) ?? folder.Find(member))], folder.Table, null);
    }

    /// <summary>Writes the table from what the folder holds.</summary>
    public JobResult Gather()
    {
        MemberResult[] rows = Array.ConvertAll(Members, folder.Find);
        OutputFiles.Write(folder.Table, stream => FamilyTable.Write(stream, rows));
        return new JobResult(rows, folder.Table, null);
    }

    private JobResult RunLone(Member member, IProgress<Stage>? progress, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        VolumeMesh mesh = WithinTime(
            token => Job.Explained(member.Variant.Values, () => Mesher.Mesh(member.Model!, progress, token)),
            cancellation
        );
        progress?.Report(new("Writing", 0.9));
        return new JobResult([Save(member, mesh, MeshOrigin.Own, clock, cancellation)], null, mesh);
    }

    private T WithinTime<T>(Func<CancellationToken, T> work, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (options.Timeout is { TotalDays: < 40 } timeout)
            limit.CancelAfter(timeout);
        try
        {
            return work(limit.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new SchaMeshingException(
                $"It took over {options.Timeout!.Value.TotalSeconds} s, and was stopped. Raise --timeout if the mesh is just large."
            );
        }
    }

    private MemberResult Save(Member member, VolumeMesh mesh, MeshOrigin origin, Stopwatch clock, CancellationToken cancellation)
    {
        mesh.Save(folder.Files(member), member.Output!.Options, cancellation);
        return member.Result(MemberStatus.Done) with
        {
            Built = true,
            Files = folder.Files(member),
            Mesh = origin,
            Nodes = mesh.Nodes.Count,
            Elements = mesh.ElementCount,
            Quality = mesh.Quality,
            Faces = mesh
                .Faces.Where(face => face.Wavelengths is not null)
                .ToDictionary(face => face.Name, face => new FaceRoughness(face.Sq, face.Sdq, face.Deviation)),
            Contacts = mesh.Contacts,
            Seconds = Math.Round(clock.Elapsed.TotalSeconds, 3),
            Warnings = mesh.Warnings,
        };
    }

    private void Work(
        Member[] due,
        ConcurrentDictionary<Member, MemberResult> built,
        IProgress<Stage>? progress,
        CancellationToken cancellation
    )
    {
        // A shared mesh is made by the first worker that needs it, and let go after the last.
        var shared = new ConcurrentDictionary<Kin, Lazy<SharedMesh?>>();
        var left = new ConcurrentDictionary<Kin, int>(due.Select(member => member.Group).OfType<Kin>().CountBy(group => group));
        var (queue, clock) = (new ConcurrentQueue<Member>(due), Stopwatch.StartNew());
        progress?.Report(new(Phrase.Of($"0 of {due.Length} members"), 0));
        void Worker()
        {
            while (!cancellation.IsCancellationRequested && queue.TryDequeue(out Member? member))
            {
                Func<SharedMesh?> common = () =>
                    member.Group is { } kin
                        ? shared.GetOrAdd(kin, _ => new(() => SharedMesh.TryMake(kin.Sizers, cancellation))).Value
                        : null;
                built[member] = Build(member, common, cancellation);
                if (member.Group is { } group && left.AddOrUpdate(group, 0, (_, count) => count - 1) == 0)
                    shared.TryRemove(group, out _);
                lock (queue)
                {
                    double share = built.Count / (double)due.Length;
                    progress?.Report(
                        new(
                            Phrase.Of(
                                $"{built.Count} of {due.Length} members, about {clock.Elapsed.TotalSeconds * (1 - share) / share:F0} s left"
                            ),
                            share
                        )
                    );
                }
            }
        }

        int workers = Math.Min(due.Length, options.Jobs ?? Affordable(due, cancellation));
        Task.WhenAll(
                Enumerable
                    .Range(0, workers)
                    .Select(_ =>
                        Task.Factory.StartNew(Worker, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                    )
            )
            .GetAwaiter()
            .GetResult();
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>As many workers as there are cores, or as the memory holds members like the first.</summary>
    private static int Affordable(Member[] due, CancellationToken cancellation)
    {
        if (
            due.Length == 1
            || Environment.ProcessorCount == 1
            || due.FirstOrDefault(member => member.Model is not null) is not { Model: { } model } first
        )
            return 1;
        try
        {
            using var gmsh = new GmshSession(model.Mesh.Timeout, cancellation);
            double elements = new Pipeline(new ModelPlan(first.Group?.Sizers[0] ?? model, gmsh, cancellation)).EstimatedElements;
            return (int)
                Math.Clamp(
                    0.7 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / (BaseBytes + BytesPerElement * elements),
                    1,
                    Environment.ProcessorCount
                );
        }
        catch (SchaMeshingException)
        {
            // That member will fail again, and be reported, in its turn.
            return 1;
        }
    }

    private MemberResult Build(Member member, Func<SharedMesh?> common, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        MemberResult Failure(Exception error) =>
            member.Result(MemberStatus.Failed) with
            {
                Built = true,
                Error = error.Message,
                Seconds = Math.Round(clock.Elapsed.TotalSeconds, 3),
            };
        try
        {
            return folder.Building(
                member,
                options.Force,
                () =>
                {
                    try
                    {
                        SharedMesh? shared = member.Fault is null ? common() : throw member.Fault;
                        clock.Restart();
                        return WithinTime(
                            token =>
                            {
                                (VolumeMesh mesh, MeshOrigin origin) = Job.Explained(member.Variant.Values, () =>
                                    shared?.Fit(member.Model!, token) ?? (Mesher.Mesh(member.Model!, null, token), MeshOrigin.Own)
                                );
                                return Save(member, mesh, origin, clock, token);
                            },
                            cancellation
                        );
                    }
                    catch (Exception error) when (error is not OperationCanceledException)
                    {
                        return Failure(error);
                    }
                },
                cancellation
            );
        }
        catch (Exception error) when (error is SchaMeshingException or IOException or UnauthorizedAccessException)
        {
            return Failure(error);
        }
    }
}

using System.Diagnostics;

namespace SchaMeshing;

/// <summary>Meshes one member and writes its files, within the time that it may take. For any thread.</summary>
internal sealed class MemberBuilder(FamilyFolder folder, RunOptions options, CancellationToken cancellation)
{
    public TimeLimit TimeLimit => options.TimeLimit;

    /// <summary>For a job without a sweep, whose failure is the caller's.</summary>
    public JobResult BuildLone(Member member, IProgress<Stage>? progress)
    {
        var clock = Stopwatch.StartNew();
        return WithinTime(member, token =>
        {
            (VolumeMesh mesh, MeshOrigin origin) = Mesh(member, SharedStart.None, progress, token);
            return new JobResult([Save(member, mesh, origin, clock, progress, token)], null, mesh);
        });
    }

    /// <summary>For a member of a family, whose failure is its result.</summary>
    public MemberResult Build(Member member, SharedMeshes sharedMeshes, FamilyProgress progress)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            return folder.Building(member, options.Force, () => TryBuild(member, sharedMeshes, progress, clock), cancellation);
        }
        catch (Exception error) when (error is SchaMeshingException or IOException or UnauthorizedAccessException)
        {
            return Failure(member, error, clock);
        }
    }

    private static double SecondsOn(Stopwatch clock) => Math.Round(clock.Elapsed.TotalSeconds, 3);

    private static (VolumeMesh, MeshOrigin) Mesh(Member member, SharedStart start, IProgress<Stage>? progress, CancellationToken token)
    {
        using var context = new StageContext(member.Model!.Mesh.Timeout, progress, token);
        context.Retries.Record(start.Retries);
        JobNode? file = member.Variant.Values;
        (VolumeMesh mesh, MeshOrigin origin) = JobErrors.Explain(file, () => Pipeline.Run(member.Model, start.Mesh, context));
        return (file is null ? mesh : mesh.InJobFileWords(), origin);
    }

    private MemberResult TryBuild(Member member, SharedMeshes sharedMeshes, FamilyProgress family, Stopwatch clock)
    {
        if (member.Fault is not null)
            return Failure(member, member.Fault, clock);
        try
        {
            using FamilyProgress.OfMember progress = family.Begin();

            // The time of a shared mesh is no member's own.
            SharedStart start = sharedMeshes.For(member, progress.SharedMesh);
            clock.Restart();
            return WithinTime(member, token =>
            {
                (VolumeMesh mesh, MeshOrigin origin) = Mesh(member, start, progress, token);
                return Save(member, mesh, origin, clock, progress, token);
            });
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return Failure(member, error, clock);
        }
    }

    /// <summary>Within the run's limit, and within that of the model.</summary>
    private T WithinTime<T>(Member member, Func<CancellationToken, T> work) =>
        TimeLimit.Run("It", token => member.Model!.Mesh.TimeLimit.Run("It", work, token), cancellation);

    private MemberResult Save(
        Member member,
        VolumeMesh mesh,
        MeshOrigin origin,
        Stopwatch clock,
        IProgress<Stage>? progress,
        CancellationToken token
    )
    {
        string[] files = folder.Files(member);
        MeshFormats.Save(mesh, files, member.Output!.Options, token, progress);
        IEnumerable<MeshFace> roughFaces = mesh.Faces.Where(face => face.Wavelengths is not null);
        return member.Result(MemberStatus.Done) with
        {
            Built = true,
            Files = files,
            Mesh = origin,
            Nodes = mesh.Nodes.Count,
            Elements = mesh.ElementCount,
            Quality = mesh.Quality,
            PoorElements = mesh.PoorElements.Count,
            Faces = roughFaces.ToDictionary(face => face.Name, FaceRoughness.Of),
            Contacts = mesh.Contacts,
            Seconds = SecondsOn(clock),
            Warnings = mesh.Diagnostics.Messages(Severity.Warning, options.FrontEnd),
            Retries = mesh.Retries,
        };
    }

    private MemberResult Failure(Member member, Exception error, Stopwatch clock)
    {
        Diagnostic? diagnostic = (error as SchaMeshingException)?.Diagnostic;
        return member.Result(MemberStatus.Failed) with
        {
            Built = true,
            Error = diagnostic?.Text.For(options.FrontEnd) ?? error.Message,
            ErrorCode = diagnostic?.Code,
            Seconds = SecondsOn(clock),
        };
    }
}

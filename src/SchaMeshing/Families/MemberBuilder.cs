using System.Diagnostics;

namespace SchaMeshing;

/// <summary>Meshes one member and writes its files, within the time that it may take. For any thread.</summary>
internal sealed class MemberBuilder(FamilyFolder folder, RunOptions options, CancellationToken cancellation)
{
    private readonly SolvedHalfSpaces halfSpaces = new();

    public TimeLimit TimeLimit => options.TimeLimit;

    /// <summary>For a job without a sweep, whose failure is the caller's and leaves no trace in the folder.</summary>
    /// <param name="member">Its one member.</param>
    /// <param name="claim">Called before anything is written.</param>
    /// <param name="progress">Told of each stage.</param>
    public (MemberResult Row, VolumeMesh Mesh) BuildLone(Member member, Action claim, IProgress<Stage>? progress)
    {
        var clock = Stopwatch.StartNew();
        return WithinTime(member, token =>
        {
            (VolumeMesh mesh, MeshOrigin origin) = Mesh(member, SharedStart.None, progress, token);
            claim();
            using IDisposable held = folder.Lock(member.Name, token);

            // It is built on every run, so its record needs no figures, and only the warnings that go with its results.
            string[] warnings = mesh.Diagnostics.Messages(Severity.Warning, options.FrontEnd);
            folder.Save(member, mesh, () => member.Result(MemberStatus.Done) with { Warnings = warnings }, progress, token);
            return (Done(member, mesh, origin, clock), mesh);
        });
    }

    /// <summary>For a member of a family, whose failure is its result. Another run may have finished it meanwhile.</summary>
    /// <exception cref="SchaMeshingException">The surroundings are at fault, so that every other member would fail too.</exception>
    public MemberResult Build(Member member, SharedMeshes sharedMeshes, FamilyProgress progress)
    {
        using IDisposable held = folder.Lock(member.Name, cancellation);
        MemberStanding found = folder.Find(member, Scrutiny.ForBuilding, cancellation);
        if (!options.Force && !found.IsDue)
            return found.Result;

        MemberResult result = TryBuild(member, found.Result, sharedMeshes, progress, Stopwatch.StartNew());
        if (result.Status == MemberStatus.Failed)
            folder.RecordFailure(member, result);
        return result;
    }

    private static string? FallBackOf(IEnumerable<Retry> retries)
    {
        string[] reasons = [.. retries.Where(retry => retry.IsFallBack).Select(retry => retry.Reason)];
        return reasons.Length > 0 ? string.Join(' ', reasons) : null;
    }

    private static double SecondsOn(Stopwatch clock) => Math.Round(clock.Elapsed.TotalSeconds, 3);

    private (VolumeMesh, MeshOrigin) Mesh(Member member, SharedStart start, IProgress<Stage>? progress, CancellationToken token)
    {
        using var context = new StageContext(member.Model!.Mesh.Timeout, progress, token);
        context.Retries.Record(start.Retries);
        JobNode? file = member.Variant.Values;
        (VolumeMesh mesh, MeshOrigin origin) = JobErrors.Explain(file, () => Pipeline.Run(member.Model, start.Mesh, context, halfSpaces));
        mesh = MeshFormats.WithDiagnosticsOf(member.Output!.Writers, mesh, member.Output.Options);
        return (file is null ? mesh : mesh.InJobFileWords(), origin);
    }

    private MemberResult TryBuild(Member member, MemberResult stored, SharedMeshes sharedMeshes, FamilyProgress family, Stopwatch clock)
    {
        if (member.Fault is not null)
            return Failure(member, member.Fault, clock);
        try
        {
            using FamilyProgress.OfMember progress = family.Begin();

            // The time of a shared mesh is no member's own.
            SharedStart start = sharedMeshes.For(member, progress.SharedMesh);
            clock.Restart();

            // The group has fallen back as it did before, so the member would be what it is.
            if (!options.Force && stored.FallBack is not null && stored.FallBack == FallBackOf(start.Retries))
                return stored;
            return WithinTime(member, token =>
            {
                (VolumeMesh mesh, MeshOrigin origin) = Mesh(member, start, progress, token);
                var row = new Lazy<MemberResult>(() => Done(member, mesh, origin, clock));
                folder.Save(member, mesh, () => row.Value with { Files = [] }, progress, token);
                return row.Value;
            });
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            if (error is SchaMeshingException { IsOfSurroundings: true })
                folder.CheckSurroundings([member], cancellation);
            return Failure(member, error, clock);
        }
    }

    /// <summary>Within the run's limit, and within that of the model.</summary>
    private T WithinTime<T>(Member member, Func<CancellationToken, T> work) =>
        TimeLimit.Run("It", token => member.Model!.Mesh.TimeLimit.Run("It", work, token), cancellation);

    private MemberResult Done(Member member, VolumeMesh mesh, MeshOrigin origin, Stopwatch clock)
    {
        string? fallBack = FallBackOf(mesh.Retries);
        string[] ofFallBack =
            fallBack is null || member.Name == "" ? [] : [$"It is a fall-back, which the next run tries again: {fallBack}"];
        IEnumerable<MeshFace> roughFaces = mesh.Faces.Where(face => face.Wavelengths is not null);
        return member.Result(MemberStatus.Done) with
        {
            Built = true,
            Files = folder.Files(member),
            Mesh = origin,
            Nodes = mesh.Nodes.Count,
            Elements = mesh.ElementCount,
            Quality = mesh.Quality,
            PoorElements = mesh.PoorElements.Count,
            Faces = roughFaces.ToDictionary(face => face.Name, FaceRoughness.Of),
            Contacts = mesh.Contacts,
            Seconds = SecondsOn(clock),
            Warnings = [.. ofFallBack, .. mesh.Diagnostics.Messages(Severity.Warning, options.FrontEnd)],
            FallBack = fallBack,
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

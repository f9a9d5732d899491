using System.Text.Json;
using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>What is said of a job that was checked or run. Each method returns the exit status.</summary>
internal static class JobSummary
{
    private const int MostFailuresShown = 10;

    public static int Print(Call call, JobEstimate estimate)
    {
        call.Warn(estimate.Warnings);
        var json = new JsonObject
        {
            ["members"] = estimate.Members,
            ["elements"] = estimate.Elements,
            ["memory_bytes"] = estimate.MemoryBytes,
            ["warnings"] = estimate.Warnings.Json(),
        };
        string line = Phrase.Of(
            $"The job is valid: {Phrase.Count(estimate.Members, "member")} of up to about {estimate.Elements} elements, "
                + $"needing about {estimate.MemoryBytes / 1e9:F1} GB each."
        );
        return call.Finish(() => json, [line]);
    }

    /// <summary><paramref name="reported"/> are the lines on the report, if one was written.</summary>
    public static int Print(Call call, JobResult result, string[] reported)
    {
        if (result.Table is not null || result.Members is not [MemberResult lone])
            return PrintFamily(call, result, reported);
        VolumeMesh? mesh = result.Mesh;
        call.Show([.. mesh?.Diagnostics ?? [], .. result.Diagnostics]);
        if (mesh is null)
            call.Warn(lone.Warnings);
        string[] ofMesh = mesh is null ? [] : [.. MeshSummary.Lines(mesh, lone.Files.Except(lone.ChangedFiles))];
        string[] ofSolution = result.AsksForResults ? [.. SolutionSummary.Lines(lone)] : [];
        call.Finish(
            () => WithSolution(WithFolder(mesh is null ? [] : MeshSummary.Json(mesh, lone.Files), result), lone),
            [.. ofMesh, .. ofSolution, .. PrunedLines(result), .. reported]
        );
        if (!result.AsksForResults || result.Succeeded)
            return ExitStatus.Done;
        call.Fail(
            lone.Solution?.Message ?? "The deck was changed while it was solved, so the results are not its own. Solve it again.",
            null
        );
        return ExitStatus.Failed;
    }

    private static JsonObject WithSolution(JsonObject json, MemberResult lone) =>
        lone.Solution is null ? json : json.With("solution", JsonSerializer.SerializeToNode(lone.Solution, FamilyFolder.Json));

    private static JsonObject WithFolder(JsonObject json, JobResult result)
    {
        json["stale_files"] = result.StaleFiles.Json();
        json["pruned_files"] = result.PrunedFiles.Json();
        Diagnostic[] diagnostics = [.. result.Mesh?.Diagnostics ?? [], .. result.Diagnostics];
        json["warnings"] = diagnostics.Json(Severity.Warning);
        json["diagnostics"] = diagnostics.Json();
        json["members"] = JsonSerializer.SerializeToNode(result.Members, FamilyFolder.Json);
        return json;
    }

    private static IEnumerable<string> PrunedLines(JobResult result) =>
        result.PrunedFiles.GroupBy(path => Path.GetDirectoryName(path)).Select(paths => "removed " + string.Join(", ", paths));

    /// <summary>Members that fail for one cause, as on a full disk, get one message.</summary>
    private static void PrintFailures(Call call, MemberResult[] failed)
    {
        static string? ErrorOf(MemberResult member) => member.Error ?? member.Solution?.Message;
        static string? CauseOf(MemberResult member) =>
            member.ErrorCode == DiagnosticCode.WriteFailed ? member.Error?.Split(": ", 2)[^1] : ErrorOf(member);

        IGrouping<string?, MemberResult>[] causes = [.. failed.GroupBy(CauseOf)];
        foreach (MemberResult[] alike in causes.Take(MostFailuresShown).Select(cause => cause.ToArray()))
        {
            IEnumerable<string> others = alike.Skip(1).Take(MostFailuresShown).Select(member => member.Name);
            string more = alike.Length > MostFailuresShown + 1 ? " and more" : "";
            string same = alike.Length > 1 ? $" The same for {string.Join(", ", others)}{more}." : "";
            call.Fail($"{alike[0].Name}: {ErrorOf(alike[0])}{same}", null);
        }
    }

    private static void PrintWarnings(Call call, IReadOnlyList<MemberResult> members, Func<MemberResult, IReadOnlyList<string>> warningsOf)
    {
        MemberResult[] warned = [.. members.Where(member => warningsOf(member).Count > 0)];
        if (warned is [MemberResult first, ..])
            call.Warn(
                $"{Phrase.Count(warned.Length, "member has", "members have")} warnings, which the table gives. {first.Name}: {warningsOf(first)[0]}"
            );
    }

    private static int PrintFamily(Call call, JobResult result, string[] reported)
    {
        IReadOnlyList<MemberResult> members = result.Members;
        MemberResult[] failed = [.. members.Where(member => member.Status == MemberStatus.Failed)];
        MemberResult[] unsolved = result.AsksForResults ? [.. members.Where(member => member.Solution?.Message is not null)] : [];
        PrintFailures(call, [.. failed, .. unsolved]);
        call.Show(result.Diagnostics);
        PrintWarnings(call, members, member => member.Warnings);
        PrintWarnings(call, members, member => member.Solution?.Warnings ?? []);

        int built = members.Count(member => member is { Built: true, Status: MemberStatus.Done });
        int pending = members.Count(member => member.Status == MemberStatus.Pending);
        int changed = members.Count(member => member.Status == MemberStatus.Changed);
        int upToDate = members.Count - built - failed.Length - pending - changed;
        int remeshed = members.Count(member => member.Mesh == MeshOrigin.Refilled);
        List<string> lines =
        [
            Phrase.Of($"{Phrase.Count(members.Count, "member")}: {built} built, {upToDate} up to date, {failed.Length} failed"),
        ];
        if (changed > 0)
            lines[0] += Phrase.Of($", {changed} changed by hand");
        if (pending > 0)
            lines[0] += Phrase.Of($", {pending} pending");
        if (remeshed > 0)
            lines.Add(Phrase.Of($"{remeshed} had to be remeshed, and so have their own node numbers"));
        var solutions = SolutionCounts.Of(members);
        if (result.AsksForResults)
            lines.Add(SolutionSummary.Line(solutions));

        JsonObject Json() =>
            new()
            {
                ["table"] = result.Table,
                ["built"] = built,
                ["up_to_date"] = upToDate,
                ["failed"] = failed.Length,
                ["pending"] = pending,
                ["changed"] = changed,
            };
        JsonObject WithSolutions(JsonObject json) =>
            result.AsksForResults ? json.With("solutions", JsonSerializer.SerializeToNode(solutions, FamilyFolder.Json)) : json;
        call.Finish(
            () => WithFolder(WithSolutions(Json()), result),
            [.. lines, .. PrunedLines(result), "wrote " + result.Table, .. reported]
        );
        return result.Succeeded ? ExitStatus.Done : ExitStatus.Failed;
    }
}

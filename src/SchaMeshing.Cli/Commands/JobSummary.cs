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
        if (result.Mesh is not { } mesh)
            return PrintFamily(call, result, reported);
        call.Show(mesh.Diagnostics);
        IReadOnlyList<string> files = result.Members[0].Files;
        return call.Finish(
            () => MeshSummary.Json(mesh, files).With("members", Members(result)),
            [.. MeshSummary.Lines(mesh, files), .. reported]
        );
    }

    private static JsonNode Members(JobResult result) => JsonSerializer.SerializeToNode(result.Members, FamilyFolder.Json)!;

    private static int PrintFamily(Call call, JobResult result, string[] reported)
    {
        IReadOnlyList<MemberResult> members = result.Members;
        MemberResult[] failed = [.. members.Where(member => member.Status == MemberStatus.Failed)];
        foreach (MemberResult member in failed.Take(MostFailuresShown))
            call.Fail($"{member.Name}: {member.Error}", null);
        MemberResult[] warned = [.. members.Where(member => member.Warnings.Count > 0)];
        if (warned is [MemberResult first, ..])
            call.Warn(
                $"{Phrase.Count(warned.Length, "member has", "members have")} warnings, which the table gives. {first.Name}: {first.Warnings[0]}"
            );

        int built = members.Count(member => member is { Built: true, Status: MemberStatus.Done });
        int pending = members.Count(member => member.Status == MemberStatus.Pending);
        int upToDate = members.Count - built - failed.Length - pending;
        int remeshed = members.Count(member => member.Mesh == MeshOrigin.Refilled);
        List<string> lines =
        [
            Phrase.Of($"{Phrase.Count(members.Count, "member")}: {built} built, {upToDate} up to date, {failed.Length} failed"),
        ];
        if (pending > 0)
            lines[0] += Phrase.Of($", {pending} pending");
        if (remeshed > 0)
            lines.Add(Phrase.Of($"{remeshed} had to be remeshed, and so have their own node numbers"));

        JsonObject Json() =>
            new()
            {
                ["table"] = result.Table,
                ["built"] = built,
                ["up_to_date"] = upToDate,
                ["failed"] = failed.Length,
                ["pending"] = pending,
                ["members"] = Members(result),
            };
        call.Finish(Json, [.. lines, "wrote " + result.Table, .. reported]);
        return result.Succeeded ? ExitStatus.Done : ExitStatus.Failed;
    }
}

namespace SchaMeshing;

/// <summary>A column of a family's table, and how to fill it. Null leaves a cell empty.</summary>
internal sealed record FamilyColumn(string Heading, Func<MemberResult, object?> Value);

/// <summary><c>family.csv</c>: a row for each member.</summary>
internal static class FamilyTable
{
    public static FamilyColumn[] Columns(IReadOnlyList<MemberResult> members)
    {
        IEnumerable<string> swept = members.SelectMany(member => member.Parameters.Keys).Distinct();
        IEnumerable<string> faces = members.SelectMany(member => member.Faces.Keys).Distinct();
        IEnumerable<string> contacts = members.SelectMany(member => member.Contacts).Select(gap => gap.Name).Distinct();
        var name = new FamilyColumn("member", member => member.Name);
        FamilyColumn[] results =
        [
            new("status", member => member.Status.ToString().ToLowerInvariant()),
            new("mesh", member => member.Mesh?.ToString().ToLowerInvariant()),
            .. faces.SelectMany(FaceColumns),
            .. contacts.Select(MeanGapColumn),
            WhenDone("nodes", member => member.Nodes),
            WhenDone("elements", member => member.Elements),
            WhenDone("mean_ratio_min", member => Math.Round(member.Quality.Min, 4)),
            WhenDone("mean_ratio_1_percent", member => Math.Round(member.Quality.FirstPercentile, 4)),
            new("seconds", member => member.Status == MemberStatus.Pending ? null : member.Seconds),
            .. SolutionColumns(members),
            new("message", member => string.Join(' ', Messages(member))),
        ];

        // The user's headings give way to the table's own.
        HashSet<string> taken = [name.Heading, .. results.Select(column => column.Heading)];
        string Free(string heading) => taken.Add(heading) ? heading : Free("sweep." + heading);
        IEnumerable<string> remarks = members.SelectMany(member => member.Remarks.Keys).Distinct();
        return
        [
            name,
            .. swept.Select(key => new FamilyColumn(Free(key), member => member.Parameters.GetValueOrDefault(key))),
            .. results,
            .. remarks.Select(key => new FamilyColumn(Free(key), member => member.Remarks.GetValueOrDefault(key))),
        ];
    }

    public static void Write(Stream stream, IReadOnlyList<MemberResult> members)
    {
        using var csv = new CsvFile(stream);
        FamilyColumn[] columns = Columns(members);
        csv.WriteRow(columns.Select(column => column.Heading));
        foreach (MemberResult member in members)
            csv.WriteRow(columns.Select(column => column.Value(member)));
    }

    /// <summary>The end of the last step. A solution that stopped short of it has none.</summary>
    private static IEnumerable<FamilyColumn> SolutionColumns(IReadOnlyList<MemberResult> members)
    {
        if (members.All(member => member.Solution is null))
            yield break;
        yield return new("solution", member => member.Solution?.Status.ToString().ToLowerInvariant());

        // NAME.mean_gap is the gap at the start.
        IncrementResult[] ends = [.. members.Select(member => member.Solution?.Final).OfType<IncrementResult>()];
        foreach (ResultColumn column in ResultsTable.Columns(ends, meanGap: "final_mean_gap"))
            yield return new(column.Heading, member => member.Solution?.Final is { } end ? column.Value(end) : null);
    }

    private static IEnumerable<string> Messages(MemberResult member) =>
        [
            .. FolderWarnings.InTable(member),
            .. member.Solution?.Message is { } stop ? [stop] : Array.Empty<string>(),
            .. member.Error is null ? member.Warnings : [member.Error],
            .. member.Solution?.Warnings ?? [],
        ];

    private static FamilyColumn[] FaceColumns(string face) =>
        [
            new($"{face}.sq", member => member.Faces.GetValueOrDefault(face)?.Sq),
            new($"{face}.sdq", member => member.Faces.GetValueOrDefault(face)?.Sdq),
            new($"{face}.deviation", member => member.Faces.GetValueOrDefault(face)?.Deviation),
            new($"{face}.sa", member => member.Faces.GetValueOrDefault(face)?.Sa),
            new($"{face}.sz", member => member.Faces.GetValueOrDefault(face)?.Sz),
            new($"{face}.skewness", member => member.Faces.GetValueOrDefault(face)?.Skewness),
            new($"{face}.kurtosis", member => member.Faces.GetValueOrDefault(face)?.Kurtosis),
            new($"{face}.anisotropy", member => member.Faces.GetValueOrDefault(face)?.Anisotropy),
            new($"{face}.mean", member => member.Faces.GetValueOrDefault(face)?.Mean),
        ];

    private static FamilyColumn MeanGapColumn(string contact) =>
        new($"{contact}.mean_gap", member => member.Contacts.FirstOrDefault(gap => gap.Name == contact)?.Mean);

    private static FamilyColumn WhenDone(string heading, Func<MemberResult, object?> value) =>
        new(heading, member => member.IsFinished ? value(member) : null);
}

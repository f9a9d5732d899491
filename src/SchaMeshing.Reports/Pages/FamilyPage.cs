using System.Globalization;

namespace SchaMeshing.Reports;

internal static class FamilyPage
{
    private const int MostRows = 5000;

    public static Page Of(JobResult result)
    {
        IReadOnlyList<MemberResult> members = result.Members;
        (string, string) Count(MemberStatus status) =>
            (status.ToString(), Phrase.Of($"{members.Count(member => member.Status == status)}"));
        var page = new Page(
            "Family of meshes",
            [("Members", Phrase.Of($"{members.Count}")), Count(MemberStatus.Done), Count(MemberStatus.Failed), Count(MemberStatus.Pending)],
            members.Count > MostRows ? [Phrase.Of($"The first {MostRows} members are shown; family.csv has them all.")] : []
        );
        var columns = FamilyTable.Columns(members);
        string[] titles = [.. columns.Select(column => column.Heading)],
            swept = [.. members.SelectMany(member => member.Parameters.Keys).Distinct()];
        static object? Typed(object? cell) =>
            cell is string text && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                ? number
                : cell;
        object?[][] rows =
        [
            .. members
                .Take(MostRows)
                .Select(member => columns.Select((column, i) => i == 0 ? member.Name : Typed(column.Value(member))).ToArray()),
        ];
        foreach (string key in swept.Take(6))
            page.Add(
                "sweep",
                swept.Length == 1 ? 6 : 3,
                $"Against {key}",
                "Each dot is a member.",
                new() { ["column"] = Array.IndexOf(titles, key), ["firstResult"] = swept.Length + 1 }
            );
        page.AddTable("Members", "Click a heading to sort.", titles, rows);
        return page;
    }
}

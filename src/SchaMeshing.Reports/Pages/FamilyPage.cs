using System.Globalization;

namespace SchaMeshing.Reports;

/// <summary>The report of a family: its results against each swept key, and the table of its members.</summary>
internal static class FamilyPage
{
    private const int MostRows = 5000;
    private const int MostPlots = 6;
    private const int WholeRow = 6;
    private const int HalfRow = 3;

    public static Page Of(JobResult result, FrontEnd frontEnd)
    {
        IReadOnlyList<MemberResult> members = result.Members;
        string[] warnings =
            members.Count > MostRows ? [Phrase.Of($"The first {MostRows} members are shown; family.csv has them all.")] : [];
        var page = new Page(
            "Family of meshes",
            Figures(members),
            [.. result.Diagnostics.Messages(Severity.Warning, frontEnd), .. warnings]
        );

        FamilyColumn[] columns = FamilyTable.Columns(members);
        string[] titles = Array.ConvertAll(columns, column => column.Heading);
        AddPlots(page, members);
        page.AddTable("Members", "Click a heading to sort.", titles, members.Take(MostRows).Select(member => Row(member, columns)));
        return page;
    }

    private static (string Name, string Value)[] Figures(IReadOnlyList<MemberResult> members)
    {
        (string, string) CountOf(MemberStatus status)
        {
            int count = members.Count(member => member.Status == status);
            return (status.ToString(), Phrase.Of($"{count}"));
        }
        return
        [
            ("Members", Phrase.Of($"{members.Count}")),
            CountOf(MemberStatus.Done),
            CountOf(MemberStatus.Failed),
            CountOf(MemberStatus.Pending),
            .. members.Any(member => member.Status == MemberStatus.Changed)
                ? [CountOf(MemberStatus.Changed)]
                : Array.Empty<(string, string)>(),
        ];
    }

    /// <summary>The plots take their values from the table, in which the results follow the name and the swept keys.</summary>
    private static void AddPlots(Page page, IReadOnlyList<MemberResult> members)
    {
        string[] swept = [.. members.SelectMany(member => member.Parameters.Keys).Distinct()];
        int width = swept.Length == 1 ? WholeRow : HalfRow;
        foreach (string key in swept.Take(MostPlots))
        {
            var plot = new JsonObject { ["column"] = Array.IndexOf(swept, key) + 1, ["firstResult"] = swept.Length + 1 };
            page.Add("sweep", width, $"Against {key}", "Each dot is a member.", plot);
        }
    }

    /// <summary>The name stays text, even if it reads as a number.</summary>
    private static object?[] Row(MemberResult member, FamilyColumn[] columns) =>
        [member.Name, .. columns.Skip(1).Select(column => AsNumberIfOne(column.Value(member)))];

    /// <summary>Swept values are text, but must be plotted and sorted as numbers.</summary>
    private static object? AsNumberIfOne(object? cell)
    {
        if (cell is string text && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return number;
        return cell;
    }
}

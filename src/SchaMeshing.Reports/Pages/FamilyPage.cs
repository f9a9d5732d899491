using System.Globalization;

namespace SchaMeshing.Reports;

/// <summary>The report of a family: its results against each swept key, and the table of its members.</summary>
internal static class FamilyPage
{
    private const int MostRows = 5000;
    private const int MostPlots = 6;
    private const string TableHeading = "Members";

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

        // The results follow the name and the swept keys. Those that no member has are left out.
        string[] swept = [.. members.SelectMany(member => member.Parameters.Keys).Distinct()];
        bool IsShown(FamilyColumn column, int index) =>
            index <= swept.Length || members.Any(member => column.Value(member) is not (null or ""));
        FamilyColumn[] columns = [.. FamilyTable.Columns(members).Where(IsShown)];
        object?[][] rows = [.. members.Take(MostRows).Select(member => Row(member, columns))];

        // A swept value that is text has its own unit.
        LengthUnit? unit = JobUnit.Of(result);
        string Title(FamilyColumn column, int index) =>
            rows.Any(row => row[index] is string) ? column.Heading : ColumnUnits.Title(column.Heading, unit);
        string[] titles = [.. columns.Select(Title)];
        AddPlots(page, swept, rows);
        page.AddTable(TableHeading, "Click a heading to sort.", titles, rows);
        return page;
    }

    /// <summary>Of the states other than done, only those that some member is in.</summary>
    private static IEnumerable<Headline> Figures(IReadOnlyList<MemberResult> members)
    {
        yield return new("Members", Phrase.Of($"{members.Count}"));
        foreach (MemberStatus status in new[] { MemberStatus.Done, MemberStatus.Failed, MemberStatus.Pending, MemberStatus.Changed })
        {
            int count = members.Count(member => member.Status == status);
            if (count > 0 || status == MemberStatus.Done)
                yield return new(status.ToString(), Phrase.Of($"{count}"));
        }
    }

    /// <summary>The plots take their values from the table. Each begins with the first result that differs between the members.</summary>
    private static void AddPlots(Page page, string[] swept, object?[][] rows)
    {
        IEnumerable<double> Numbers(int column) =>
            rows.Select(row => row[column]).Where(cell => cell is double or int).Select(Convert.ToDouble);
        bool Varies(int column) => Numbers(column).DistinctBy(number => Phrase.Of($"{number}")).Count() > 1;

        int columnCount = rows.Select(row => row.Length).FirstOrDefault();
        int[] results = [.. Enumerable.Range(0, columnCount).Skip(swept.Length + 1).Where(column => Numbers(column).Any())];
        if (results.Length == 0)
            return;
        foreach ((int index, string key) in swept.Take(MostPlots).Index())
        {
            var plot = new JsonObject
            {
                ["table"] = TableHeading,
                ["column"] = index + 1,
                ["results"] = Json.Integers(results),
                ["chosen"] = Math.Max(Array.FindIndex(results, Varies), 0),
            };
            page.Add(CardKind.Sweep, CardWidth.Half, $"Against {key}", "Each dot is a member.", plot);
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

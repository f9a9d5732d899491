using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SchaMeshing;

/// <summary><c>family.csv</c>: a row for each member.</summary>
internal static class FamilyTable
{
    /// <summary>The heading of each column, and how to fill it.</summary>
    public static (string Heading, Func<MemberResult, object?> Value)[] Columns(IReadOnlyList<MemberResult> members)
    {
        static Func<MemberResult, object?> IfDone(Func<MemberResult, object?> value) =>
            member => member.Status == MemberStatus.Done ? value(member) : null;
        (string, Func<MemberResult, object?>)[] Face(string name) =>
            [
                ($"{name}.sq", m => m.Faces.GetValueOrDefault(name)?.Sq),
                ($"{name}.sdq", m => m.Faces.GetValueOrDefault(name)?.Sdq),
                ($"{name}.deviation", m => m.Faces.GetValueOrDefault(name)?.Deviation),
            ];
        return
        [
            ("member", m => m.Name),
            .. members
                .SelectMany(m => m.Parameters.Keys)
                .Distinct()
                .Select(key => (key, (Func<MemberResult, object?>)(m => m.Parameters.GetValueOrDefault(key)))),
            ("status", m => m.Status.ToString().ToLowerInvariant()),
            ("mesh", m => m.Mesh?.ToString().ToLowerInvariant()),
            .. members.SelectMany(m => m.Faces.Keys).Distinct().SelectMany(Face),
            .. members
                .SelectMany(m => m.Contacts.Select(c => c.Name))
                .Distinct()
                .Select(name =>
                    ($"{name}.mean_gap", (Func<MemberResult, object?>)(m => m.Contacts.FirstOrDefault(c => c.Name == name)?.Mean))
                ),
            ("nodes", IfDone(m => m.Nodes)),
            ("elements", IfDone(m => m.Elements)),
            ("mean_ratio_min", IfDone(m => Math.Round(m.Quality.Min, 4))),
            ("mean_ratio_1_percent", IfDone(m => Math.Round(m.Quality.FirstPercentile, 4))),
            ("seconds", m => m.Status == MemberStatus.Pending ? null : m.Seconds),
            ("message", m => m.Error ?? string.Join(' ', m.Warnings)),
        ];
    }

    public static void Write(Stream stream, IReadOnlyList<MemberResult> members)
    {
        using var csv = new CsvWriter(
            new StreamWriter(stream, leaveOpen: true),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                NewLine = "\n",
                ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(",;\""),
            }
        );
        var columns = Columns(members);
        foreach (
            IEnumerable<object?> row in members
                .Select(member => columns.Select(column => column.Value(member)))
                .Prepend(columns.Select(column => column.Heading))
        )
        {
            foreach (object? cell in row)
                csv.WriteField(Inert(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""));
            csv.NextRecord();
        }
    }

    /// <summary>A spreadsheet would run text that begins like a formula, so that gets an apostrophe. Numbers stay numbers.</summary>
    private static string Inert(string text)
    {
        string line = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
        return
            line.TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(line, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            ? "'" + line
            : line;
    }
}

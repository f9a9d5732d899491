using System.Globalization;

namespace SchaMeshing;

/// <summary>A keyword of a deck, with the comments above it and the data below it.</summary>
internal sealed class DeckCard
{
    private readonly string path;
    private readonly int lineNumber;
    private readonly Dictionary<string, string> parameters = [];

    private DeckCard(string path, int lineNumber, string line, string[] comments)
    {
        this.path = path;
        this.lineNumber = lineNumber;
        Comments = comments;
        string[] parts = line[1..].Split(',', StringSplitOptions.TrimEntries);
        Written = "*" + parts[0].ToUpperInvariant();
        Keyword = Plain(parts[0]);
        foreach (string[] pair in parts.Skip(1).Select(part => part.Split('=', 2, StringSplitOptions.TrimEntries)))
            parameters[Plain(pair[0])] = pair.ElementAtOrDefault(1) ?? "";
    }

    /// <summary>In capitals and without blanks, as CalculiX compares it.</summary>
    public string Keyword { get; }

    /// <summary>For messages.</summary>
    public string Written { get; }

    /// <summary>Without their marks.</summary>
    public string[] Comments { get; }

    public List<string[]> Rows { get; } = [];

    public static IEnumerable<DeckCard> ReadAll(string path)
    {
        using var text = new SolverText(path);
        var comments = new List<string>();
        DeckCard? card = null;
        while (text.NextLine()?.Trim() is { } line)
        {
            if (line.StartsWith("**", StringComparison.Ordinal))
            {
                comments.Add(line[2..].TrimStart());
            }
            else if (line.StartsWith('*'))
            {
                if (card is not null)
                    yield return card;
                card = new DeckCard(path, text.LineNumber, line, [.. comments]);
                comments.Clear();
            }
            else if (line != "")
            {
                card?.Rows.Add(line.TrimEnd(',').Split(',', StringSplitOptions.TrimEntries));
            }
        }
        if (card is not null)
            yield return card;
    }

    /// <summary>The value of a parameter: empty if it has none, and null if it is not there.</summary>
    public string? Find(string parameter) => parameters.GetValueOrDefault(parameter);

    public bool Has(string parameter, string value) => Plain(Find(parameter) ?? "") == value;

    public string Required(string parameter) => Find(parameter) is { Length: > 0 } value ? value : throw Error($"it has no {parameter}.");

    /// <summary>An entry that is empty or left out has the usual value.</summary>
    public double Number(string[] row, int column, double usual = 0)
    {
        if (row.ElementAtOrDefault(column) is not { Length: > 0 } word)
            return usual;
        return SolverText.TryNumber(word, out double value) && double.IsFinite(value)
            ? value
            : throw Error($"{Phrase.Quote(word)} is no number.");
    }

    public int Integer(string word) =>
        int.TryParse(word, CultureInfo.InvariantCulture, out int value) ? value : throw Error($"{Phrase.Quote(word)} is no whole number.");

    public string[] FirstRow => Rows.FirstOrDefault() ?? [];

    public InputException Error(Phrase cause) => InputFile.Malformed($"{path}, {Written} in line {lineNumber}: {cause}");

    private static string Plain(string word) => word.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
}

using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SchaMeshing;

/// <summary>Writes a table that every spreadsheet reads alike, and that none runs.</summary>
internal sealed class CsvFile(Stream stream) : IDisposable
{
    private static readonly CsvConfiguration Configuration = new(CultureInfo.InvariantCulture)
    {
        NewLine = "\n",
        ShouldQuote = cell => cell.Field.AsSpan().ContainsAny(",;\""),
    };

    private readonly CsvWriter csv = new(new StreamWriter(stream, leaveOpen: true), Configuration);

    /// <summary>Null leaves a cell empty.</summary>
    public void WriteRow(IEnumerable<object?> cells)
    {
        foreach (object? cell in cells)
            csv.WriteField(Inert(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""));
        csv.NextRecord();
    }

    public void Dispose() => csv.Dispose();

    /// <summary>A spreadsheet would run text that begins like a formula, so that gets an apostrophe. Numbers stay numbers.</summary>
    private static string Inert(string text)
    {
        string line = string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
        bool looksLikeFormula = line.TrimStart() is ['=' or '+' or '-' or '@', ..];
        bool isNumber = double.TryParse(line, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        return looksLikeFormula && !isNumber ? "'" + line : line;
    }
}

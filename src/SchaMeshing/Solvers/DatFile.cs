using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>What CalculiX prints of a contact pair.</summary>
/// <param name="Force">The total on the secondary face.</param>
/// <param name="Area">That of the integration points which overlap.</param>
internal readonly record struct PrintedContact(Vector3d Force, double Area);

/// <summary>The totals that CalculiX prints for one increment.</summary>
internal sealed record PrintedTotals(double Time)
{
    /// <summary>By node set.</summary>
    public Dictionary<string, Vector3d> Forces { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>By <see cref="PairName"/>.</summary>
    public Dictionary<string, PrintedContact> Contacts { get; } = new(StringComparer.OrdinalIgnoreCase);

    public static string PairName(string secondary, string main) => $"{secondary},{main}";
}

/// <summary>Reads the totals in a <c>.dat</c> file. One that is cut off gives what is whole.</summary>
internal sealed partial class DatFile
{
    private readonly SolverText text;
    private readonly List<PrintedTotals> increments = [];

    private DatFile(SolverText text) => this.text = text;

    [GeneratedRegex(@"^total force \(fx,fy,fz\) for set (\S+) and time +(\S+)$")]
    private static partial Regex ForceHeading { get; }

    [GeneratedRegex(@"^statistics for slave set (\S+), master set (\S+) and time +(\S+)$")]
    private static partial Regex ContactHeading { get; }

    /// <summary>A number that is cut off may still be one, but has no whole exponent.</summary>
    [GeneratedRegex(@"[-+]\d\d\d?$|NaN$|Infinity$")]
    private static partial Regex WholeEnd { get; }

    public static IReadOnlyList<PrintedTotals> Read(string path)
    {
        using var text = new SolverText(path);
        var file = new DatFile(text);
        while (file.NextFilledLine() is { } line)
        {
            if (ForceHeading.Match(line) is { Success: true } force)
                file.ReadForce(force.Groups[1].Value, force.Groups[2].Value);
            else if (ContactHeading.Match(line) is { Success: true } pair)
                file.ReadContact(PrintedTotals.PairName(pair.Groups[1].Value, pair.Groups[2].Value), pair.Groups[3].Value);
        }
        return file.increments;
    }

    private void ReadForce(string set, string time)
    {
        if (NextNumbers() is [double x, double y, double z])
            IncrementAt(time).Forces[set] = new Vector3d(x, y, z);
    }

    /// <summary>Four rows follow, each under a heading: the force and its moment, the centre, another moment, and the area.</summary>
    private void ReadContact(string pair, string time)
    {
        // The normal or the shear part alone has another heading.
        if (NextFilledLine()?.StartsWith("total surface force", StringComparison.Ordinal) != true)
            return;
        double[]? force = NextNumbers();
        SkipTo("area,");
        if (force is [double x, double y, double z, ..] && NextNumbers() is [double area, _, _])
            IncrementAt(time).Contacts[pair] = new PrintedContact(new Vector3d(x, y, z), area);
    }

    private PrintedTotals IncrementAt(string written)
    {
        double time = Number(written);
        if (increments.Count == 0 || increments[^1].Time != time)
            increments.Add(new PrintedTotals(time));
        return increments[^1];
    }

    private void SkipTo(string heading)
    {
        string? line = NextFilledLine();
        while (line is not null && !line.StartsWith(heading, StringComparison.Ordinal))
            line = NextFilledLine();
    }

    /// <summary>Null where the file ends in or before them.</summary>
    private double[]? NextNumbers()
    {
        string? line = NextFilledLine();
        if (line is null || text.IsAtEnd && !WholeEnd.IsMatch(line))
            return null;
        return Array.ConvertAll(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), Number);
    }

    private double Number(string word) =>
        SolverText.TryNumber(word, out double value) ? value : throw text.Error($"{Phrase.Quote(word)} is no number.");

    private string? NextFilledLine()
    {
        string? line = text.NextLine();
        while (line is not null && string.IsNullOrWhiteSpace(line))
            line = text.NextLine();
        return line?.Trim();
    }
}

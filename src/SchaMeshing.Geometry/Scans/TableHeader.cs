using System.Text;
using System.Text.RegularExpressions;

namespace SchaMeshing.Geometry;

/// <summary>What the lines above a table say of its units, spacing and columns, in Gwyddion's words or other common ones.</summary>
internal sealed partial class TableHeader
{
    /// <summary>A line of this length or more is passed over, which bounds the work of the regular expressions.</summary>
    private const int LongLine = 1000;

    private readonly string path;
    private readonly string[] lines;

    // By axis.
    private readonly LengthUnit?[] units = new LengthUnit?[3];
    private readonly StatedLength?[] extents = new StatedLength?[2];
    private readonly StatedLength?[] steps = new StatedLength?[2];

    // For the axes that have no unit of their own.
    private LengthUnit? lateralUnit;
    private LengthUnit? generalUnit;

    public TableHeader(IEnumerable<string> lines, string path)
    {
        this.path = path;
        this.lines = [.. lines.Where(line => line.Length < LongLine).Select(WithPlainMarks)];
        foreach (string line in this.lines)
        {
            ReadTitles(line);
            ReadSetting(line);
        }
    }

    /// <summary>The columns that are titled x, y and z, if all three are.</summary>
    public int[]? Axes { get; private set; }

    public LengthUnit? UnitOf(int axis) => axis < 2 ? units[axis] ?? lateralUnit ?? generalUnit : units[axis] ?? generalUnit;

    /// <summary>Of a table of two columns: from the last line that gives either of them a unit, or else from the settings.</summary>
    public (LengthUnit? X, LengthUnit? Z) ProfileUnits()
    {
        string[] symbols = Enumerable.Reverse(lines).Select(UnitsOfTwoColumns).FirstOrDefault(found => found is not null) ?? ["", ""];
        LengthUnit? UnitIn(int column) =>
            symbols[column] is "" or "-"
                ? null
                : Units.Find(symbols[column]) ?? throw UnknownUnit($"{path}, column {column + 1}: {Units.NotAUnit(symbols[column])}");
        return (UnitIn(0) ?? UnitOf(0), UnitIn(1) ?? UnitOf(2));
    }

    /// <summary>In the model's unit; null unless it is stated along both axes.</summary>
    public (double X, double Y)? Spacing(int columns, int rows, ScanOptions options)
    {
        double? x = SpacingAlong(0, columns, options);
        double? y = SpacingAlong(1, rows, options);
        return x is null || y is null ? null : (x.Value, y.Value);
    }

    /// <summary>A key, a colon or the like, and a number, a unit or both. The unit may also follow the key in brackets.</summary>
    [GeneratedRegex(
        """^[\s#%/"]*(?<key>[A-Za-z][A-Za-z _-]*?)\s*(?:[\[(](?<unit>[^\])]*)[\])])?"?\s*[:=;,\t][\s"]*(?<value>[-+]?\d[\d.,]*?(?:[eEdD][-+]?\d+)?)?[\s";,]*(?<unit>[^\s\d";,.]+)?[\s";,]*$"""
    )]
    private static partial Regex Setting();

    /// <summary>A column's name, and its unit in brackets or after a slash.</summary>
    [GeneratedRegex(@"(?<name>[^\s,;""#%\[(/]+)(?:\s*(?:[\[(]\s*(?<unit>[^\])]*?)\s*[\])]|/\s*(?<unit>[^\s,;""]+)))?")]
    private static partial Regex Title();

    /// <summary>What a line of two titles, or of two units, gives as each one's unit. Null for any other line, and for one with no unit.</summary>
    private static string[]? UnitsOfTwoColumns(string line)
    {
        string[] cells = line.Trim('#', '%', ' ')
            .Split(['\t', ';', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (cells.Length == 1)
            cells = [.. Title().Matches(line).Select(title => title.Value)];
        string[] bare = Array.ConvertAll(cells, cell => cell.Trim('"', '(', ')', '[', ']'));
        if (cells.Length != 2 || cells.Any(cell => cell.Any(char.IsDigit) && !cell.Any(char.IsLetter)))
            return null;
        if (bare.All(cell => Units.Find(cell) is not null))
            return bare;

        // What follows an underscore is a unit only if it is known as one.
        static string UnitOfTitle(Match title) =>
            title.Groups["unit"].Success || Units.Find(NameAndUnit(title).Unit) is not null ? NameAndUnit(title).Unit : "";
        string[] symbols = Array.ConvertAll(cells, cell =>
            Title().Matches(cell).Select(UnitOfTitle).LastOrDefault(symbol => symbol != "") ?? ""
        );
        return symbols.Any(symbol => Units.Find(symbol) is not null) || symbols.All(symbol => symbol != "") ? symbols : null;
    }

    /// <summary>East Asian programs write brackets and colons in their full-width forms.</summary>
    private static string WithPlainMarks(string line) =>
        string.Concat(line.Select(mark => mark is >= '！' and <= '～' ? (char)(mark - '！' + '!') : mark));

    /// <summary>The unit may also follow an underscore, as in <c>x_um</c>.</summary>
    private static (string Name, string Unit) NameAndUnit(Match title)
    {
        string name = title.Groups["name"].Value.ToLowerInvariant();
        string[] parts = name.Split('_');
        return parts.Length == 2 ? (parts[0], parts[1]) : (name, title.Groups["unit"].Value);
    }

    /// <summary>A width counts whole pixels, as in Gwyddion.</summary>
    private double? SpacingAlong(int axis, int count, ScanOptions options)
    {
        if (steps[axis] is { } step)
            return options.FactorFor(step.Unit ?? UnitOf(axis)) * step.Value;
        if (extents[axis] is { } extent)
            return options.FactorFor(extent.Unit) * extent.Value / count;
        return null;
    }

    private void ReadTitles(string line)
    {
        (string Name, string Unit)[] titles = [.. Title().Matches(line).Select(NameAndUnit)];
        int[] columns =
        [
            Array.FindIndex(titles, title => title.Name is "x"),
            Array.FindIndex(titles, title => title.Name is "y"),
            Array.FindIndex(titles, title => title.Name is "z" or "height" or "h"),
        ];
        if (columns.Contains(-1))
            return;

        // In a sentence, the words before x are no columns.
        bool isSentence = line.TrimStart().StartsWith('#') && titles[0].Name is not ("id" or "index" or "n" or "no");
        int leadingWords = isSentence ? columns.Min() : 0;
        Axes = Array.ConvertAll(columns, column => column - leadingWords);

        for (int axis = 0; axis < 3; axis++)
        {
            string symbol = titles[columns[axis]].Unit;
            if (symbol.Length == 0)
                continue;
            units[axis] = Units.Find(symbol) ?? throw UnknownUnit($"{path}, column {"xyz"[axis]}: {Units.NotAUnit(symbol)}");
        }
    }

    private void ReadSetting(string line)
    {
        Match setting = Setting().Match(line);
        if (!setting.Success)
            return;
        string key = string.Concat(setting.Groups["key"].Value.Where(char.IsLetter)).ToLowerInvariant();
        string symbol = setting.Groups["unit"].Value;
        LengthUnit? unit = Units.Find(symbol);
        TakeUnit(key, unit, symbol);

        // A number in some other unit, such as pixels, is no length.
        bool hasNumber = TextScanner.TryNumber(Encoding.UTF8.GetBytes(setting.Groups["value"].Value), out double value);
        if (hasNumber && (unit is not null || symbol.Length == 0))
            TakeLength(key, new StatedLength(value, unit));
    }

    private void TakeUnit(string key, LengthUnit? unit, string symbol)
    {
        switch (key)
        {
            case "xunit" or "xunits":
                units[0] = unit;
                break;
            case "yunit" or "yunits":
                units[1] = unit;
                break;
            case "zunit" or "zunits" or "valueunit" or "valueunits" or "heightunit" or "heightunits":
                units[2] = unit ?? throw NotHeights(symbol);
                break;
            case "xyunit" or "xyunits" or "lateralunit" or "lateralunits":
                lateralUnit = unit;
                break;
            case "unit" or "units":
                generalUnit = unit;
                break;
        }
    }

    private void TakeLength(string key, StatedLength length)
    {
        // Without a unit, a width may well be a count of pixels.
        if (length.Unit is not null && key is "width" or "xlength" or "xsize" or "xrange")
            extents[0] = length;
        if (length.Unit is not null && key is "height" or "ylength" or "ysize" or "yrange")
            extents[1] = length;
        if (key is "spacing" or "pixelsize" or "dx" or "xspacing" or "spacingx" or "xstep")
            steps[0] = length;
        if (key is "spacing" or "pixelsize" or "dy" or "yspacing" or "spacingy" or "ystep")
            steps[1] = length;
    }

    private InputException NotHeights(string symbol) =>
        UnknownUnit(
            $"{path} gives its values in {Phrase.Quote(symbol)}, which is not one of {Units.Spellings}. Export the height channel."
        );

    private static InputException UnknownUnit(Phrase message) => new(DiagnosticCode.FileUnsupported, message);

    private readonly record struct StatedLength(double Value, LengthUnit? Unit);
}

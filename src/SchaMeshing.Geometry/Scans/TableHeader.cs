using System.Text;
using System.Text.RegularExpressions;

namespace SchaMeshing.Geometry;

/// <summary>What the lines above a table say of its units, spacing and columns, in Gwyddion's words or other common ones.</summary>
internal sealed partial class TableHeader
{
    private readonly LengthUnit?[] units = new LengthUnit?[3];
    private readonly (double Value, LengthUnit? Unit)?[] extents = new (double, LengthUnit?)?[2],
        steps = new (double, LengthUnit?)?[2];

    public TableHeader(IEnumerable<string> lines, string path)
    {
        LengthUnit? general = null,
            lateral = null;
        foreach (string line in lines.Where(line => line.Length < 1000))
        {
            ReadTitles(line, path);
            if (Setting().Match(line) is not { Success: true } setting)
                continue;
            string key = string.Concat(setting.Groups["key"].Value.Where(char.IsLetter)).ToLowerInvariant(),
                symbol = setting.Groups["unit"].Value;
            LengthUnit? unit = Units.Find(symbol);
            if (key is "valueunits" or "valueunit" or "zunit" or "zunits" or "heightunit" or "heightunits")
                units[2] = unit
                    ?? throw new InputException(
                        $"{path} gives its values in {Phrase.Quote(symbol)}, which is not one of {Units.Spellings}. Export the height channel."
                    );
            if (key is "unit" or "units")
                general = unit;
            if (key is "xyunit" or "xyunits" or "lateralunit" or "lateralunits")
                lateral = unit;
            if (key is "xunit" or "xunits" or "yunit" or "yunits")
                units[key[0] - 'x'] = unit;
            if (
                !TextScanner.TryNumber(Encoding.UTF8.GetBytes(setting.Groups["value"].Value), out double value)
                || unit is null && symbol != ""
            )
                continue;

            // Without a unit, a width may well be a count of pixels.
            if (unit is not null && key is "width" or "xlength" or "xsize" or "xrange")
                extents[0] = (value, unit);
            if (unit is not null && key is "height" or "ylength" or "ysize" or "yrange")
                extents[1] = (value, unit);
            if (key is "spacing" or "pixelsize" or "dx" or "xspacing" or "spacingx" or "xstep")
                steps[0] = (value, unit);
            if (key is "spacing" or "pixelsize" or "dy" or "yspacing" or "spacingy" or "ystep")
                steps[1] = (value, unit);
        }
        for (int axis = 0; axis < 3; axis++)
            units[axis] ??= (axis < 2 ? lateral : null) ?? general;
    }

    /// <summary>The columns that are titled x, y and z, if all three are.</summary>
    public int[]? Axes { get; private set; }

    public LengthUnit? UnitOf(int axis) => units[axis];

    /// <summary>A width counts whole pixels, as in Gwyddion.</summary>
    public (double X, double Y)? Spacing(int columns, int rows, Func<LengthUnit?, double> factor)
    {
        double? Along(int axis, int count) =>
            steps[axis] is var (step, stepUnit) ? factor(stepUnit ?? units[axis]) * step
            : extents[axis] is var (extent, unit) ? factor(unit) * extent / count
            : null;
        return Along(0, columns) is { } x && Along(1, rows) is { } y ? (x, y) : null;
    }

    [GeneratedRegex(
        """^[\s#%/"]*(?<key>[A-Za-z][A-Za-z _-]*?)\s*(?:[\[(](?<unit>[^\])]*)[\])])?"?\s*[:=;,\t][\s"]*(?<value>[-+]?\d[\d.,]*?(?:[eEdD][-+]?\d+)?)?[\s";,]*(?<unit>[^\s\d";,.]+)?[\s";,]*$"""
    )]
    private static partial Regex Setting();

    [GeneratedRegex(@"(?<name>[^\s,;""#%\[(/]+)(?:\s*(?:[\[(]\s*(?<unit>[^\])]*?)\s*[\])]|/\s*(?<unit>[^\s,;""]+)))?")]
    private static partial Regex Title();

    private void ReadTitles(string line, string path)
    {
        (string Name, string Unit)[] titles =
        [
            .. Title()
                .Matches(line)
                .Select(match =>
                    match.Groups["name"].Value.ToLowerInvariant().Split('_') is [var name, var unit]
                        ? (name, unit)
                        : (match.Groups["name"].Value.ToLowerInvariant(), match.Groups["unit"].Value)
                ),
        ];
        int[] columns =
        [
            .. "xyz".Select(axis =>
                Array.FindIndex(titles, title => title.Name == axis.ToString() || axis == 'z' && title.Name is "height" or "h")
            ),
        ];
        if (columns.Contains(-1))
            return;

        // In a sentence, the words before x are no columns.
        Axes =
            line.TrimStart().StartsWith('#') && columns.Min() > 0 && titles[0].Name is not ("id" or "index" or "n" or "no")
                ? [.. columns.Select(c => c - columns.Min())]
                : columns;
        for (int axis = 0; axis < 3; axis++)
        {
            if (titles[columns[axis]].Unit is not { Length: > 0 } symbol)
                continue;
            units[axis] = Units.Parse(symbol, $"{path}, column {"xyz"[axis]}");
        }
    }
}

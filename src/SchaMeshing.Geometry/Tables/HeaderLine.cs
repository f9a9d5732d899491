using System.Globalization;
using System.Text.RegularExpressions;

namespace SchaMeshing.Geometry;

/// <summary>A key of a header, and the numbers and units that go with it.</summary>
/// <param name="Key">Null if it is not understood.</param>
/// <param name="Numbers">In the order in which they stand.</param>
/// <param name="Units">The same.</param>
internal sealed record Statement(Meaning? Key, double[] Numbers, StatedUnit[] Units)
{
    public bool HasValues => Numbers.Length + Units.Length > 0;

    /// <summary>The first or the second number with its unit. Where there is only one of either, it serves for both.</summary>
    public StatedLength Length(int index) =>
        new(Numbers[Math.Min(index, Numbers.Length - 1)], Units.Length == 0 ? null : Units[Math.Min(index, Units.Length - 1)]);
}

/// <summary>A number of a header, with the unit that stands beside it, if any.</summary>
internal readonly record struct StatedLength(double Value, StatedUnit? Unit);

/// <summary>One line above or below a table, taken apart into statements such as "pixel size = 2 µm".</summary>
internal sealed partial class HeaderLine
{
    /// <summary>The meanings that say what a statement is about, and not only along which axis.</summary>
    private const Meaning Subjects =
        Meaning.Unit | Meaning.Step | Meaning.Resolution | Meaning.Size | Meaning.Count | Meaning.Scale | Meaning.Offset | Meaning.Position;

    private const Meaning Axes = Meaning.Lateral | Meaning.Z | Meaning.Height;

    private readonly string plain;

    public HeaderLine(string text)
    {
        Text = text.Trim();
        plain = PlainText.Of(Text).TrimStart('#', '%', '/', '!', '*', ';', '\\', ' ', '\t');
        Match setting = Setting().Match(plain);
        Key = setting.Success ? HeaderWords.Of(setting.Groups["key"].Value) : null;
        Value = Setting().Match(Text.TrimStart('#', '%', '/', '!', '*', ';', '\\', ' ', '\t')).Groups["value"].Value;
    }

    public string Text { get; }

    /// <summary>For a line of the form "key: value", what its key means; otherwise null.</summary>
    public Meaning? Key { get; }

    /// <summary>For such a line, its value as it was written.</summary>
    public string Value { get; }

    /// <summary>Whether it speaks of a unit, a spacing or a scale, and not of time, force or the like.</summary>
    public bool SpeaksOfScale => ScaleWord().IsMatch(plain) && !OtherQuantity().IsMatch(plain);

    /// <summary>Whether it names a factor, which may apply even where all units are known.</summary>
    public bool SpeaksOfFactor =>
        !OtherQuantity().IsMatch(plain)
        && FactorWord().IsMatch(plain)
        && plain.Any(mark => mark is >= '0' and <= '9')
        && !FactorOfOne().IsMatch(plain);

    /// <summary>Whether it says that the table holds something other than heights.</summary>
    public bool NamesOtherData => OtherData().IsMatch(plain);

    /// <summary>Whether it holds a unit of length that cannot be a word of a sentence or a time of day.</summary>
    public bool HoldsAUnit =>
        HeaderWords
            .Word()
            .Matches(plain)
            .Any(word => word.Value is not ("in" or "m" or "pm" or "u" or "my") && StatedUnit.Find(word.Value) is not null);

    /// <summary>Whether a number in it has three digits after a comma, which may then part thousands.</summary>
    public bool HasDoubtfulComma => !CommasSeparate && ThousandsComma().IsMatch(plain);

    /// <summary>Where a comma follows the key, others part values too. Elsewhere one between digits is a decimal mark.</summary>
    private bool CommasSeparate => Setting().Match(plain).Groups["mark"].Value == "," && !plain.Contains('"', StringComparison.Ordinal);

    /// <summary>A unit with or without a factor in front, such as "µm" or "0.1 nm"; null for any other text.</summary>
    public static StatedUnit? UnitIn(string text)
    {
        Match multiple = Multiple().Match(Tidied(Markup().Replace(PlainText.Of(text), "")));
        double factor = multiple.Groups["factor"].Success ? Number(multiple.Groups["factor"].Value) : 1;
        return factor > 0 && double.IsFinite(factor) ? StatedUnit.Find(multiple.Groups["unit"].Value)?.Times(factor) : null;
    }

    /// <summary>Those that have values. One whose key is not understood has a null key.</summary>
    public List<Statement> Statements()
    {
        // Pixels for each length are the inverse of a spacing, which is too rare to be read and too harmful to be misread.
        if (PixelsPerLength().IsMatch(plain))
            return [];
        List<Statement> parts = Split();
        if (parts.Count > 1 && !parts[^1].HasValues)
            parts = WithLastKeyPlaced(parts);
        parts.RemoveAll(part => !part.HasValues);

        // In "spacing x: 2, y: 3 µm", y takes its subject from x, and x its unit from y.
        for (int i = 1; i < parts.Count; i++)
        {
            if (parts[i].Key is not { } key)
                continue;
            bool continues = !key.HasAny(Subjects | Meaning.Pixel | Meaning.Missing);
            if (parts[i - 1].Key is null && !key.HasAny(Meaning.Unit | Meaning.Step))
                parts[i] = parts[i] with { Key = null };
            else if (continues)
                parts[i] = parts[i] with { Key = key | (parts[i - 1].Key & ~Axes) };
            if (continues && parts[i - 1] is { Units: [], Numbers.Length: > 0 } && parts[i].Numbers.Length > 0)
                parts[i - 1] = parts[i - 1] with { Units = parts[i].Units };
        }
        return parts;
    }

    [GeneratedRegex("""^"?(?<key>[^:=：,;\t"]*)"?\s*(?<mark>[:=：,;\t])[\s"]*(?<value>.*?)[\s",;]*$""")]
    private static partial Regex Setting();

    [GeneratedRegex(@"^\s*[x*]?\s*(?<factor>\d[\d.,]*(?:e[-+]?\d+)?)?\s*\*?\s*(?<unit>.*)$")]
    private static partial Regex Multiple();

    /// <summary>TeX's marks around a unit, and a remark after it, as in "µm, levelled".</summary>
    [GeneratedRegex(@"[$\\{}]|(?<=\p{L}{2})[, ]\s*(?!per\b|sq|x\b)\p{L}{3,}[\p{L}. ]*$")]
    private static partial Regex Markup();

    /// <summary>A number, or a word. A word may end in digits, as in "bit2nm" or "um2", and is then not known.</summary>
    [GeneratedRegex(
        @"(?<number>[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[ed][-+]?\d+)?)|[\u3000-\ud7ff]+|(?:[?\ufffd](?=m))?[\p{L}-[\u3000-\ud7ff]]+(?:\^?\d+(?![\d.,]))?"
    )]
    private static partial Regex Token();

    [GeneratedRegex(@"(?<=\d)\s*[x*]\s*(?=\d)|(?<=m)\s*[x*]\s+(?=\d)|->")]
    private static partial Regex TimesSign();

    [GeneratedRegex(@"(?:(?<=\d)\s*[x*]\s*(?<times>)10|(?<![\d.])10)\^\(?(?<power>-?\d+)\)?")]
    private static partial Regex PowerOfTen();

    [GeneratedRegex(@"(?:px|pixels?|points?|pts|dots?|samples?|counts?)\s*(?:/|per\s)\s*(?:[umnc]?m|in|mic\w+)\b")]
    private static partial Regex PixelsPerLength();

    [GeneratedRegex(@"(?<![\d.,])[1-9]\d{0,2},\d{3}(?![\d,])")]
    private static partial Regex ThousandsComma();

    [GeneratedRegex(
        @"(?<![a-w])(?:unit[aes]*(?![a-z])|unidad|spacing|pitch|step|pixel.?size|resol|calib|kalib|s[ck]al|fa[ck]t(?:or|eur)|mult|conver|gain)"
            + "|einheit|faktor|abstand|auflos|единиц|масштаб|шаг|単位|单位|단위|間隔|ピッチ"
    )]
    private static partial Regex ScaleWord();

    [GeneratedRegex(
        @"(?<![a-w])(?:s[ck]al|fa[ck]t(?:or|eur)|mult|conver|divi[sd]|exagger|aspect|lsb)|faktor|масштаб|(?:/|per )(?:digit|count|bit)|counts? per"
            + @"|(?:\bz|vertical|height|data)\W*(?:gain|magnif)|(?:value|raw)\w*\s*[*/]"
    )]
    private static partial Regex FactorWord();

    /// <summary>A line whose only numbers are 1 changes nothing, unless they have a unit.</summary>
    [GeneratedRegex(@"^\D*(?:1(?:[.,]0*)?\W*)+$")]
    private static partial Regex FactorOfOne();

    /// <summary>Keys that would be misread word by word: the points of a line are its columns, and profiles lie apart along y.</summary>
    [GeneratedRegex(
        @"(?<columns>(?:samps|samples|points|pixels)\s*(?:/|per\s)\s*(?:line|row|profile))|profile?(?=\s*(?:spacing|abstand|pitch))"
    )]
    private static partial Regex Idiom();

    [GeneratedRegex("date|datum|time|zeit|temperat|force|kraft|speed|intensit|colou?r|angle|winkel|volt|zoom|display")]
    private static partial Regex OtherQuantity();

    [GeneratedRegex(@"^\W*(?:output image data|(?:data|image) ?type|source|signal)\W+[\w ]*(?:intensity|colou?r|phase|amplitude|error)")]
    private static partial Regex OtherData();

    private static string Tidied(string text)
    {
        string withExponents = PowerOfTen()
            .Replace(text, power => (power.Groups["times"].Success ? "e" : "1e") + power.Groups["power"].Value);
        return TimesSign().Replace(withExponents, " ");
    }

    private static double Number(string text) =>
        double.TryParse(
            text.TrimEnd(',').Replace(',', '.').Replace('d', 'e'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        )
            ? value
            : double.NaN;

    /// <summary>Words after the last value are keys that follow their values, or tell more of the value before them.</summary>
    private static List<Statement> WithLastKeyPlaced(List<Statement> parts)
    {
        Meaning? first = parts[0].Key;
        Meaning? last = parts[^1].Key;

        // "Units: mm (x, y), µm (z)", or "2 µm spacing".
        bool keysFollow = first is { } opening && !opening.HasAny(Axes) && (opening == Meaning.None || last?.HasAny(Axes) == true);
        if (keysFollow && last is not null)
            return [.. parts.Zip(parts.Skip(1), (values, next) => values with { Key = first | next.Key })];

        // "2 µm per pixel" is a step, "48 pixels" a count, and "96 furlongs" nothing that is known.
        Statement before = parts[^2];
        bool hasUnit = before.Units.Length > 0;
        if (last == Meaning.Pixel)
            parts[^2] = before with { Key = hasUnit ? before.Key & ~Subjects | Meaning.Step : before.Key & ~Subjects | Meaning.Count };
        else if (last is null && !hasUnit)
            parts[^2] = before with { Key = null };
        return parts;
    }

    /// <summary>A word after a value begins the next statement.</summary>
    private List<Statement> Split()
    {
        string reworded = Idiom().Replace(plain, idiom => idiom.Groups["columns"].Success ? "columns" : "line");
        string text = Tidied(CommasSeparate ? reworded.Replace(',', ';') : reworded);
        var parts = new List<Statement>();
        List<string> words = [];
        List<double> numbers = [];
        List<StatedUnit> units = [];
        void EndStatement()
        {
            parts.Add(new Statement(HeaderWords.Of(words), [.. numbers], [.. units]));
            words.Clear();
            numbers.Clear();
            units.Clear();
        }

        foreach (Match token in Token().Matches(text))
        {
            // "in" is an inch, unless a word follows it.
            bool isPreposition =
                token.Value == "in"
                && text.AsSpan(token.Index + 2).TrimStart(" ([") is [char next, ..]
                && (char.IsLetter(next) || next == '?');
            if (token.Groups["number"].Success)
            {
                numbers.Add(Number(token.Value));
            }
            else if (!isPreposition && StatedUnit.Find(token.Value) is { } unit)
            {
                units.Add(unit);
            }
            else if (!isPreposition)
            {
                if (numbers.Count + units.Count > 0)
                    EndStatement();
                words.Add(token.Value);
            }
        }
        EndStatement();
        return parts;
    }
}

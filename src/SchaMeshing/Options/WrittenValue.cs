using System.Diagnostics;
using System.Globalization;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The text of one option, and the parser for each form that it may have.</summary>
/// <param name="text">What the user wrote.</param>
/// <param name="place">Where, for a message.</param>
/// <param name="unit">The unit of bare lengths.</param>
internal sealed class WrittenValue(string text, Phrase place, LengthUnit unit)
{
    /// <summary>No array holds more, and a file is read into one.</summary>
    private const double MostMegabytes = 2000;

    /// <summary>About thirty years: as good as for ever, and still a <see cref="TimeSpan"/>.</summary>
    private const double MostSeconds = 1e9;

    /// <summary>As a value of the row's property.</summary>
    public object? As(OptionRow row) =>
        row.Form switch
        {
            ValueForm.Switch => Choice(["false", "true"], typeof(bool)),
            ValueForm.Choice => Choice(row.Declaration.Value!.Split('|'), row.ValueType),
            ValueForm.ScanForm => ScanForm(),
            ValueForm.Text => text,
            ValueForm.Number => Number(),
            ValueForm.NumberOrAuto => Is("auto") ? null : Number(),
            ValueForm.NumberList => Array.ConvertAll(text.Split(','), item => Units.Number(item, place)),
            ValueForm.GridSize => GridSize(),
            ValueForm.NumberPairs => NumberPairs(),
            ValueForm.Integer when row.ValueType == typeof(long) => Integer(text),
            ValueForm.Integer => Count(),
            ValueForm.IntegerList => Array.ConvertAll(text.Split(','), Count),
            ValueForm.Length => Length(),
            ValueForm.Point => Point(),
            ValueForm.PointOnScan => text.Count(',') == 1 ? Units.Point(text + ",0", unit, place) with { Z = double.NaN } : Point(),
            ValueForm.Angles => Triple(),
            ValueForm.Direction => Is("normal") ? null : Units.Direction(text, place),
            ValueForm.Spacing => Spacing(),
            ValueForm.WavelengthRange => Wavelengths(),
            ValueForm.IndexRange => Indices(),
            ValueForm.Region => Region.Parse(text, unit, place),
            ValueForm.Unit => Unit(),
            ValueForm.Seconds => Seconds(),
            ValueForm.FileSize => FileSize(),
            ValueForm.Shard => Shard(),
            _ => throw new UnreachableException($"{row.Form} has no parser."),
        };

    public double Number() => Units.Number(text, place);

    public double Length() => Units.Length(text, unit, place);

    public Vector3d Point() => Units.Point(text, unit, place);

    /// <summary>Three numbers that are no lengths.</summary>
    public Vector3d Triple()
    {
        double[] numbers = Array.ConvertAll(Units.Split(text, "X,Y,Z", place), item => Units.Number(item, place));
        return new Vector3d(numbers[0], numbers[1], numbers[2]);
    }

    public LengthUnit Unit() => Units.Parse(text, place);

    public int Count() => Count(text);

    /// <summary>The value of an enum, or of <see cref="bool"/>, that stands at the word's place.</summary>
    private object Choice(string[] words, Type type)
    {
        int index = Array.FindIndex(words, Is);
        if (index < 0)
            throw Invalid($"{Phrase.Quote(text)} is not one of {string.Join(", ", words)}.");
        return type == typeof(bool) ? index == 1 : Enum.ToObject(type, index);
    }

    private Form ScanForm() =>
        FormNames.Find(text)
        ?? throw Invalid(
            $"{Phrase.Quote(text)} is not one of plane, quadric, sphere, cylinder, or polynomial:N with N from 1 to {FormNames.HighestDegree}."
        );

    private bool Is(string word) => word.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase);

    private long Integer(string item) =>
        long.TryParse(item, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw Invalid($"{Phrase.Quote(item)} is not a whole number.");

    private int Count(string item) => int.CreateSaturating(Integer(item));

    private (double, double)[] NumberPairs()
    {
        double[] numbers = Array.ConvertAll(text.Split(','), item => Units.Number(item, place));
        if (numbers.Length % 2 != 0)
            throw Invalid($"expected pairs such as [[250, 0], [400, 0.1]], but got {numbers.Length} numbers.");
        return [.. numbers.Chunk(2).Select(pair => (pair[0], pair[1]))];
    }

    private (int Columns, int Rows) GridSize()
    {
        int[] counts = Array.ConvertAll(text.Split(',', 'x'), Count);
        if (counts.Length > 2)
            throw Invalid($"expected N or NX,NY, but got {Phrase.Quote(text)}.");
        return (counts[0], counts[^1]);
    }

    private (double X, double Y) Spacing()
    {
        double[] lengths = Units.Lengths(text, text.Contains(',', StringComparison.Ordinal) ? "DX,DY" : "DX", unit, place);
        Require.Positive(lengths.Min(), place);
        return (lengths[0], lengths[^1]);
    }

    private Interval Wavelengths()
    {
        double[] ends = Units.Lengths(text, "MIN,MAX", unit, place);
        return new Interval(ends[0], ends[1]);
    }

    private IndexRange Indices()
    {
        string[] ends = Units.Split(text, "MIN,MAX", place);
        return new IndexRange(Count(ends[0]), Count(ends[1]));
    }

    private TimeSpan Seconds()
    {
        double seconds = Number();
        Require.Positive(seconds, place);
        return TimeSpan.FromSeconds(Math.Min(seconds, MostSeconds));
    }

    private long FileSize()
    {
        double megabytes = Number();
        Require.Between(megabytes, 0, MostMegabytes, place);
        return (long)(1e6 * megabytes);
    }

    /// <summary>Schedulers that count from 0 work too, since 0 stands for N.</summary>
    private (int Index, int Count) Shard()
    {
        static int Whole(string item) => int.TryParse(item, CultureInfo.InvariantCulture, out int value) ? value : -1;
        int[] numbers = Array.ConvertAll(text.Split('/'), Whole);
        if (numbers is not [>= 0 and int index, > 0 and int count] || index > count)
            throw Invalid($"expected I/N with I from 1 to N, such as 3/8, but got {Phrase.Quote(text)}.");
        return (index == 0 ? count : index, count);
    }

    private InputException Invalid(Phrase cause) => new(DiagnosticCode.InvalidValue, $"{place}: {cause}");
}

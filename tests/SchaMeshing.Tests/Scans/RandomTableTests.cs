using System.Text;
using MathNet.Numerics.Random;

namespace SchaMeshing.Tests;

/// <summary>One surface under random headers, units, column orders and marks. The Fuzz target raises the rounds.</summary>
[Category("Fuzz")]
public class RandomTableTests : Scratch
{
    private static readonly MadeMap Map = new(StepY: 3) { Gaps = [7, 30, 31] };

    /// <summary>Spellings, with the micrometres in each. The last is no length, so a table that uses it must be refused.</summary>
    private static readonly (string Word, double Size)[] Units =
    [
        ("µm", 1),
        ("um", 1),
        ("μm", 1),
        ("microns", 1),
        ("Mikrometer", 1),
        ("UM", 1),
        ("mm", 1e3),
        ("millimetres", 1e3),
        ("m", 1e6),
        ("nm", 1e-3),
        ("Å", 1e-4),
        ("in", 25400),
        ("inch", 25400),
        ("uin", 0.0254),
        ("mil", 25.4),
        ("cm", 1e4),
        ("cubit", double.NaN),
    ];

    private static readonly string[] Remarks =
    [
        "Sample 7, second run",
        "Operator: A. N. Other",
        "Date: 2026-01-05 10:00:00",
        "Objective: 20x",
        "# exported by a script",
        "Stylus radius: 2.5 um",
        "Temperature = 20.5 C",
        "Version 3",
        "",
        "Z offset: 12 um",
    ];

    private MersenneTwister random = new(0, threadSafe: false);
    private bool hasDecimalComma;
    private bool mustBeRefused;

    [Test]
    public void It_is_read_right_or_refused_with_the_cause()
    {
        int rounds = 4 * PropertyTests.Rounds;
        for (int seed = 0; seed < rounds; seed++)
        {
            random = new MersenneTwister(seed, threadSafe: false);
            string text = Table();
            Encoding[] encodings =
            [
                Encoding.UTF8,
                Encoding.Unicode,
                text.Contains('μ', StringComparison.Ordinal) ? Encoding.UTF8 : Encoding.Latin1,
            ];
            Encoding encoding = OneOf(encodings);
            string path = Put(
                "a.txt",
                [.. OneOf(encoding.GetPreamble(), []), .. encoding.GetBytes(text.ReplaceLineEndings(OneOf("\n", "\r\n")))]
            );

            // The model's unit is none of the file's, so one that is dropped shows.
            Scan Load() => ScanFile.Read(path, new() { Unit = LengthUnit.Nanometre }, findGwyddion: () => null).In(LengthUnit.Micrometre);
            string what = $"Seed {seed}:\n{text[..Math.Min(text.Length, 600)]}";
            if (mustBeRefused)
                Assert.That(Load, Throws.TypeOf<InputException>().With.Message.Contain("cubit"), what);
            else
                Assert.That(() => Map.Check(Load(), what), Throws.Nothing, what);
        }
    }

    private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string Number(double value) => hasDecimalComma ? value.Text().Replace('.', ',') : value.Text();

    private string Table()
    {
        string separator = OneOf(",", ";", "\t", " ");
        hasDecimalComma = separator != "," && random.Next(4) == 0;
        (string Word, double Size) lateral = OneOf(Units[..^1]);
        (string Word, double Size) height = OneOf(Units);
        mustBeRefused = double.IsNaN(height.Size);

        // What stands above either kind of table.
        string opening = OneOf("", "# ", "% ");
        string delimiter = OneOf(": ", " = ", "=", "\t");
        List<string> header = [.. Remarks.Where(_ => random.Next(4) == 0)];
        void State(string key, string value) => header.Insert(random.Next(header.Count + 1), opening + key + delimiter + value);
        string mark = OneOf("NaN", "nan", "NA", "Bad", "***", "-9999999", "-77777", separator == " " ? "No Data" : "");
        if (mark == "-77777")
            State(OneOf("NODATA_value", "Missing value", "Invalid", "Fehlwert"), mark);
        double factor = random.Next(4) == 0 ? 0.25 : 1;
        if (factor != 1)
            State(OneOf("Z scale", "Height scale factor", "z-multiplier"), Number(factor));
        string Height(double z) => double.IsNaN(z) ? mark : Number(z / factor / (mustBeRefused ? 1 : height.Size));

        if (random.Next(2) == 0)
        {
            StateGrid(State, lateral, height.Word);
            return string.Concat(header.Select(line => line + "\n"))
                + VendorTexts.Lines(Map.Points.Select(p => Height(p.Z)).Chunk(Map.Columns), separator);
        }

        // A list has its units in its titles, in a row under them, or in the header.
        List<Column> columns =
        [
            new(OneOf("x", "X", "X position", "x_coord", "PosX"), lateral.Word, (p, _) => Number(p.X / lateral.Size)),
            new(OneOf("y", "Y", "Y position", "y_coord", "PosY"), lateral.Word, (p, _) => Number(p.Y / lateral.Size)),
            new(OneOf("z", "Z", "Height", "Höhe", "Elevation"), height.Word, (p, _) => Height(p.Z)),
        ];
        Column[] extras =
        [
            new("Intensity", "-", (_, i) => $"{i * 37 % 255}"),
            new("Name", "-", (_, i) => $"P{i}"),
            new("Index", "-", (_, i) => $"{i}"),
        ];
        columns = [.. columns.Concat(extras.Where(_ => random.Next(3) == 0)).OrderBy(_ => random.Next())];
        string style = OneOf("{0} ({1})", "{0} [{1}]", "{0}/{1}", "{0}({1})", "row", "header");
        if (style == "header")
        {
            State(OneOf("XY unit", "Lateral units", "Einheit X/Y"), lateral.Word);
            State(OneOf("Z unit", "Value units", "Höheneinheit"), height.Word);
        }
        string Title(Column column) =>
            column.Unit == "-" || style is "row" or "header"
                ? column.Name
                : style.Replace("{0}", column.Name, StringComparison.Ordinal).Replace("{1}", column.Unit, StringComparison.Ordinal);
        header.Add(string.Join(separator == " " ? "  " : separator, columns.Select(Title)));
        if (style == "row")
            header.Add(string.Join(separator, columns.Select(column => column.Unit)));
        Vector3d[] points = OneOf<Vector3d[]>(
            [.. Map.Points],
            [.. Map.Points.OrderBy(p => p.X)],
            [.. Map.Points.OrderBy(_ => random.Next())]
        );
        return string.Concat(header.Select(line => line + "\n"))
            + VendorTexts.Lines(points.Select((p, i) => columns.Select(column => column.Cell(p, i))), separator);
    }

    private void StateGrid(Action<string, string> state, (string Word, double Size) lateral, string heightUnit)
    {
        (string X, string Y, bool AreSteps) keys = OneOf(
            ("dx", "dy", true),
            ("X spacing", "Y spacing", true),
            ("Pixel width", "Pixel height", true),
            ("Schrittweite X", "Schrittweite Y", true),
            ("Width", "Height", false),
            ("X-Range", "Y-Range", false),
            ("Breite", "Höhe", false)
        );
        bool hasUnitInKey = random.Next(3) == 0;
        void StateLength(string key, double length) =>
            state(
                hasUnitInKey ? $"{key} [{lateral.Word}]" : key,
                Number(length / lateral.Size) + (hasUnitInKey ? "" : OneOf(" ", "") + lateral.Word)
            );
        StateLength(keys.X, keys.AreSteps ? Map.StepX : Map.StepX * Map.Columns);
        StateLength(keys.Y, keys.AreSteps ? Map.StepY : Map.StepY * Map.Rows);
        state(OneOf("Z unit", "Value units", "Height unit", "z-unit"), heightUnit);
    }

    private sealed record Column(string Name, string Unit, Func<Vector3d, int, string> Cell);
}

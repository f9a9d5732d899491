using System.Text;

namespace SchaMeshing.Geometry;

/// <summary>
/// Wyko's ASCII export: blocks of a name, a type, a length and a value. Those of type 3 are arrays, in which each line has one x.
/// </summary>
internal sealed class WykoFile
{
    private const string Signature = "Wyko ASCII Data File Format";
    private const string ArrayType = "3";

    /// <summary>An interferometer sees no surface whose slopes are typically above this.</summary>
    private const double SteepestSlope = 1;

    private static readonly string[] HeightBlocks = ["RAW_DATA", "RAW DATA", "Raw", "OPD", "SAMPLE_DATA"];

    private readonly ScanReading reading;
    private readonly Dictionary<string, double> settings = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Block> arrays = [];

    /// <summary>The second flag after the signature.</summary>
    private readonly bool claimsRealUnits;

    private WykoFile(TextBlock text, ScanReading reading)
    {
        this.reading = reading;
        claimsRealUnits =
            text.Text(0).Trim()[Signature.Length..].Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries) is [_, "1", ..];
        int[] named = [.. Enumerable.Range(1, text.Count - 1).Where(line => text.BeginsWithText(line) && !text[line].StartsWith("Bad"u8))];
        foreach ((int line, int next) in named.Zip([.. named.Skip(1), text.Count]))
        {
            string[] cells = text.Text(line).Split(['\t', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            if (cells is [string name, ArrayType, _])
                arrays.Add(new Block(arrays.Count, name, text.Part(line + 1, next)));
            else if (cells is [string key, .., string value] && TextScanner.TryNumber(Encoding.UTF8.GetBytes(value), out double number))
                settings.TryAdd(key, number);
        }
    }

    public static bool Is(TextBlock text) => text.Text(0).TrimStart().StartsWith(Signature, StringComparison.OrdinalIgnoreCase);

    public static Scan Read(TextBlock text, ScanReading reading) => new WykoFile(text, reading).Read();

    private double? Positive(string name) =>
        settings.TryGetValue(name, out double value) && value > 0 && double.IsFinite(value) ? value : null;

    private Scan Read()
    {
        if (
            arrays.Count == 0
            || Positive("X Size") is not { } columns
            || Positive("Y Size") is not { } rows
            || !double.IsInteger(columns)
            || !double.IsInteger(rows)
        )
            throw InputFile.Malformed($"{reading.Path} begins as a Wyko file, but lacks its sizes or its data. Export it again.");
        Block block = Channels.Choose(arrays, reading);
        if (block.Kind != ChannelKind.Heights && reading.Options.HeightUnit is null)
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"The channel {block.Label} of {reading.Path} holds no heights. Pick RAW_DATA with {Option.Channel}, or give {Option.HeightUnit}."
            );
        }

        // Another layout lists x, y and z.
        var reader = new TableReader(reading, new MissingMarks(reading).Words);
        double[] numbers = reader.ReadWrapped(block.Lines);
        if (numbers.Length != columns * rows)
        {
            throw InputFile.Malformed(
                $"{reading.Path} counts {columns} × {rows} points, but its block {block.Label} has {numbers.Length} numbers. "
                    + $"If it is not cut off, export it in the standard layout, and not as triplets."
            );
        }
        bool linesRunAlongX = columns != rows && reader.ReadWrapped(block.Lines.Part(0, 1)).Length == columns;
        NumberTable table = linesRunAlongX ? new((int)columns, numbers) : MatrixScan.Transposed(new NumberTable((int)rows, numbers));

        // The aspect is the height of a pixel over its width.
        var header = new TableHeader();
        if (Positive("Pixel_size") is { } pixel)
        {
            header.Steps[0] = new StatedLength(pixel, StatedUnit.Millimetre);
            header.Steps[1] = new StatedLength(pixel * (Positive("Aspect") ?? 1), StatedUnit.Millimetre);
        }
        if (block.Kind == ChannelKind.Heights)
            header.Units[2] = UnitOfHeights(table);
        return new MatrixScan(header, reading).Read(table);
    }

    /// <summary>
    /// Heights are waves, times the wavelength in nm over Mult. A file that claims real units may hold nanometres or waves all the
    /// same, so there the user's unit counts, or else the slopes decide.
    /// </summary>
    private StatedUnit? UnitOfHeights(NumberTable table)
    {
        StatedUnit? wave = Positive("Wavelength") is { } length ? StatedUnit.Nanometre.Times(length / (Positive("Mult") ?? 1)) : null;
        if (!claimsRealUnits)
            return wave;
        if (reading.Options.HeightUnit is not null)
            return null;
        if (wave is null)
            return StatedUnit.Nanometre;

        double rise = Statistics.Median(table.Cells.Zip(table.Cells.Skip(1), (a, b) => Math.Abs(b - a)).Where(double.IsFinite));
        if (rise * wave.In(LengthUnit.Millimetre) > SteepestSlope * Positive("Pixel_size"))
        {
            reading.Note(
                DiagnosticCode.Assumed,
                $"The heights of {reading.Path} were taken to be in nm, as its first line flags real units."
            );
            return StatedUnit.Nanometre;
        }
        reading.Warn(
            DiagnosticCode.Assumed,
            $"The heights of {reading.Path} were taken for waves of {wave.Symbol}, though its first line flags real units. "
                + $"If they are nanometres, give {Option.HeightUnit.IsWord("nm", "LengthUnit.Nanometre")}."
        );
        return wave;
    }

    /// <summary>An array, with the lines of its numbers.</summary>
    private sealed record Block(int Number, string Title, TextBlock Lines)
        : Channel(
            Number,
            Title,
            HeightBlocks.Contains(Title, StringComparer.OrdinalIgnoreCase) ? ChannelKind.Heights : ChannelKind.NoLengths
        );
}

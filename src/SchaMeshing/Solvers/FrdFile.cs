using System.Globalization;

namespace SchaMeshing;

/// <summary>Some numbers at each node of a deck.</summary>
internal sealed record NodalField(int Components, double[] Values)
{
    public double this[int node, int component] => Values[Components * node + component];

    public Vector3d[] AsVectors() =>
        [.. Enumerable.Range(0, Values.Length / Components).Select(node => new Vector3d(this[node, 0], this[node, 1], this[node, 2]))];
}

/// <summary>The fields of one increment. Each is null if the deck does not ask for it, or the file is cut off before its end.</summary>
/// <param name="Step">From 1.</param>
/// <param name="Increment">Within the step, from 1.</param>
/// <param name="Time">The total time, to six digits.</param>
internal sealed record ResultFrame(int Step, int Increment, double Time)
{
    public NodalField? Displacement { get; init; }

    /// <summary>In the order xx, yy, zz, xy, yz, zx.</summary>
    public NodalField? Stress { get; init; }

    /// <summary>The equivalent one.</summary>
    public NodalField? PlasticStrain { get; init; }

    /// <summary>The opening and two slips, and then the pressure and two shear stresses; zero on facets that do not touch.</summary>
    public NodalField? Contact { get; init; }

    public double PressureAt(int node) => Math.Max(0, Contact![node, 3]);

    public double ShearStressAt(int node) => double.Hypot(Contact![node, 4], Contact[node, 5]);
}

/// <summary>Reads CalculiX's text <c>.frd</c> file one increment at a time. Its numbers stand in fixed columns, and may touch.</summary>
internal sealed class FrdFile
{
    /// <summary>Numbers have six digits, so rounding changes one by at most this share.</summary>
    public const double Rounding = 5e-6;

    private const string TitleStart = "    1U";
    private const int FirstColumn = 13;
    private const int NumberWidth = 12;

    private readonly SolverText text;
    private readonly string path;
    private readonly Deck deck;

    private FrdFile(SolverText text, string path, Deck deck)
    {
        this.text = text;
        this.path = path;
        this.deck = deck;
    }

    /// <exception cref="InputException">It is damaged, or its nodes are not the deck's.</exception>
    public static IEnumerable<ResultFrame> Read(string path, Deck deck)
    {
        using var text = new SolverText(path);
        var file = new FrdFile(text, path, deck);
        ResultFrame? frame = null;
        while (text.NextLine() is { } line && !text.IsAtEnd)
        {
            if (line.StartsWith(TitleStart + Provenance.TitleMark, StringComparison.Ordinal))
                file.CheckTitle(line[TitleStart.Length..].Trim());
            if (line.StartsWith("    2C", StringComparison.Ordinal))
                file.CheckNodes(line);
            if (!line.StartsWith("    1PSTEP", StringComparison.Ordinal) || file.ReadHeading(line) is not { } heading)
                continue;

            bool isNew = frame is null || (frame.Step, frame.Increment, frame.Time) != (heading.Step, heading.Increment, heading.Time);
            if (isNew && frame is not null)
                yield return frame;
            frame = file.WithNextBlock(isNew ? heading : frame!);
        }
        if (frame is not null)
            yield return frame;
    }

    private static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private void CheckTitle(string title)
    {
        if (deck.Title is not null && title != deck.Title)
            throw OfAnotherDeck("the title of another job");
    }

    private void CheckNodes(string heading)
    {
        if (Words(heading)[^1] != "1")
            throw text.Error("it is binary. Ask for *NODE FILE and *EL FILE in the deck, and not for *NODE OUTPUT.");
        if (ReadBlock(components: 3) is not { } block)
            return;
        Vector3d[] points = deck.Mesh.Points;
        Vector3d[] places = block.AsVectors();
        bool IsMoved(int node) => places[node].DistanceTo(points[node]) > 2 * Rounding * points[node].Length + float.Epsilon;
        if (deck.Mesh.Elements.Blocks.Any(elements => elements.NodeIndices.Any(IsMoved)))
            throw OfAnotherDeck("other nodes");
    }

    private InputException OfAnotherDeck(string sign) =>
        new(DiagnosticCode.StaleFiles, $"{path} has {sign}, so it is not the result of {deck.Path}. Solve this deck.");

    /// <summary>Null if the file ends in it.</summary>
    private ResultFrame? ReadHeading(string counters)
    {
        if (text.NextLine() is not { } line || text.IsAtEnd)
            return null;
        if (Words(counters) is not [_, _, string increment, string step, ..] || line.Length < 2 * NumberWidth)
            throw text.Error("the heading of a result is damaged.");
        return new ResultFrame(Integer(step), Integer(increment), Number(line, NumberWidth));
    }

    private ResultFrame WithNextBlock(ResultFrame frame) =>
        Words(text.NextLine() ?? "").ElementAtOrDefault(1) switch
        {
            "DISP" => frame with { Displacement = ReadBlock(components: 3) },
            "STRESS" => frame with { Stress = ReadBlock(components: 6) },
            "PE" => frame with { PlasticStrain = ReadBlock(components: 1) },
            "CONTACT" => frame with { Contact = ReadBlock(components: 6) },
            _ => frame,
        };

    /// <summary>Null if the file ends in it.</summary>
    private NodalField? ReadBlock(int components)
    {
        var values = new double[components * deck.Mesh.Points.Length];
        while (text.NextLine() is { } line)
        {
            if (line.StartsWith(" -3", StringComparison.Ordinal))
                return new NodalField(components, values);
            if (text.IsAtEnd || line.StartsWith(" -5", StringComparison.Ordinal))
                continue;
            if (
                !line.StartsWith(" -1", StringComparison.Ordinal)
                || line.AsSpan().TrimEnd().Length != FirstColumn + components * NumberWidth
            )
                throw text.Error($"it should have a node and {components} numbers of {NumberWidth} characters.");
            int node = deck.Mesh.FindNode(Integer(line.AsSpan(3, FirstColumn - 3))) ?? throw OfAnotherDeck("other nodes");
            for (int component = 0; component < components; component++)
                values[components * node + component] = Number(line, FirstColumn + component * NumberWidth);
        }
        return null;
    }

    /// <summary>A solution that has diverged has INF and NAN.</summary>
    private double Number(string line, int column)
    {
        ReadOnlySpan<char> word = line.AsSpan(column, NumberWidth).Trim();
        if (SolverText.TryNumber(word, out double value))
            return value;
        return word.TrimStart('-') is "INF" or "NAN" ? double.NaN : throw text.Error($"{Phrase.Quote(word)} is no number.");
    }

    private int Integer(ReadOnlySpan<char> word) =>
        int.TryParse(word, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw text.Error($"{Phrase.Quote(word)} is no whole number.");
}

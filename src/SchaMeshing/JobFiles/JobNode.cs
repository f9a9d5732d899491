using System.Globalization;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SchaMeshing;

/// <summary>A value of a job file, with where it was written: text, a list, or a table whose keys keep their order.</summary>
internal sealed record JobNode(
    Location Place,
    string? Text = null,
    JobNode[]? Items = null,
    KeyValuePair<string, JobNode>[]? Entries = null
)
{
    private const int MostBytes = 4 << 20,
        DeepestNesting = 16;

    /// <summary>A list as the command line would take it.</summary>
    public string Flat =>
        Text
        ?? (
            Items is not null
                ? string.Join(',', Items.Select(item => item.Flat))
                : string.Join(' ', Entries!.Select(e => $"{e.Key}={e.Value.Flat}"))
        );

    public JobNode? this[string key] => Entries?.FirstOrDefault(entry => entry.Key.Equals(key, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>Parses TOML. <paramref name="placeOf"/> names a line, counted from 1.</summary>
    public static JobNode Parse(string toml, Func<int, Location> placeOf)
    {
        if (toml.Length > MostBytes)
            throw new InputException(
                DiagnosticCode.LimitExceeded,
                $"{placeOf(1)}: this is over {MostBytes >> 20} MB, which is no job file. Put a long sweep in a CSV file."
            );
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(
                toml.ReplaceLineEndings("\n"),
                new Tomlyn.TomlSerializerOptions { MaxDepth = DeepestNesting },
                "",
                true
            );
        }
        catch (Exception error)
            when (error
                    is Tomlyn.TomlException
                        or InvalidOperationException
                        or ArgumentException
                        or InvalidCastException
                        or NullReferenceException
            )
        {
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{placeOf((error as Tomlyn.TomlException)?.Line ?? 1)}: this is not valid TOML. {error.Message}",
                error
            );
        }
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } fault)
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{placeOf(fault.Span.Start.Line + 1)}: this is not valid TOML. {fault.Message.ReplaceLineEndings(" ")} Text, and a length with a unit, need quotes."
            );

        Location Place(SyntaxNode node) => placeOf(node.Span.Start.Line + 1);
        JobNode Add(JobNode table, IEnumerable<KeyValueSyntax?> pairs, string[] prefix) =>
            pairs
                .OfType<KeyValueSyntax>()
                .Aggregate(table, (root, pair) =>
                    root.With([.. prefix, .. Path(pair.Key!)], Value(pair.Value!) with { Place = Place(pair.Key!) }, replace: false)
                );
        JobNode Value(ValueSyntax value) =>
            value switch
            {
                StringValueSyntax text => new(Place(value), text.Value ?? ""),
                IntegerValueSyntax whole => new(Place(value), whole.Value.ToString(CultureInfo.InvariantCulture)),
                FloatValueSyntax real => new(Place(value), real.Value.ToString("R", CultureInfo.InvariantCulture)),
                BooleanValueSyntax flag => new(Place(value), flag.Value ? "true" : "false"),
                ArraySyntax list => new(Place(value), Items: [.. list.Items.Select(item => Value(item.Value!))]),
                InlineTableSyntax table => Add(new(Place(value), Entries: []), table.Items.Select(item => item.KeyValue), []),
                _ => throw new InputException(DiagnosticCode.InvalidValue, $"{Place(value)}: a job takes no dates."),
            };

        return document.Tables.Aggregate(Add(new(placeOf(1), Entries: []), document.KeyValues, []), (root, table) =>
            table is TableArraySyntax
                ? throw new InputException(
                    DiagnosticCode.FileMalformed,
                    $"{Place(table.Name!)}: write [{Path(table.Name!)[0]}.NAME] with single brackets."
                )
                : Add(root.With(Path(table.Name!), new(Place(table.Name!), Entries: []), replace: false), table.Items, Path(table.Name!))
        );
    }

    /// <summary>With the value at a path of keys, and tables on the way as needed.</summary>
    public JobNode With(ReadOnlySpan<string> path, JobNode value, bool replace)
    {
        if (path.Length > DeepestNesting)
            throw new InputException(DiagnosticCode.FileMalformed, $"{value.Place}: this key is nested too deeply.");
        if (Entries is null)
            throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{value.Place}: {Phrase.Quote(path[0])} cannot be a key of the value at {Place}."
            );
        string key = path[0];
        JobNode? old = this[key];
        JobNode fresh =
            path.Length > 1 ? (old ?? new(value.Place, Entries: [])).With(path[1..], value, replace)
            : old is null || replace ? value
            : old.Entries is not null && value.Entries is [] ? old
            : throw new InputException(
                DiagnosticCode.FileMalformed,
                $"{value.Place}: {Phrase.Quote(key)} is given twice; letter case does not tell keys apart."
            );
        return this with
        {
            Entries = old is null
                ? [.. Entries, new(key, fresh)]
                : [.. Entries.Select(entry => ReferenceEquals(entry.Value, old) ? new(entry.Key, fresh) : entry)],
        };
    }

    /// <summary>Where the dotted key is written, or as much of it as is.</summary>
    public Location PlaceOf(string key) => key.Split('.').Aggregate(this, (node, part) => node[part] ?? node with { Entries = [] }).Place;

    private static string[] Path(KeySyntax key)
    {
        static string Word(BareKeyOrStringValueSyntax? part) =>
            part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value ?? "";
        return [Word(key.Key), .. key.DotKeys.Select(item => Word(item.Key))];
    }
}

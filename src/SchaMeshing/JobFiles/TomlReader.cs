using System.Globalization;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace SchaMeshing;

/// <summary>Turns TOML into a <see cref="JobNode"/>. <paramref name="placeOf"/> names a line, counted from 1.</summary>
internal sealed class TomlReader(Func<int, Location> placeOf)
{
    private const int MostBytes = 4 << 20;

    public JobNode Read(string toml)
    {
        DocumentSyntax document = ParseSyntax(toml);
        JobNode root = WithPairs(JobNode.EmptyTable(placeOf(1)), [], document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] path = PathOf(table.Name!);
            Location place = PlaceOf(table.Name!);
            if (table is TableArraySyntax)
                throw new InputException(DiagnosticCode.FileMalformed, $"{place}: write [{path[0]}.NAME] with single brackets.");
            root = root.With(path, JobNode.EmptyTable(place), replace: false);
            root = WithPairs(root, path, table.Items);
        }
        return root;
    }

    /// <summary>Tomlyn reports most faults in the document, but throws these for some.</summary>
    private static bool IsParserFailure(Exception error) =>
        error is Tomlyn.TomlException or InvalidOperationException or ArgumentException or InvalidCastException or NullReferenceException;

    private static string[] PathOf(KeySyntax key)
    {
        static string Word(BareKeyOrStringValueSyntax? part) =>
            part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value ?? "";
        return [Word(key.Key), .. key.DotKeys.Select(item => Word(item.Key))];
    }

    private DocumentSyntax ParseSyntax(string toml)
    {
        if (toml.Length > MostBytes)
            throw new InputException(
                DiagnosticCode.LimitExceeded,
                $"{placeOf(1)}: this is over {MostBytes >> 20} MB, which is no job file. Put a long sweep in a CSV file."
            );

        DocumentSyntax document;
        try
        {
            var options = new Tomlyn.TomlSerializerOptions { MaxDepth = JobNode.DeepestNesting };
            document = SyntaxParser.Parse(toml.ReplaceLineEndings("\n"), options, sourceName: "", validate: true);
        }
        catch (Exception error) when (IsParserFailure(error))
        {
            int line = (error as Tomlyn.TomlException)?.Line ?? 1;
            throw new InputException(DiagnosticCode.FileMalformed, $"{placeOf(line)}: this is not valid TOML. {error.Message}", error);
        }

        DiagnosticMessage? fault = document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error);
        if (fault is null)
            return document;
        throw new InputException(
            DiagnosticCode.FileMalformed,
            $"{placeOf(fault.Span.Start.Line + 1)}: this is not valid TOML. {fault.Message.ReplaceLineEndings(" ")} "
                + $"Text, and a length with a unit, need quotes."
        );
    }

    private Location PlaceOf(SyntaxNode node) => placeOf(node.Span.Start.Line + 1);

    /// <summary>Adds keys and their values to the table at a path below <paramref name="root"/>.</summary>
    private JobNode WithPairs(JobNode root, string[] path, IEnumerable<KeyValueSyntax?> pairs)
    {
        foreach (KeyValueSyntax pair in pairs.OfType<KeyValueSyntax>())
        {
            JobNode value = NodeOf(pair.Value!) with { Place = PlaceOf(pair.Key!) };
            root = root.With([.. path, .. PathOf(pair.Key!)], value, replace: false);
        }
        return root;
    }

    private JobNode NodeOf(ValueSyntax value)
    {
        Location place = PlaceOf(value);
        return value switch
        {
            StringValueSyntax text => new JobNode(place, text.Value ?? ""),
            IntegerValueSyntax whole => new JobNode(place, whole.Value.ToString(CultureInfo.InvariantCulture)),
            FloatValueSyntax real => new JobNode(place, real.Value.ToString("R", CultureInfo.InvariantCulture)),
            BooleanValueSyntax flag => new JobNode(place, flag.Value ? "true" : "false"),
            ArraySyntax list => new JobNode(place, Items: [.. list.Items.Select(item => NodeOf(item.Value!))]),
            InlineTableSyntax table => WithPairs(JobNode.EmptyTable(place), [], table.Items.Select(item => item.KeyValue)),
            _ => throw new InputException(DiagnosticCode.InvalidValue, $"{place}: a job takes no dates."),
        };
    }
}

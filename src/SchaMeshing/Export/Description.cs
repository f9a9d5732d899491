using System.Buffers;
using System.Collections;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.Json;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>
/// Writes one record as a JSON object, in plain ASCII with no markup characters: the members that it is told of, less those
/// that are null, and then each other option of the record that is set.
/// </summary>
internal sealed class Description
{
    private readonly Utf8JsonWriter writer;
    private readonly HashSet<string> told = [];

    private Description(Utf8JsonWriter writer) => this.writer = writer;

    public static string Of(object record, Action<Description> describe)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
            WriteRecord(writer, record, describe);
        return Encoding.ASCII.GetString(buffer.WrittenSpan);
    }

    public Description Value(string name, object? value)
    {
        if (Begin(name, value))
            WriteValue(value);
        return this;
    }

    public Description Record<T>(string name, T? record, Action<Description, T> describe)
        where T : class
    {
        if (Begin(name, record))
            WriteRecord(writer, record, inner => describe(inner, record));
        return this;
    }

    public Description List<T>(string name, IEnumerable<T> records, Action<Description, T> describe)
        where T : class
    {
        Begin(name, records);
        writer.WriteStartArray();
        foreach (T record in records)
            WriteRecord(writer, record, inner => describe(inner, record));
        writer.WriteEndArray();
        return this;
    }

    public Description Map<T>(string name, IEnumerable<KeyValuePair<string, T>>? entries)
    {
        if (Begin(name, entries))
            WriteObject([.. entries.Select(entry => (entry.Key, (object?)entry.Value))]);
        return this;
    }

    private static void WriteRecord(Utf8JsonWriter writer, object record, Action<Description> describe)
    {
        writer.WriteStartObject();
        var json = new Description(writer);
        describe(json);

        // By name, so that moving a property changes nothing.
        foreach (OptionRow row in OptionTable.Of(record.GetType()).OrderBy(row => row.Name.Property, StringComparer.Ordinal))
        {
            string name = JsonNamingPolicy.SnakeCaseLower.ConvertName(row.Name.Property);
            if (!json.told.Contains(name) && !row.Declaration.IsLimit && row.IsSetIn(record))
                json.Value(name, row.ValueIn(record));
        }
        writer.WriteEndObject();
    }

    /// <summary>Returns whether there is a value to follow.</summary>
    private bool Begin(string name, [NotNullWhen(true)] object? value)
    {
        told.Add(name);
        if (value is null)
            return false;
        writer.WritePropertyName(name);
        return true;
    }

    private void WriteObject(params (string Name, object? Value)[] members)
    {
        writer.WriteStartObject();
        var inner = new Description(writer);
        foreach ((string name, object? value) in members)
            inner.Value(name, value);
        writer.WriteEndObject();
    }

    private void WriteValue(object value)
    {
        switch (value)
        {
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case int or long:
                writer.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case Interval range:
                WriteObject(("min", range.Min), ("max", range.Max));
                break;
            case IndexRange range:
                WriteObject(("min", range.Min), ("max", range.Max));
                break;
            case Displacement move:
                WriteObject(("x", move.X), ("y", move.Y), ("z", move.Z));
                break;
            case ValueTuple<double, double> pair:
                WriteValue(new[] { pair.Item1, pair.Item2 });
                break;
            case IEnumerable items and not string:
                writer.WriteStartArray();
                foreach (object item in items)
                    WriteValue(item);
                writer.WriteEndArray();
                break;
            default:
                writer.WriteStringValue(TextOf(value));
                break;
        }
    }

    private static string TextOf(object value) =>
        value switch
        {
            string text => text,
            double notFinite => notFinite.ToString(CultureInfo.InvariantCulture),
            Enum choice => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString()),
            Vector3d point => Phrase.Of($"{point.X:R},{point.Y:R},{point.Z:R}"),
            Coefficients coefficients => coefficients.Identity,
            Region region => region.Identity,
            _ => throw new UnreachableException($"A {value.GetType().Name} has no description."),
        };
}

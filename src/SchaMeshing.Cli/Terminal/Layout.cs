using System.Text.Json;
using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>The shapes that results take in JSON and in plain text.</summary>
internal static class Layout
{
    public static JsonArray Json(this Vector3d v) => [Json(v.X), Json(v.Y), Json(v.Z)];

    public static JsonArray Json(this Interval range) => [Json(range.Min), Json(range.Max)];

    public static JsonArray Json(this IEnumerable<string> lines) => [.. lines.Select(line => (JsonNode)line)];

    public static JsonArray Json(this IEnumerable<JsonNode?> items) => [.. items];

    /// <summary>The messages of one severity.</summary>
    public static JsonArray Json(this IEnumerable<Diagnostic> diagnostics, Severity severity) =>
        diagnostics.Messages(severity, FrontEnd.CommandLine).Json();

    /// <summary>Each with its code and its option, for a script to act on.</summary>
    public static JsonArray Json(this IEnumerable<Diagnostic> diagnostics) =>
        [
            .. diagnostics.Select(diagnostic => new JsonObject
            {
                ["severity"] = diagnostic.Severity.Lower(),
                ["code"] = JsonNamingPolicy.SnakeCaseLower.ConvertName(diagnostic.Code.ToString()),
                ["option"] = diagnostic.Text.FirstOption?.Key,
                ["message"] = diagnostic.Text.For(FrontEnd.CommandLine),
            }),
        ];

    /// <summary>An object with a member for each item.</summary>
    public static JsonObject JsonBy<T>(this IEnumerable<T> items, Func<T, string> key, Func<T, JsonObject> value) =>
        new(items.Select(item => KeyValuePair.Create(key(item), (JsonNode?)value(item))));

    /// <summary>JSON has no infinity or NaN, so they become null.</summary>
    public static JsonNode? Json(this double value) => double.IsFinite(value) ? value + 0.0 : null;

    public static JsonObject With(this JsonObject json, string key, JsonNode? value)
    {
        json[key] = value;
        return json;
    }

    public static string Lower(this Enum value) => value.ToString().ToLowerInvariant();

    /// <summary>Lines of columns, each as wide as its widest cell.</summary>
    public static IEnumerable<string> Table(IEnumerable<string[]> cells)
    {
        string[][] rows = [.. cells];
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row => string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd());
    }
}

using System.Net;
using System.Text;
using System.Text.Json;

namespace SchaMeshing.Reports;

/// <summary>What a card draws. <c>report.js</c> has a function for each.</summary>
internal enum CardKind
{
    Chart,
    Map,
    Sweep,
    Table,
    Part,
    Model,
    Relief,
    Field,
}

/// <summary>In the six columns of a row.</summary>
internal enum CardWidth
{
    Third = 2,
    Half = 3,
    Whole = 6,
}

/// <summary>A figure at the top of a page.</summary>
internal sealed record Headline(string Name, string Value)
{
    /// <summary>Whether a warning disowns the figure, so that <see cref="Value"/> is the reason and no number.</summary>
    public bool IsWithheld { get; private init; }

    public static Headline Withheld(string name, string reason) => new(name, reason) { IsWithheld = true };
}

/// <summary>
/// A report's content, which <c>report.js</c> lays out. It travels as JSON and is shown as text, so it can hold no markup.
/// </summary>
internal sealed class Page(string title, IEnumerable<Headline> figures, IEnumerable<string> warnings)
{
    /// <summary>Each uses only those before it.</summary>
    private static readonly string[] Scripts =
    [
        "plotly.js",
        "basics.js",
        "axes.js",
        "charts.js",
        "tables.js",
        "scenes.js",
        "raster.js",
        "labels.js",
        "part.js",
        "model.js",
        "faces.js",
        "report.js",
    ];

    private readonly JsonArray cards = [];
    private int columnsInRow;

    /// <summary>What was repaired or assumed.</summary>
    public IEnumerable<string> Notes { get; init; } = [];

    public bool IsAtStartOfRow => columnsInRow % (int)CardWidth.Whole == 0;

    /// <summary>Where the card does not fit into the row, the one before it grows to fill that.</summary>
    public void Add(CardKind kind, CardWidth width, string heading, string caption, JsonObject content)
    {
        if (columnsInRow + (int)width > (int)CardWidth.Whole)
            EndRow();
        columnsInRow += (int)width;
        content["kind"] = Json.Word(kind);
        content["columns"] = (int)width;
        content["heading"] = heading;
        content["caption"] = caption;
        cards.Add(content);
    }

    /// <summary>
    /// One that is too wide for its card is drawn in blocks, each of which begins with the first <paramref name="keys"/> columns.
    /// </summary>
    public void AddTable(string heading, string caption, string[] titles, IEnumerable<object?[]> rows, int keys = 1)
    {
        JsonObject table = Json.Table(titles, rows);
        table["keys"] = keys;
        Add(CardKind.Table, CardWidth.Whole, heading, caption, table);
    }

    /// <summary>The next card begins a row.</summary>
    public void EndRow()
    {
        if (columnsInRow > 0)
            cards[^1]!["columns"] = (int)cards[^1]!["columns"]! + (int)CardWidth.Whole - columnsInRow;
        columnsInRow = 0;
    }

    /// <summary><paramref name="command"/> is what was typed to make it; null from the library.</summary>
    public void Write(Stream stream, string? command)
    {
        WriteText(
            stream,
            $"<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{WebUtility.HtmlEncode(title)}</title>\n"
        );
        WriteText(stream, "<meta name=\"viewport\" content=\"width=device-width\">\n<link rel=\"icon\" href=\"data:,\">\n");
        WriteResource(stream, "style", "report.css");
        WriteText(stream, "<body>\n<script id=\"content\" type=\"application/json\">");
        WriteContent(stream, command);
        WriteText(stream, "</script>\n");
        foreach (string script in Scripts)
            WriteResource(stream, "script", script);
    }

    private static JsonObject Describe(Headline figure) =>
        new()
        {
            ["name"] = figure.Name,
            ["value"] = figure.Value,
            ["isWithheld"] = figure.IsWithheld,
        };

    private static void WriteText(Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));

    private static void WriteResource(Stream stream, string tag, string name)
    {
        using Stream resource = typeof(Page).Assembly.GetManifestResourceStream(name)!;
        WriteText(stream, $"<{tag}>");
        resource.CopyTo(stream);
        WriteText(stream, $"</{tag}>\n");
    }

    private void WriteContent(Stream stream, string? command)
    {
        // The default encoder escapes < and &, so no text can end the script element.
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("title", title);
        json.WriteString("version", Provenance.Version);
        json.WriteString("command", command);
        json.WritePropertyName("figures");
        Json.List(figures.Select(Describe)).WriteTo(json);
        json.WritePropertyName("warnings");
        Json.List(warnings.Select(warning => (JsonNode)warning)).WriteTo(json);
        json.WritePropertyName("notes");
        Json.List(Notes.Select(note => (JsonNode)note)).WriteTo(json);
        json.WritePropertyName("cards");
        cards.WriteTo(json);
        json.WriteEndObject();
    }
}

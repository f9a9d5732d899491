using System.Net;
using System.Text;
using System.Text.Json;

namespace SchaMeshing.Reports;

/// <summary>A report's content, which <c>report.js</c> lays out. It travels as JSON and is shown as text, so it can hold no markup.</summary>
internal sealed class Page(string title, IEnumerable<(string Name, string Value)> figures, IEnumerable<string> warnings)
{
    private const int ColumnsInARow = 6;

    private readonly JsonArray cards = [];

    /// <summary>Adds a card of a kind that <c>report.js</c> knows. A row has room for six <paramref name="columns"/>.</summary>
    public void Add(string kind, int columns, string heading, string caption, JsonObject content)
    {
        content["kind"] = kind;
        content["columns"] = columns;
        content["heading"] = heading;
        content["caption"] = caption;
        cards.Add(content);
    }

    public void AddTable(string heading, string caption, string[] titles, IEnumerable<object?[]> rows) =>
        Add("table", ColumnsInARow, heading, caption, Json.Table(titles, rows));

    public void Write(Stream stream)
    {
        WriteText(
            stream,
            $"<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{WebUtility.HtmlEncode(title)}</title>\n"
        );
        WriteText(stream, "<meta name=\"viewport\" content=\"width=device-width\">\n<link rel=\"icon\" href=\"data:,\">\n");
        WriteResource(stream, "style", "report.css");
        WriteText(stream, "<body>\n<script id=\"content\" type=\"application/json\">");
        WriteContent(stream);
        WriteText(stream, "</script>\n");
        WriteResource(stream, "script", "plotly.js");
        WriteResource(stream, "script", "report.js");
    }

    private static void WriteText(Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));

    private static void WriteResource(Stream stream, string tag, string name)
    {
        using Stream resource = typeof(Page).Assembly.GetManifestResourceStream(name)!;
        WriteText(stream, $"<{tag}>");
        resource.CopyTo(stream);
        WriteText(stream, $"</{tag}>\n");
    }

    private void WriteContent(Stream stream)
    {
        // The default encoder escapes < and &, so no text can end the script element.
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("title", title);
        json.WritePropertyName("figures");
        Json.List(figures.Select(figure => Json.List([figure.Name, figure.Value]))).WriteTo(json);
        json.WritePropertyName("warnings");
        Json.List(warnings.Select(warning => (JsonNode)warning)).WriteTo(json);
        json.WritePropertyName("cards");
        cards.WriteTo(json);
        json.WriteEndObject();
    }
}

using System.Net;
using System.Text;

namespace SchaMeshing.Reports;

/// <summary>A report's content, which <c>report.js</c> lays out. It travels as JSON and is shown as text, so it can hold no markup.</summary>
internal sealed class Page(string title, IEnumerable<(string Name, string Value)> figures, IEnumerable<string> warnings)
{
    private readonly JsonArray cards = [];

    /// <summary>Adds a card of a kind that <c>report.js</c> knows. A row has room for six <paramref name="columns"/>.</summary>
    public void Add(string kind, int columns, string heading, string caption, JsonObject content)
    {
        (content["kind"], content["columns"], content["heading"], content["caption"]) = (kind, columns, heading, caption);
        cards.Add(content);
    }

    public void AddTable(string heading, string caption, string[] titles, IEnumerable<object?[]> rows) =>
        Add("table", 6, heading, caption, Json.Table(titles, rows));

    public void Write(Stream stream)
    {
        var content = new JsonObject
        {
            ["title"] = title,
            ["figures"] = Json.List(figures.Select(figure => Json.List([figure.Name, figure.Value]))),
            ["warnings"] = Json.List(warnings.Select(warning => (JsonNode)warning)),
            ["cards"] = cards.DeepClone(),
        };
        void Text(string text) => stream.Write(Encoding.UTF8.GetBytes(text));
        void Embed(string tag, string name)
        {
            using Stream resource = typeof(Page).Assembly.GetManifestResourceStream(name)!;
            Text($"<{tag}>");
            resource.CopyTo(stream);
            Text($"</{tag}>\n");
        }
        Text($"<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>{WebUtility.HtmlEncode(title)}</title>\n");
        Text("<meta name=\"viewport\" content=\"width=device-width\">\n<link rel=\"icon\" href=\"data:,\">\n");
        Embed("style", "report.css");

        // The default encoder escapes < and &, so no text can end the element.
        Text($"<body>\n<script id=\"content\" type=\"application/json\">{content.ToJsonString()}</script>\n");
        Embed("script", "plotly.js");
        Embed("script", "report.js");
    }
}

using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Playwright;

namespace SchaMeshing.Tests;

/// <summary>Reads the report <c>r.html</c>, or opens it in Chromium without a network and leaves a screenshot in <c>artifacts/screenshots</c>.</summary>
public abstract class ReportFixture : Scratch
{
    protected static JsonNode Card(JsonNode content, string heading) =>
        content["cards"]!.AsArray().Single(card => (string?)card!["heading"] == heading)!;

    protected static Dictionary<string, string> Headlines(JsonNode content) =>
        content["figures"]!.AsArray().ToDictionary(figure => (string)figure!["name"]!, figure => (string)figure!["value"]!);

    protected static double[] Numbers(JsonNode? list) =>
        [.. list!.AsArray().Select(number => number is null ? double.NaN : number.Number())];

    /// <summary>What the page is laid out from.</summary>
    protected JsonNode Content() =>
        JsonNode.Parse(Regex.Match(File.ReadAllText(At("r.html")), "type=\"application/json\">(.*?)</script>").Groups[1].Value)!;

    protected async Task Open(string name, int plots, Func<IPage, Task> check)
    {
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = "/usr/bin/chromium",
                Args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--host-resolver-rules=MAP * ~NOTFOUND"],
            }
        );
        IPage page = await browser.NewPageAsync(
            new()
            {
                Offline = true,
                ViewportSize = new() { Width = 1400, Height = 900 },
            }
        );
        var faults = new List<string>();
        page.SetDefaultTimeout(180_000);
        page.PageError += (_, error) => faults.Add(error);
        page.Console += (_, message) => faults.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) =>
            faults.AddRange(request.IsNavigationRequest || request.Url.StartsWith("data:", StringComparison.Ordinal) ? [] : [request.Url]);
        await page.GotoAsync(new Uri(At("r.html")).AbsoluteUri);
        Assert.That(
            await page.EvaluateAsync<int[]>(
                "() => [...document.querySelectorAll('.js-plotly-plot')].map(plot => Math.max(...plot.data.map(trace => trace.x.length)))"
            ),
            Has.Exactly(plots).Items.And.All.GreaterThan(2),
            () => string.Join('\n', faults)
        );
        Assert.That(
            await page.EvaluateAsync<int>(
                "() => [...document.querySelectorAll('.scrolled')].filter(table => table.scrollWidth > table.clientWidth).length"
            ),
            Is.Zero,
            "tables that are wider than their cards"
        );
        await check(page);
        await page.ScreenshotAsync(new() { Path = Path.Combine(Tools.Root, "artifacts", "screenshots", name + ".png"), FullPage = true });
        Assert.That(faults, Is.Empty);
    }
}

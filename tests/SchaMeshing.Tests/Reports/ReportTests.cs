using Microsoft.Playwright;

namespace SchaMeshing.Tests;

/// <summary>Opens each kind of report in Chromium without a network. The screenshots are left in <c>artifacts/screenshots</c>.</summary>
public class ReportTests : Scratch
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Test]
    public async Task Pointing_at_a_face_gives_its_id_and_a_selector()
    {
        Cad(
            $"{Markup}.step",
            "Box(1) = {0, 0, 0, 20, 20, 4}; Cylinder(2) = {4, 4, -1, 0, 0, 6, 2}; BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"
        );
        double top = Json($"faces \"@{Markup}.step\" --face z=max --report @r.html")[0]!["id"].Number();
        await Open("faces", 1, async page =>
        {
            LocatorBoundingBoxResult box = (await page.Locator(".drawing").BoundingBoxAsync())!;
            for (int nudge = 0; nudge < 40 && await page.InputValueAsync("#selector") == ""; nudge++)
            {
                await page.Mouse.MoveAsync(box.X + box.Width / 2 + nudge % 2, box.Y + 0.42f * box.Height);
                await page.WaitForTimeoutAsync(250);
            }
            Assert.That(await page.InputValueAsync("#selector"), Is.EqualTo($"--face id={top}"));
            Assert.That(await page.InnerTextAsync("#pointed"), Is.EqualTo($"id {top}, body 1, type plane, area (mm²) 387.4"));
            Assert.That(await page.InnerTextAsync("h1"), Does.Contain(Markup));
        });
    }

    [Test]
    public async Task The_analysis_has_its_maps_and_a_power_law_that_runs_through_the_spectrum()
    {
        double[,] heights = FourierSurface.Of(128, 0.7, 1, 1e-3);
        File.WriteAllLines(At("map.txt"), heights.Cast<double>().Chunk(128).Select(row => string.Join(' ', row.Select(Tools.Text))));
        double rmse = Json("analyze @map.txt --spacing 1 --report @r.html")["rmse"].Number();
        await Open("analysis", 6, async page =>
        {
            double[][] curves = await page.EvaluateAsync<double[][]>(
                "() => { const [s, e] = document.querySelectorAll('.chart .drawing'); return [s.data[1].x, s.data[1].y, s.data[2].x, s.data[2].y, e.data[0].y]; }"
            );
            int middle = curves[2].Length * 2 / 3;
            double fitted =
                curves[1][0]
                * Math.Pow(curves[1][1] / curves[1][0], Math.Log(curves[2][middle] / curves[0][0]) / Math.Log(curves[0][1] / curves[0][0]));
            Assert.That(fitted / curves[3][middle], Is.InRange(0.6, 1.6));
            Assert.That(curves[4], Is.Ordered.Descending);
            Assert.That(curves[4][^1], Is.EqualTo(1000 * rmse).Within(0.01).Percent, "in µm");
            Assert.That(await page.InnerTextAsync("main"), Does.Match(@"Sa [\d.]+ µm").And.Contain("JRC"));
        });
    }

    [Test]
    public async Task A_contact_model_shows_its_gap_and_its_heights_can_be_exaggerated()
    {
        Json("init @job.toml");
        double elements = Json("run @job.toml --report @r.html")["elements"].Number();
        await Open("mesh", 6, async page =>
        {
            const string relief =
                "() => { const z = document.querySelector('.drawing').data[0].z; return Math.max(...z) - Math.min(...z); }";
            double before = await page.EvaluateAsync<double>(relief);
            await page.FillAsync("input[type=range]", "1");
            Assert.That(await page.EvaluateAsync<double>(relief), Is.EqualTo(10 * before).Within(1).Percent);
            Assert.That(
                await page.EvaluateAsync<double>("() => document.querySelectorAll('.drawing')[2].data[0].y.reduce((a, b) => a + b)"),
                Is.EqualTo(elements)
            );
            Assert.That(await page.InnerTextAsync("main"), Does.Contain("Gap of interface").And.Contain("Sq asked"));
        });
    }

    [Test]
    public async Task A_family_has_a_plot_for_each_swept_key_and_a_table_that_sorts()
    {
        Put("job.toml", Jobs.Block + "[sweep]\n\"face.joint.rms\" = [0.02, 0.005, 0.01]\n\"face.joint.hurst\" = [0.5, 0.8]");
        Json("run @job.toml --report @r.html");
        await Open("family", 2, async page =>
        {
            await page.ClickAsync("th:text-is('joint.sq')");
            Assert.That(
                (await page.Locator("td:nth-child(2)").AllInnerTextsAsync()).Select(Tools.Parse),
                Is.EqualTo(new[] { 0.005, 0.005, 0.01, 0.01, 0.02, 0.02 })
            );
        });
    }

    [Test]
    public void A_report_stays_light_however_fine_the_mesh()
    {
        Stl("box.stl", Shapes.Box(20, 20, 3));
        Assert.That(
            Json("mesh @box.stl --face z=max --hurst 0.8 --wavelengths 3,8 --rms 0.1 --size 0.08 --order 1 -o @a.stl --report @r.html")[
                "elements"
            ]
                .Number(),
            Is.GreaterThan(3e5)
        );
        Assert.That(new FileInfo(At("r.html")).Length, Is.LessThan(10e6));
    }

    private async Task Open(string name, int plots, Func<IPage, Task> check)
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
                "() => [...document.querySelectorAll('.js-plotly-plot')].map(plot => plot.data.at(-1).x.length)"
            ),
            Has.Exactly(plots).Items.And.All.GreaterThan(5),
            () => string.Join('\n', faults)
        );
        await check(page);
        await page.ScreenshotAsync(new() { Path = Path.Combine(Tools.Root, "artifacts", "screenshots", name + ".png"), FullPage = true });
        Assert.That(faults, Is.Empty);
    }
}

using System.Text.Json.Nodes;
using Microsoft.Playwright;
using SchaMeshing.Reports;

namespace SchaMeshing.Tests;

/// <summary>The reports of a part, an analysis, a mesh and a family of meshes.</summary>
public class ReportTests : ReportFixture
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    [Test]
    public async Task The_faces_in_sight_bear_their_ids_and_pointing_at_one_gives_its_selector()
    {
        Cad(
            $"{Markup}.step",
            "Box(1) = {0, 0, 0, 20, 20, 4}; Cylinder(2) = {4, 4, -1, 0, 0, 6, 2}; BooleanDifference{Volume{1}; Delete;}{Volume{2}; Delete;}"
        );
        double top = Json($"faces \"@{Markup}.step\" --face z=max --report @r.html")[0]!["id"].Number();
        await Open("faces", 1, async page =>
        {
            Assert.That(await page.Locator(".labels .id").CountAsync(), Is.EqualTo(4), "the top, two sides and the hole, of 7 faces");
            LocatorBoundingBoxResult box = (await page.Locator($".labels .id:text-is('{top}')").BoundingBoxAsync())!;
            for (int nudge = 0; nudge < 40 && await page.InputValueAsync("#selector") == ""; nudge++)
            {
                await page.Mouse.MoveAsync(box.X + box.Width / 2 + nudge % 2, box.Y + box.Height / 2);
                await page.WaitForTimeoutAsync(250);
            }
            Assert.That(await page.InputValueAsync("#selector"), Is.EqualTo($"--face id={top}"));
            Assert.That(await page.InnerTextAsync("#pointed"), Is.EqualTo($"id {top}, body 1, type plane, area (mm²) 387.4"));
            Assert.That(await page.InnerTextAsync("h1"), Does.Contain(Markup));

            // A click holds the selector while the pointer goes on.
            await page.Mouse.DownAsync();
            await page.Mouse.UpAsync();
            await page.Locator($".labels .id:not(:text-is('{top}'))").First.HoverAsync(new() { Force = true });
            await page.Locator($"#pointed:not(:has-text('id {top},'))").WaitForAsync();
            Assert.That(await page.InputValueAsync("#selector"), Is.EqualTo($"--face id={top}"));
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
    public void A_figure_that_a_warning_disowns_is_no_headline()
    {
        Stl("dome.stl", Shapes.Disc(1, 0.04, (x, y) => 0.3 * (x * x + y * y) + 0.002 * Math.Sin(9 * y)));

        Json("analyze @dome.stl --max-index 8 --report @r.html");
        Assert.That(Headlines(Content())["Sq"], Is.EqualTo("includes shape"));
        Assert.That(Headlines(Content())["Hurst exponent"], Does.Not.Match(@"\d"));

        Json("analyze @dome.stl --max-index 8 --form quadric --report @r.html");
        Assert.That(Headlines(Content())["Sq"], Does.Match(@"^1\.\d+ µm$"));
    }

    [Test]
    public void A_report_states_its_version_and_the_command_as_a_shell_would_take_it()
    {
        string part = Stl("box.stl", Shapes.Box(2, 2, 1));

        Scha("faces @box.stl --face \"z=max or z=min\" --report @r.html").Succeeded();
        Assert.That((string?)Content()["command"], Is.EqualTo($"scha faces {part} --face 'z=max or z=min' --report {At("r.html")}"));
        Assert.That((string?)Content()["version"], Is.EqualTo(typeof(Report).Assembly.GetName().Version!.ToString(3)));

        Report.Of(Donor.Load(part)).Save(At("r.html"));
        Assert.That(Content()["command"], Is.Null);
    }

    [Test]
    public async Task A_contact_model_shows_its_loads_its_gap_and_its_heights_exaggerated()
    {
        Json("init @job.toml");
        JsonNode summary = Json("run @job.toml --report @r.html");
        await Open("mesh", 7, async page =>
        {
            Assert.That(
                await page.Locator(".labels span").AllInnerTextsAsync(),
                Is.EquivalentTo(new[] { "base: fixed", "top: moved x 0, y 0, z -20 µm", "joint" })
            );

            const string relief =
                "() => { const z = document.querySelector('.relief .drawing').data[0].z; return Math.max(...z) - Math.min(...z); }";
            double atFirst = await page.EvaluateAsync<double>(relief);
            await page.FillAsync("input[name=Exaggeration]", "0");
            Assert.That(await page.EvaluateAsync<double>(relief), Is.EqualTo(atFirst / 20).Within(1).Percent);
            Assert.That(await page.InnerTextAsync("main"), Does.Contain("Gap of interface").And.Contain("Sq asked"));
        });
        Assert.That(Numbers(Card(Content(), "Element quality")["curves"]![0]!["y"]).Sum(), Is.EqualTo(summary["elements"].Number()));

        // Each body's elements fill its section of 8 by 4.
        JsonArray bodies = Card(Content(), "Grading")["curves"]!.AsArray();
        Assert.That(bodies.Select(body => (string?)body!["name"]), Is.EqualTo(new[] { "lower", "upper" }));
        Assert.That(bodies.Select(EnclosedArea), Is.All.EqualTo(32).Within(1).Percent);
    }

    [Test]
    public void The_relief_of_a_region_is_zoomed_to_it()
    {
        Stl("box.stl", Shapes.Box(20, 20, 3));
        Json(
            "mesh @box.stl --face z=max --region ball=5,12,3,1 --hurst 0.8 --wavelengths 0.8,1.5 --rms 1um --growth 1 -o @a.stl --report @r.html"
        );

        JsonNode window = Card(Content(), "Roughness")["window"]!;
        Assert.That(Numbers(window[0]), Is.EqualTo(new[] { 3.8, 6.2 }).Within(0.15));
        Assert.That(Numbers(window[1]), Is.EqualTo(new[] { 10.8, 13.2 }).Within(0.15));
    }

    [Test]
    public async Task A_family_has_a_plot_for_each_swept_key_and_a_table_that_sorts()
    {
        Put("job.toml", Jobs.Block + "[sweep]\n\"face.joint.rms\" = [0.02, 0.005, 0.01]\n\"face.joint.hurst\" = [0.5, 0.8]");
        Json("run @job.toml --report @r.html");
        await Open("family", 2, async page =>
        {
            await page.ClickAsync("th:text-is('joint.sq (mm)')");
            Assert.That(
                (await page.Locator("table").First.Locator("td:nth-child(2)").AllInnerTextsAsync()).Select(Tools.Parse),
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

    /// <summary>Of closed outlines that run counter-clockwise, with gaps between them.</summary>
    private static double EnclosedArea(JsonNode? curve)
    {
        double[] x = Numbers(curve!["x"]);
        double[] y = Numbers(curve["y"]);
        return Enumerable.Range(1, x.Length - 1).Select(i => (x[i - 1] * y[i] - x[i] * y[i - 1]) / 2).Where(double.IsFinite).Sum();
    }
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

/// <summary>The area, the gap and the stiffness of a contact, against theory and an independent half-space solver.</summary>
public class AreaTests : ResultsFixture
{
    private const double Modulus = 210000 / (1 - 0.3 * 0.3);

    /// <summary>Below this share in contact, the spots are too small for the default size.</summary>
    private const double LeastFraction = 0.045;
    private const string Waves = "hurst = 0.8\nrms = 0.002\nwavelengths = [0.7, 2]\nfade = 0\n";

    /// <summary>The errors that each type of hexahedron may have against the half-space, in per cent.</summary>
    private static readonly Dictionary<string, Ranges> HexahedronRanges = new()
    {
        ["C3D20R"] = new(Approach: (0.4, 2.1), Area: (-5, 2.2), Gap: (-7.5, -0.5)),
        ["C3D8I"] = new(Approach: (-2, 2.1), Area: (-2.5, 1), Gap: (-6.7, -1.4)),
        ["C3D8R"] = new(Approach: (0.2, 3), Area: (-0.2, 3.4), Gap: (-9.3, -2.6)),
    };

    [TestCase(true)]
    [TestCase(false, Category = Validation)]
    public void A_wave_touches_as_Westergaard_has_it(bool isRigid)
    {
        WaveErrors[] all = PressedWave(isRigid, new MeshOptions(), size: 0.1, increments: 4);

        Stated.Errors("area", all.Select(errors => errors.Area), (-1.5, 1.5));
        Stated.Errors("mean gap", all.Select(errors => errors.Gap), (-4, 4));
        Stated.Errors("stiffness", all.Select(errors => errors.Stiffness), (-5, 5));
        Assert.That(all.Select(errors => errors.IsResolved), Has.All.True);
    }

    [TestCase(true, 2, 0.1, 2.5)]
    [TestCase(true, 1, 0.05, 3.5, Category = Validation)]
    [TestCase(false, 2, 0.1, 2.5, Category = Validation)]
    [TestCase(false, 1, 0.05, 3.5, Category = Validation)]
    public void A_wave_of_hexahedra_touches_as_Westergaard_has_it(bool isRigid, int order, double size, double areaPercent)
    {
        WaveErrors[] all = PressedWave(isRigid, new MeshOptions { Elements = ElementKind.Hex, Order = order }, size, increments: 6);

        Stated.Errors("area", all.Select(errors => errors.Area), (-areaPercent, areaPercent));
        Assert.That(all.Select(errors => Math.Abs(errors.Gap)), Has.All.LessThan(5));
        Assert.That(all.Select(errors => errors.IsResolved), Has.All.True);
    }

    /// <summary>The whole edge of its contact crosses a row of facets at once.</summary>
    [TestCase(2, 0.25, 6), TestCase(1, 0.125, 5), Category(Validation)]
    public void A_wave_along_a_coarse_grid_has_a_worse_area(int order, double size, double areaPercent)
    {
        WaveErrors[] all = PressedWave(isRigid: true, new MeshOptions { Elements = ElementKind.Hex, Order = order }, size, increments: 6);

        Stated.Errors("area", all.Select(errors => errors.Area), (-areaPercent, areaPercent));
    }

    /// <summary>For each increment but the first.</summary>
    private WaveErrors[] PressedWave(bool isRigid, MeshOptions mesh, double size, int increments)
    {
        // Half of a wave of length 2, between planes of symmetry.
        const double amplitude = 0.001;
        var steel = new Material(210000, 0.3);
        var wave = new Roughness(point => amplitude * Math.Cos(Math.PI * point.X), wavelengths: new(2, 2)) { Fade = 0 };
        string[] sides = ["x=min", "x=max", "y=min", "y=max"];
        Face[] symmetric =
        [
            .. from body in isRigid ? ["block"] : new[] { "block", "flat" }
            from side in sides.Index()
            select new Face($"{body}_{side.Index}", body, new(side.Item)),
        ];
        var model = new Model
        {
            Bodies =
            [
                new Body("block", Donor.Box(1, 0.2, 1.5)) { Material = steel },
                new Body("flat", Donor.Box(1, 0.2, 1.5))
                {
                    Material = isRigid ? null : steel,
                    Rigid = isRigid,
                    Translate = new(0, 0, 1.5),
                },
            ],
            Faces =
            [
                new Face("joint", "block", new("z=max") { Roughness = wave, Size = size }),
                new Face("lid", "flat", new("z=min") { Size = size }),
                new Face("base", "block", new("z=min")),
                new Face("top", "flat", new("z=max")),
                .. symmetric,
            ],
            Mesh = mesh,
            Contacts = [new Contact("interface", Main: "lid", Secondary: "joint") { Gap = 0 }],
            Steps =
            [
                new LoadStep("press")
                {
                    Fix = ["base"],
                    Symmetry = [.. symmetric.Select(face => face.Name)],
                    Move = new Dictionary<string, Displacement> { ["top"] = new(0, 0, -0.0022) },
                    Increments = increments,
                },
            ],
        };

        JobResult result = new Job(model, new Output(At("out"))).Run(new RunOptions { Solve = true });

        double fullForce = 0.2 * Math.PI * Modulus / (isRigid ? 1 : 2) * amplitude / 2;
        WaveErrors ErrorsOf(ContactResult contact)
        {
            double load = contact.Force / fullForce;
            double fraction = 2 / Math.PI * Math.Asin(Math.Sqrt(load));
            return new WaveErrors(
                Area: Stated.PercentOff(contact.Area / 0.2, fraction),
                Gap: Stated.PercentOff(contact.MeanGap!.Value / amplitude, 1 - load * (1 - Math.Log(load))),
                Stiffness: Stated.PercentOff(contact.Stiffness!.Value, fullForce / amplitude / -Math.Log(load)),
                contact.IsResolved
            );
        }
        return [.. result.Members[0].Solution!.Increments.Skip(1).Select(row => ErrorsOf(row.Contacts["interface"]))];
    }

    [Test, Category(Validation), Category(Corpus.Category)]
    public void A_rough_block_agrees_with_the_half_space([Values(1, 2, 3)] int seed, [Values] bool isHalfSize)
    {
        string size = isHalfSize ? "size = 0.0875" : "";
        string step = seed == 3 ? "move = { top = [0, 0, -0.0095] }\nincrements = 5" : "move = { top = [0, 0, -0.009] }\nincrements = 6";
        Put("job.toml", OnRigidFlat(3, 3, 1.5, $"{Waves}seed = {seed}\n{size}", step));

        BlockErrors[] resolved = [.. CompareWithHalfSpace(side: 3).Where(errors => errors.Fraction > LeastFraction)];

        Ranges ranges = isHalfSize
            ? new(Approach: (0, 1.3), Area: (-0.7, 2.7), Gap: (-4, 0.5))
            : new(Approach: (-1, 1.5), Area: (-2.6, 2.1), Gap: (-3.7, 1.5));
        AssertWithin(resolved, ranges);
        Assert.That(resolved[0].Fraction, Is.LessThan(0.08));
        Assert.That(resolved[^1].Fraction, Is.GreaterThan(0.48));

        // It is a slope through increments that lie far apart.
        Stated.Errors("stiffness", resolved.Select(errors => errors.Stiffness), (-15, 11));
    }

    /// <summary>The factors of the area's rule were fitted on the seeds 1 and 2.</summary>
    [TestCase(3, "C3D20R", 2, 4, Category = Validation)]
    [TestCase(5, "C3D20R", 2, 4, Category = Validation)]
    [TestCase(3, "C3D8I", 1, 5, Category = Validation)]
    [TestCase(5, "C3D8I", 1, 5, Category = Validation)]
    [TestCase(3, "C3D8R", 1, 8, Category = Validation)]
    [Category(Corpus.Category)]
    public void A_rough_block_of_hexahedra_agrees_with_the_half_space(int seed, string type, int order, double lightPercent)
    {
        // The second is seated, and then pressed by a force, under which only a platen keeps the flat level.
        string load = seed == 3 ? "move = { top = [0, 0, -0.008] }" : "force = { top = [0, 0, -2000] }";
        string job = OnRigidFlat(2.1, 2.1, 1.5, $"{Waves}seed = {seed}", load + "\nincrements = 5")
            .Changed(("[face.top]", "[face.top]\nplaten = true"));
        Put("job.toml", $"{job}[mesh]\nelements = \"hex\"\norder = {order}\n[output]\nelement_type = \"{type}\"");

        BlockErrors[] all = CompareWithHalfSpace(side: 2.1);

        // The penalty's overlap narrows the gaps, and bricks have no excess of stiffness to make up for that.
        BlockErrors[] resolved = [.. all.Where(errors => errors.Fraction > LeastFraction)];
        AssertWithin(resolved, HexahedronRanges[type]);
        Assert.That(resolved, Has.Length.AtLeast(4));
        foreach (BlockErrors light in all.Except(resolved))
            Stated.Errors(Phrase.Of($"approach at {100 * light.Fraction:F0}%"), [light.Approach], (0, lightPercent));
    }

    private static void AssertWithin(BlockErrors[] all, Ranges ranges)
    {
        TestContext.Out.WriteLine(Phrase.Of($"{100 * all[0].Fraction:F0}% to {100 * all[^1].Fraction:F0}% in contact"));
        Stated.Errors("approach", all.Select(errors => errors.Approach), ranges.Approach);
        Stated.Errors("area", all.Select(errors => errors.Area), ranges.Area);
        Stated.Errors("mean gap", all.Select(errors => errors.Gap), ranges.Gap);
    }

    /// <summary>Solves the job, and gives the errors of each increment.</summary>
    private BlockErrors[] CompareWithHalfSpace(double side)
    {
        string reference = Corpus.At("tools/halfspace.py");
        JobResult result = Job.Load(At("job.toml")).Run(new RunOptions { Solve = true });

        const int cells = 160;
        RoughSurface surface = result.Mesh!.Face("joint").Surface!;
        double[] centres = [.. Enumerable.Range(0, cells).Select(i => side * (i + 0.5) / cells)];
        File.WriteAllLines(
            At("heights.txt"),
            centres.Select(x => string.Join(' ', centres.Select(y => surface.At(new(x, y, 1.5)).Height.Text())))
        );
        ResultRow[] rows = Rows();
        JsonNode exact = Tools.Python(
            "half_space.py",
            [reference, At("heights.txt"), side.Text(), "1.5", .. rows.Select(row => row.Cells["interface.force"])]
        );

        BlockErrors ErrorsOf(ResultRow row, JsonNode? expected)
        {
            double Percent(double value, string key) => Stated.PercentOff(value, expected![key].Number());
            return new BlockErrors(
                Fraction: expected!["fraction"].Number(),
                Approach: Percent(-row["top.uz"], "approach"),
                Area: Percent(row["interface.area"] / (side * side), "fraction"),
                Gap: Percent(row["interface.mean_gap"], "gap"),
                Stiffness: Percent(row["interface.stiffness"], "stiffness")
            );
        }
        return [.. rows.Zip(exact.AsArray(), ErrorsOf)];
    }

    [Test, Category(Validation)]
    public void The_area_does_not_move_with_the_penalty()
    {
        // From 10 to 100 times the modulus over the edge length, for each unit of force.
        double AreaWith(string penalty)
        {
            string job = OnRigidFlat(3, 3, 1.5, Waves + "seed = 1", "move = { top = [0, 0, -0.005] }");
            Solved(job.Changed(("gap = 0", "gap = 0\npenalty = " + penalty))).Succeeded();
            return Rows().Single()["interface.area"] / Rows().Single()["interface.force"];
        }

        Stated.Against("the area for a force, with ten times the penalty", AreaWith("1.2e8"), AreaWith("1.2e7"), (-1.5, 1.5));
    }

    [Test, Category(Validation)]
    public void The_area_of_yielding_asperities_is_that_of_a_finer_mesh()
    {
        double AreaPerForce(string size)
        {
            string job = OnRigidFlat(2, 2, 1, $"{Waves}seed = 1\n{size}", "move = { top = [0, 0, -0.003] }\nincrements = 5");
            Solved(job.Changed(("poisson = 0.3", "poisson = 0.3, yield = 400, hardening = 2000"))).Succeeded();
            return Rows()[^1]["interface.area"] / Rows()[^1]["interface.force"];
        }

        Stated.Against("the area for a force, at the default size", AreaPerForce(""), AreaPerForce("size = 0.0875"), (-8, -2));
    }

    [Test, Category(Validation)]
    public void The_area_of_yielding_hexahedra_is_near_that_of_a_finer_mesh()
    {
        double[] AreasPerForce(string mesh)
        {
            string job = OnRigidFlat(1.4, 1.4, 1, Waves + "seed = 1", "move = { top = [0, 0, -0.003] }\nincrements = 5");
            string plastic = job.Changed(("poisson = 0.3", "poisson = 0.3, yield = 400, hardening = 2000"));
            Solved($"{plastic}[mesh]\nelements = \"hex\"\n{mesh}").Succeeded();
            Assert.That(Rows(), Has.Length.EqualTo(5), "the increments must be the same");
            return [.. Rows().Select(row => row["interface.area"] / row["interface.force"])];
        }

        double[] finer = AreasPerForce("size = 0.1");
        IEnumerable<double> Errors(string mesh) => AreasPerForce(mesh).Zip(finer, Stated.PercentOff);

        using (Assert.EnterMultipleScope())
        {
            Stated.Errors("the area for a force, with C3D20R", Errors(""), (-23, -1));
            Stated.Errors("with C3D8R, after the first increment", Errors("order = 1").Skip(1), (-5, 5));
        }
    }

    [TestCase("size = 0.5", "", "-0.001", "too small for the mesh")]
    [TestCase("size = 0.25", "[mesh]\norder = 1\nelements = \"hex\"", "-0.001", "and need 3")]
    [TestCase("size = 0.25", "[mesh]\norder = 1", "-0.005", "Linear elements")]
    public void Spots_that_the_mesh_cannot_hold_are_warned_of(string size, string mesh, string approach, string warning)
    {
        Outcome run = Solved(OnRigidFlat(2, 2, 1, Waves + size, $"move = {{ top = [0, 0, {approach}] }}") + mesh);

        Assert.That(run.Succeeded(), Does.Contain("too small for the mesh"));
        Assert.That(run.Error, Does.Contain(warning).And.Contain("from one increment"));
    }

    [Test]
    public void The_stiffness_at_a_turning_point_is_that_of_the_way_there()
    {
        static LoadPoint? Loading(double force) => new(force, Math.Pow(4 - Math.Sqrt(force), 2));
        LoadPoint?[] path = [Loading(1), Loading(4), Loading(9), new(1, 6), new(1, 7)];

        Assert.That(ContactStiffness.At(path, 2).Value, Is.EqualTo(3).Within(1e-9).Percent);
        Assert.That(ContactStiffness.At(path, 4).Value, Is.Null, "the force stands still");
    }

    /// <summary>In per cent.</summary>
    private readonly record struct WaveErrors(double Area, double Gap, double Stiffness, bool IsResolved);

    /// <summary>In per cent, at a share in contact.</summary>
    private readonly record struct BlockErrors(double Fraction, double Approach, double Area, double Gap, double Stiffness);

    private sealed record Ranges((double, double) Approach, (double, double) Area, (double, double) Gap);
}

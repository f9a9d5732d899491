namespace SchaMeshing.Tests;

/// <summary>The examples of periodic cells in CalculiX, against theory, the half-space, and the same cell cut out elsewhere.</summary>
public class CellContactTests : ResultsFixture
{
    private const double Modulus = 210000 / (1 - 0.3 * 0.3);
    private const double ConstrainedModulus = 210000 * 0.7 / (1.3 * 0.4);
    private const string WideFlat = "box = [1.5, 0.5, 0.25]\ntranslate = [-0.25, -0.25, 1]\nrigid = true";
    private const string Flush = "box = [1, 0.0625, 1]\ntranslate = [0, 0, 1]\n";

    [TestCase(WideFlat, "hex", TestName = "A_periodic_wave_touches_as_Westergaard_has_it")]
    [TestCase(WideFlat, "tet", Category = Validation)]
    [TestCase(Flush + "rigid = true", "hex", Category = Validation)]
    [TestCase(Flush + "periodic = true\n" + Steel, "hex", Category = Validation)]
    public void A_periodic_wave_touches_any_partner_as_Westergaard_has_it(string partner, string elements)
    {
        const double amplitude = 0.0005;
        const double area = 0.0625;
        bool isElastic = partner.Contains(Steel, StringComparison.Ordinal);
        string job = Jobs.Example("westergaard", (WideFlat, partner), ("\"hex\"", $"\"{elements}\""));

        Solved(isElastic ? job.Changed(("-1.4um", "-1.2um")) : job).Succeeded();

        Expectation ExpectationOf(ResultRow row)
        {
            double load = row["interface.force"] / area / (Math.PI * Modulus / (isElastic ? 2 : 1) * amplitude);
            double closure = amplitude * load * (1 - Math.Log(load));
            double approach = closure + (isElastic ? 2 : 1) * row["interface.force"] / area / ConstrainedModulus;
            double fraction = 2 / Math.PI * Math.Asin(Math.Sqrt(load));
            return new Expectation(row, approach, fraction * area);
        }
        AssertMatches([.. Rows().Skip(1).Select(ExpectationOf)], area, approachPercent: (-0.5, 1), areaPercent: (-2, 2));
    }

    [TestCase("hex", 0, -5, Category = Validation)]
    [TestCase("tet", 1, -2.5, Category = Validation)]
    public void A_cell_closes_as_the_half_space_with_its_seed_does_unless_its_spots_are_warned_of(
        string elements,
        int unresolved,
        double leastAreaPercent
    )
    {
        Outcome outcome = Solved(Jobs.Example("cell", ("\"hex\"", $"\"{elements}\"")));

        outcome.Succeeded();
        Assert.That(
            outcome.Error,
            unresolved == 0 ? Does.Not.Contain("too small for the mesh") : Does.Contain($"too small for the mesh in {unresolved} of")
        );
        ResultRow[] rows = Rows();
        Roughness roughness = Roughness.SelfAffine(0.8, new(0.333, 1)) with { Rms = 0.0003, Seed = 1 };
        double[] pressures = Array.ConvertAll(rows, row => row["interface.force"]);
        HalfSpaceResult exact = HalfSpace.Solve(
            roughness,
            new()
            {
                Young = 210000,
                Poisson = 0.3,
                Pressures = pressures,
                Side = 1,
                Grid = (256, 256),
            }
        );
        Expectation ExpectationOf(ResultRow row, HalfSpacePoint point) =>
            new(row, exact.InitialGap - point.MeanGap + point.Pressure / ConstrainedModulus, point.AreaFraction);
        Expectation[] all = [.. rows.Zip(exact.Curve, ExpectationOf)];
        AssertMatches(all[unresolved..], cellArea: 1, approachPercent: (-1, 1.5), areaPercent: (leastAreaPercent, 2.5));
        foreach (Expectation warned in all[..unresolved])
            Stated.Against("the area that is warned of", warned.Row["interface.area"], warned.Area, (-12, 0));
    }

    [Test, Category(Validation)]
    public void A_plastic_cell_keeps_its_flattened_peaks()
    {
        Solved(Jobs.Example("plastic-cell")).Succeeded();

        ResultRow[] rows = Rows();
        static bool IsOfBlock(Vector3d place) => place is { X: >= 0 and <= 1, Y: >= 0 and <= 1, Z: < 1.1 };
        (Vector3d Place, double Value)[] ofBlock = [.. Calculix.Field(At("out/job.frd"), "DISP", 2).Where(node => IsOfBlock(node.Place))];
        double flattening = ofBlock.Max(node => node.Place.Z) - ofBlock.Max(node => node.Place.Z + node.Value);

        // A fully plastic asperity bears up to three times the yield stress, and springs back by far less than it was pressed.
        Assert.That(rows[3]["interface.force"] / rows[3]["interface.area"], Is.InRange(400, 3 * 400));
        Assert.That(rows[^2]["interface.force"], Is.Zero);
        Stated.Value("the greatest force", rows[3]["interface.force"], (285, 305));
        Stated.Value("how much lower the highest peak stays, in µm", 1000 * flattening, (0.7, 0.82));
    }

    [Test, Category(Validation)]
    public void The_force_does_not_depend_on_where_the_cell_is_cut_out_or_how_often_it_repeats()
    {
        string job = Jobs.Example("cell", ("[0.333, 1]", "[0.5, 1]"), ("increments = 4", "increments = 1"), ("[1.5, 1.5,", "[2.5, 1.5,"));
        JobResult Run(string text)
        {
            Put("job.toml", text);
            return Job.Load(At("job.toml")).Run(new RunOptions { Solve = true, Force = true });
        }
        double ForceOf(JobResult result) => result.Members[0].Solution!.Increments[^1].Contacts["interface"].Force;

        // The longer cell gets the same heights as a scan.
        JobResult plain = Run(job);
        RoughSurface surface = plain.Mesh!.Face("rough").Surface!;
        string Line(int i) => Phrase.Of($"{i % 32 / 32.0} {i / 32 / 32.0} {surface.At(new(i % 32 / 32.0, i / 32 / 32.0, 1)).Height:R}");
        File.WriteAllLines(At("heights.xyz"), Enumerable.Range(0, 32 * 32).Select(Line));
        JobResult shifted = Run(job.Changed(("seed = 1", "seed = 1\norigin = [0.8, 0.93, 1]")));
        JobResult twice = Run(job.Changed(("[1, 1, 1]", "[2, 1, 1]"), ("hurst = 0.8", "roughness = \"heights.xyz\""), ("seed = 1", "")));

        Stated.Against("the force of the shifted cell", ForceOf(shifted), ForceOf(plain), (-1, 1));
        Stated.Against("that of the repeated one", ForceOf(twice), 2 * ForceOf(plain), (-1, 1));
    }

    private static void AssertMatches(Expectation[] all, double cellArea, (double, double) approachPercent, (double, double) areaPercent)
    {
        TestContext.Out.WriteLine(Phrase.Of($"{100 * all[0].Area / cellArea:F0}% to {100 * all[^1].Area / cellArea:F0}% in contact"));
        Stated.Errors("approach", all.Select(one => Stated.PercentOff(-one.Row["top.uz"], one.Approach)), approachPercent);
        Stated.Errors("area", all.Select(one => Stated.PercentOff(one.Row["interface.area"], one.Area)), areaPercent);
        foreach (Expectation one in all)
            Assert.That(one.Row["base.fz"], Is.EqualTo(one.Row["interface.force"]).Within(0.1).Percent);
    }

    /// <summary>An increment, and what theory or the half-space gives at its force.</summary>
    private sealed record Expectation(ResultRow Row, double Approach, double Area);
}

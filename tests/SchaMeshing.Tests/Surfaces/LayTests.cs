namespace SchaMeshing.Tests;

/// <summary>Circular lays, and line profiles.</summary>
public class LayTests : Scratch
{
    private static readonly Roughness Grooved = new(0.8, new(0.3, 1))
    {
        Sa = 0.005,
        Anisotropy = 8,
        Lay = Lay.Circular,
        Fade = 0,
    };

    /// <summary>Not symmetric, so that a profile which is turned round shows. It has no mean and no tilt from −4 to 4.</summary>
    private static double Trace(double x) =>
        0.01 * Math.Cos(Math.Tau * x) + 0.004 * (Math.Sin(2 * Math.Tau * x) - 0.5 * Math.Sin(Math.Tau * x));

    private static Scan Profile => Scan.FromProfile(Enumerable.Range(0, 800).Select(i => (i * 0.01, Trace(i * 0.01 - 3.995))));

    [Test]
    public void Grooves_run_round_the_origin_of_a_flange([Values("spectrum", "scan")] string source)
    {
        Roughness roughness =
            source == "spectrum"
                ? Grooved
                : new(MadeScans.Map((x, y) => MadeScans.Ground()(0.6 * x + 0.8 * y, 0.6 * y - 0.8 * x), 60, 60, 0.1))
                {
                    Lay = Lay.Circular,
                    Fade = 0,
                };
        var laid = LaidOn.Plate(16, 16, roughness with { Origin = new(6, 8, 1) });
        double SlopesAt(double radius, double outwards, double round)
        {
            double Height(double r, double angle) => laid.OnPlate(6 + r * Math.Cos(angle), 8 + r * Math.Sin(angle));
            IEnumerable<(double R, double Angle)> ring = Enumerable
                .Range(0, 4000)
                .Select(i => (radius + 2 * (i * 0.618034 % 1), i * Math.Tau / 4000));
            return ring.Select(p => Height(p.R + outwards, p.Angle + round / p.R) - Height(p.R, p.Angle)).Rms();
        }

        double[] ratios = Array.ConvertAll([1.9, 3.9], radius => SlopesAt(radius, 1e-4, 0) / SlopesAt(radius, 0, 1e-4));

        Assert.That(ratios, Is.All.GreaterThan(4));
        Assert.That(laid.Field.Statistics.SlopeRatio, Is.EqualTo(laid.Field.Source!.SlopeRatio).Within(10).Percent);
    }

    [Test]
    public void Grooves_run_round_the_axis_of_a_tilted_stepped_shaft_from_face_to_face()
    {
        Cad(
            "shaft.brep",
            """
            Cylinder(1) = {0, 0, 0, 0, 0, 3, 2}; Cone(2) = {0, 0, 3, 0, 0, 2, 2, 1}; BooleanUnion{ Volume{1}; Delete; }{ Volume{2}; Delete; }
            Rotate {{1, 0, 0}, {0, 0, 0}, 0.5} { Volume{:}; }
            """
        );
        var laid = new LaidOn(Donor.Load(At("shaft.brep")), "not type=plane", Grooved);
        double Height(double angle, double z)
        {
            var outwards = new Vector3d(Math.Cos(angle), Math.Sin(angle), 0);
            Vector3d normal = z < 3 ? outwards : (2 * outwards + Vector3d.UnitZ).Unit();
            Vector3d point = Math.Min(2, 3.5 - z / 2) * outwards + z * Vector3d.UnitZ;
            return laid.Field.Height(new(point.Rotated(Vector3d.UnitX, 0.5), normal.Rotated(Vector3d.UnitX, 0.5)));
        }

        Assert.That(NodeFigures.Of((round, z) => Height(round / 2, z), 12.5, 3, 0.03).Anisotropy, Is.EqualTo(8).Within(25).Percent);
        Assert.That(
            Enumerable.Range(0, 60).Select(i => Height(i * 0.1, 3 - 1e-6) - Height(i * 0.1, 3 + 1e-6)).Rms(),
            Is.LessThan(0.01 * laid.Field.Sq)
        );
    }

    [Test]
    public void A_profile_is_drawn_out_along_the_lay([Values("plate", "flange", "shaft")] string shape)
    {
        var roughness = new Roughness(Profile) { Fade = 0, Lay = shape == "plate" ? Lay.Straight : Lay.Circular };
        LaidOn laid = shape switch
        {
            "plate" => LaidOn.Plate(6, 30, roughness),
            "flange" => new(Donor.Tube(7, 1, 1), "z=max", roughness),
            _ => new(Donor.Cylinder(2, 6), "type=cylinder", roughness),
        };
        double Height(double along, double round) =>
            shape switch
            {
                "plate" => laid.OnPlate(along, round),
                "flange" => laid.OnPlate((1 + along) * Math.Cos(round), (1 + along) * Math.Sin(round)),
                _ => laid.OnShaft(2, round, along),
            };

        NodeFigures miss = NodeFigures.Of((along, round) => Height(along, round) - Trace(along - 3), 6, 13, 0.03);

        Assert.That(miss.Sq, Is.LessThan(0.04 * 0.0077));
        Assert.That(laid.Warnings, Is.Empty);
    }

    [Test]
    public void A_short_profile_is_mirrored_and_a_seed_draws_another([Values(null, 1L)] long? seed)
    {
        var laid = LaidOn.Plate(30, 3, new(Profile) { Fade = 0, Seed = seed });

        NodeFigures got = NodeFigures.Of(laid.OnPlate, 30, 0.1, 0.01);

        NodeFigures wanted = NodeFigures.Of((x, _) => Trace(x), 8, 0.1, 0.01);
        Assert.That(
            new[] { got.Sq, got.Sdq, got.Kurtosis },
            Is.EqualTo(new[] { wanted.Sq, wanted.Sdq, wanted.Kurtosis }).Within(8).Percent
        );
        Assert.That(got.Anisotropy, Is.LessThan(1e-6));
        Assert.That(laid.Warnings, Is.EqualTo(seed is null ? new[] { DiagnosticCode.BlendedCopies } : []));
    }

    [TestCase("x (mm),z (um)\n", ",", 1, 1000)]
    [TestCase("Position [µm]\tProfile height [nm]\n", "\t", 1000, 1e6)]
    [TestCase("Length;Height\nmm;µm\n", ";", 1, 1000)]
    [TestCase("x （mm）,z （um）\n", ",", 1, 1000)]
    [TestCase("x,z (um)\n", ",", 1, 1000)]
    [TestCase("# x [mm] z [nm]\n", " ", 1, 1e6)]
    [TestCase("Speed (mm/s),0.5\nx_pos,z_pos\n(mm),(um)\n", ",", 1, 1000)]
    [TestCase("x_um z_um\n", " ", 1000, 1000)]
    [TestCase("Unit: um\n", " ", 1000, 1000)]
    [TestCase("", " 0 ", -1, 1)]
    public void A_profile_is_read_in_the_units_that_it_states(string header, string separator, double perX, double perZ)
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 100)
            .Select(i => (perX * i * 0.1).Text() + separator + (perZ * Trace(i * 0.1)).Text());

        var scan = Scan.Load(Put("trace.csv", header + string.Join('\n', rows)));

        Assert.That(scan.IsProfile, Is.True);
        Assert.That(scan.Grid!.SpacingX, Is.EqualTo(0.1).Within(1e-9));
        Assert.That(scan.Grid[0, 3], Is.EqualTo(Trace(perX > 0 ? 0.3 : 9.6)).Within(1e-9));
    }

    [Test]
    public void A_dropout_loses_no_more_than_itself([Values(30, 400, 780)] int first)
    {
        var gappy = Scan.FromProfile(Profile.Points.Select((point, i) => (point.X, i >= first && i < first + 8 ? double.NaN : point.Z)));

        var laid = LaidOn.Plate(8, 1, new(gappy) { Fade = 0 });

        Assert.That(NodeFigures.Of((x, y) => laid.OnPlate(x, y) - Trace(x - 4), 8, 0.1, 0.02).Sq, Is.LessThan(0.05 * 0.0077));
    }

    [Test]
    public void A_feed_keeps_its_pitch_across_a_flange()
    {
        const double feed = 0.13;
        Func<double, double, double> chatter = MadeScans.Isotropic();
        Scan turned = MadeScans.Map((x, y) => 0.002 * Math.Cos(Math.Tau * x / feed) + 0.02 * chatter(3 * x, 3 * y), 110, 100, 0.01);
        var laid = new LaidOn(Donor.Tube(5, 1, 1), "z=max", new(turned) { Lay = Lay.Circular, Fade = 0 });

        double[] heights = Batches.Map(4000, i => laid.OnPlate(1 + i * 0.001, 0));

        int[] crossings = [.. Enumerable.Range(1, heights.Length - 1).Where(i => heights[i - 1] < 0 && heights[i] >= 0)];
        double[] pitches = [.. crossings.Zip(crossings.Skip(1), (a, b) => 0.001 * (b - a))];
        Assert.That(pitches.Average(), Is.EqualTo(feed).Within(2).Percent);

        // So small a scan cannot tell that its grooves run on all round, so here and there two of them join.
        Assert.That(pitches.Order().Skip(pitches.Length / 4).Take(pitches.Length / 2), Is.All.EqualTo(feed).Within(5).Percent);
    }

    [Test]
    public void Uneven_steps_of_a_profile_are_interpolated()
    {
        var scan = Scan.FromProfile(Enumerable.Range(0, 900).Select(i => 8 * Math.Pow(i / 899.0, 1.3)).Select(x => (x, Trace(x))));

        Assert.That(scan.Points.Select(point => point.Z - Trace(point.X)).Rms(), Is.LessThan(0.01 * scan.RmsHeight));
    }

    [Test]
    public void A_circular_lay_is_refused_where_there_is_no_axis() =>
        Assert.That(
            Assert.Throws<InputException>(() => _ = new LaidOn(Donor.Box(3, 3, 3), "all", Grooved))!.Diagnostic.Code,
            Is.EqualTo(DiagnosticCode.UnsuitableMapping)
        );
}

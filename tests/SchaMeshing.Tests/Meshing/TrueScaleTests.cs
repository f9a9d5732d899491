using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace SchaMeshing.Tests;

/// <summary>Blended copies on faces of more than ten times the patch's area.</summary>
public class TrueScaleTests : Scratch
{
    private const double Radius = 9;
    private static readonly Coefficients Patch = new SelfAffineSurface
    {
        Hurst = 0.8,
        Rms = 0.02,
        Radius = 5,
        Wavelengths = new(0.5, 2),
        Seed = 2,
    }.Generate();

    private Donor Part(string shape) =>
        Donor.Load(
            Cad(
                shape + ".step",
                shape switch
                {
                    "plate" => "Box(1) = {0, 0, -2, 36, 36, 2};",
                    "cylinder" => "Cylinder(1) = {0, 0, 0, 0, 0, 20, 9};",
                    _ => "Sphere(1) = {0, 0, 0, 9};",
                }
            )
        );

    /// <summary>A point of the true face, by length along two directions from a place that has a seam or a pole.</summary>
    private static SurfacePoint OnFace(string shape, double s, double t)
    {
        Vector3d Round(double across) =>
            new Vector3d(Math.Cos(s / Radius), Math.Sin(s / Radius), 0) is var v
                ? Math.Cos(across) * v + Math.Sin(across) * Vector3d.UnitZ
                : v;
        if (shape == "plate")
            return new(new(18 + s, 18 + t, 0), Vector3d.UnitZ);
        if (shape == "cylinder")
            return new(Radius * Round(0) + (10 + t) * Vector3d.UnitZ, Round(0));
        Vector3d normal = Round(t / Radius) is var n ? new Vector3d(n.Y, n.Z, n.X) : default;
        return new(Radius * normal, normal);
    }

    private RoughnessField Field(string shape, Roughness roughness)
    {
        Donor donor = Part(shape);
        return new RoughnessField(
            roughness,
            new Footprint(donor, Selector.Match(donor, shape == "plate" ? "z=max" : "largest"), null),
            [],
            default
        );
    }

    [Test]
    public void Height_slope_and_spectrum_are_the_sources([Values("plate", "cylinder", "sphere")] string shape)
    {
        RoughnessField field = Field(shape, new(Patch) { Fade = 0 });
        Spectrum source = Patch.Spectrum();
        Assert.That(field.Placement.Copies, Is.GreaterThan(20));
        Assert.That(field.Sq, Is.EqualTo(source.Sq).Within(10).Percent);
        Assert.That(field.Sdq, Is.EqualTo(source.Sdq).Within(10).Percent);

        // Fourier transforms of windows of the true face, which owe nothing to the charts or to the cap basis.
        const int n = 64;
        const double side = 8;
        double[] edges = [0.55, 0.75, 1, 1.35, 1.8],
            power = new double[edges.Length - 1];
        (double S, double T)[] places =
        [
            .. Enumerable
                .Range(0, 24)
                .Select(i => shape == "plate" ? (i % 6 * 5.6 - 14, i / 6 * 9.0 - 13.5) : (i / 2 * 4.7, i % 2 * 10.0 - 5)),
        ];
        foreach ((int index, (double s, double t)) in places.Index())
        {
            SurfacePoint At(double u, double v) =>
                shape != "sphere" ? OnFace(shape, s + u, t + v)
                : OnFace(shape, u, v)
                    .Normal.Rotated(Vector3d.UnitY, Math.Acos(1 - (2 * index + 1) / 24.0))
                    .Rotated(Vector3d.UnitZ, 2.4 * index)
                    is var d
                    ? new(Radius * d, d)
                : default;
            double Taper(int i) => Math.Sqrt(8.0 / 3) * Math.Pow(Math.Sin(Math.PI * (i + 0.5) / n), 2);
            Complex[][] rows =
            [
                .. Enumerable
                    .Range(0, n)
                    .Select(i =>
                        Enumerable
                            .Range(0, n)
                            .Select(j => new Complex(
                                Taper(i) * Taper(j) * field.Height(At((i - n / 2) * side / n, (j - n / 2) * side / n)),
                                0
                            ))
                            .ToArray()
                    ),
            ];
            Array.ForEach(rows, row => Fourier.Forward(row, FourierOptions.NoScaling));
            for (int j = 0; j < n; j++)
            {
                Complex[] column = Array.ConvertAll(rows, row => row[j]);
                Fourier.Forward(column, FourierOptions.NoScaling);
                for (int i = 0; i < n; i++)
                {
                    double wavelength = side / double.Hypot(Math.Min(i, n - i), Math.Min(j, n - j));
                    if (Array.FindLastIndex(edges, edge => edge <= wavelength) is var ring and >= 0 and < 4)
                        power[ring] += Math.Pow(column[i].Magnitude / (n * n), 2) / places.Length;
                }
            }
        }
        Assert.That(
            power,
            Is.EqualTo(edges.Zip(edges.Skip(1), (a, b) => Math.Pow(Patch.Spectrum(new() { Wavelengths = new(a, b) }).Sq, 2)))
                .Within(20)
                .Percent
        );
    }

    [Test]
    public void No_seam_pole_or_copy_shows_in_the_slopes([Values("plate", "cylinder", "sphere")] string shape)
    {
        RoughnessField field = Field(shape, new(Patch) { Fade = 0 });
        const double step = 0.004;
        double[] Slopes(Func<double, SurfacePoint> path, double length) =>
            Batches.Map((int)(length / step), i => field.Height(path(i * step - length / 2))) is var h
                ? [.. h.Zip(h.Skip(1), (a, b) => (b - a) / step)]
                : [];

        // Across the seam or both poles, and along the seam or a meridian.
        double[] across = Slopes(s => OnFace(shape, s, 0), shape == "plate" ? 35 : Math.Tau * Radius),
            along = Slopes(t => OnFace(shape, 0, t), 19);
        double usual = Patch.Spectrum().Sdq / Math.Sqrt(2);
        Assert.That(new[] { across.Rms(), along.Rms() }, Is.All.EqualTo(usual).Within(25).Percent);
        Assert.That(across.Concat(along).Max(Math.Abs), Is.LessThan(4.5 * usual));
        Assert.That(across.Zip(across.Skip(1), (a, b) => Math.Abs(b - a)).Max(), Is.LessThan(0.5 * usual), "no step or kink");
    }

    [Test]
    public void The_surface_does_not_repeat()
    {
        RoughnessField field = Field("plate", new(Patch) { Fade = 0, KeepDirection = true });
        const int n = 160,
            window = 60;
        double[] h = Batches.Map(n * n, i => field.Height(OnFace("plate", i % n * 0.2 - 16, i / n * 0.2 - 16)));
        double Match(int shift) =>
            Enumerable.Range(0, window * window).Select(i => i / window * n + i % window).Average(i => h[i] * h[i + shift])
            / Math.Pow(field.Sq, 2);
        Assert.That(
            Enumerable
                .Range(0, (n - window) * n)
                .Where(shift => shift % n < n - window && shift % n + shift / n > 10)
                .AsParallel()
                .Max(Match),
            Is.LessThan(0.45)
        );
    }

    [Test]
    public void Copies_keep_the_lay_of_a_machined_surface([Values] bool keep)
    {
        var grooves = new double[96, 96];
        for (int i = 0; i < grooves.Length; i++)
            grooves[i / 96, i % 96] = 0.01 * Math.Sin(0.9 * (i % 96)) + 0.01 * Math.Sin(0.55 * (i % 96));
        Coefficients turned = Analyzer.Analyze(Scan.FromHeights(grooves, 0.1, 0.1)).Coefficients;
        RoughnessField field = Field(
            "cylinder",
            new(turned)
            {
                Fade = 0,
                KeepDirection = keep,
                Wavelengths = new(0.6, 1.5),
                Origin = new(0, 9, 10),
            }
        );
        double Slope(double ds, double dt) =>
            Enumerable
                .Range(0, 5000)
                .Select(i => (S: i * 0.0113, T: i * 0.618 % 1 * 18 - 9))
                .Select(p => field.Height(OnFace("cylinder", p.S + ds, p.T + dt)) - field.Height(OnFace("cylinder", p.S, p.T)))
                .Rms();
        Assert.That(Slope(0, 1e-3) / Slope(1e-3, 0), Is.LessThan(0.1));
    }

    [Test]
    public void Halving_the_size_gives_the_same_surface([Values("step", "stl")] string kind)
    {
        Donor donor =
            kind == "step"
                ? Donor.Load(Cad("a.step", "Cylinder(1) = {0, 0, 0, 0, 0, 4, 2};"))
                : Donor.Load(Stl("a.stl", Shapes.Revolved(96, (0, 0), (2, 0), (2, 4), (0, 4))));
        var face = new FaceOptions("type=cylinder")
        {
            Roughness = new(Patch) { Wavelengths = new(1, 2), Rms = 0.02 },
        };
        VolumeMesh coarse = Mesher.Mesh(donor, face, new() { Size = 0.3 }),
            fine = Mesher.Mesh(donor, face, new() { Size = 0.15 });
        var skin = new TriangleTree([
            .. fine.Faces[0]
                .Facets.Connectivity.Chunk(6)
                .SelectMany(nodes =>
                    FacedSurface
                        .Quarters.ToArray()
                        .Chunk(3)
                        .Select(q => new Triangle(fine.Nodes[nodes[q[0]]], fine.Nodes[nodes[q[1]]], fine.Nodes[nodes[q[2]]]))
                ),
        ]);
        Assert.That(coarse.NodesOn("rough").Select(p => skin.Distance(p)).Rms() / 0.02, Is.LessThan(0.03));
        Assert.That(fine.NodesOn("rough").Select(p => double.Hypot(p.X, p.Y) - 2).Rms(), Is.EqualTo(0.02).Within(10).Percent);
    }
}

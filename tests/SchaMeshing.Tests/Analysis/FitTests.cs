namespace SchaMeshing.Tests;

public class FitTests
{
    [TestCase(Basis.Cap, 10), TestCase(Basis.Cap, 120), TestCase(Basis.Hemisphere, 90), TestCase(Basis.Sphere, 180)]
    public void A_band_limited_field_is_recovered_to_a_millionth(Basis kind, double halfAngle)
    {
        const int maxIndex = 16;
        const int count = 2500;
        var basis = HarmonicBasis.Of(kind, halfAngle, maxIndex);
        var random = new KeyedRandom(5);
        double[] q = [.. Enumerable.Range(0, Modes.Count(maxIndex)).Select(_ => random.Normal())];
        double depth = 1 - Math.Cos(basis.HalfAngle);
        var points = new Vector3d[count];
        for (int i = 0; i < count; i++)
            points[i] = Cap.AtHeight(1 - depth * (i + random.Uniform()) / count, 2.399963 * i);
        double[] values = Array.ConvertAll(points, p => PlainSum.At(basis, q, Cap.Theta(p), Cap.Phi(p)));

        var samples = new Samples(points, [.. points.Select(_ => 1.0 / count)], [values]);
        double[] found = HarmonicFit.Solve(basis, samples, default)[0].Coefficients;
        Stated.Value("the error over the RMS", found.Zip(q, (a, b) => a - b).Rms() / q.Rms(), (0, 1e-6));
    }

    [Test]
    public void Projecting_is_the_transpose_of_evaluating()
    {
        var basis = HarmonicBasis.Of(Basis.Cap, 30, 37);
        var random = new KeyedRandom(1);
        double[] Random(int count) => [.. Enumerable.Range(0, count).Select(_ => random.Normal())];
        var sampled = new SampledBasis(
            basis,
            [.. Random(9000).Select(phi => Cap.AtHeight(Math.Cos(basis.HalfAngle * random.Uniform()), 9 * phi))]
        );
        double[] q = Random(Modes.Count(37));
        double[] v = Random(9000);
        Assert.That(Dense.Dot(sampled.Evaluate(q), v), Is.EqualTo(Dense.Dot(q, sampled.Project(v))).Within(1e-9).Percent);
    }

    [TestCase(0.3, 0.0), TestCase(0.0, 0.3), TestCase(0.2, 0.15)]
    public void Gaps_do_not_blow_the_fit_up(double scattered, double holeRadius)
    {
        double[,] whole = FourierSurface.Of(128, 0.7, 3, 1e-2);
        double[,] holed = (double[,])whole.Clone();
        for (int i = 0; i < whole.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, 128);
            bool isInHole = double.Hypot(row - 50, column - 80) < 64 * holeRadius;
            if (isInHole || new KeyedRandom(i).Uniform() < scattered)
                holed[row, column] = double.NaN;
        }
        var options = new AnalysisOptions { MaxIndex = 36 };
        ScanAnalysis full = Analyzer.Analyze(Scan.FromHeights(whole, 1, 1), options);
        ScanAnalysis gappy = Analyzer.Analyze(Scan.FromHeights(holed, 1, 1), options);
        Assert.That(gappy.Coefficients.Spectrum().Sq, Is.EqualTo(full.Coefficients.Spectrum().Sq).Within(10).Percent);
        Assert.That(gappy.Sdq, Is.EqualTo(full.Sdq).Within(10).Percent);
        Assert.That(gappy.Rmse, Is.LessThan(1.1 * full.Rmse));
        Assert.That(gappy.Warnings.Any(warning => warning.Contains("gaps", StringComparison.Ordinal)), Is.EqualTo(holeRadius > 0.25));
    }

    [Test]
    public void An_uneven_cloud_gives_the_spectrum_of_its_surface()
    {
        Coefficients truth = new SelfAffineSurface
        {
            Hurst = 0.7,
            Rms = 0.02,
            Radius = 10,
            Wavelengths = new(2.5, 5),
        }.Generate();
        var random = new KeyedRandom(2);
        (double X, double Y)[] locations =
        [
            .. Enumerable
                .Range(0, 60_000)
                .Select(_ => (X: 20 * Math.Pow(random.Uniform(), 1.5) - 10, Y: 20 * random.Uniform() - 10))
                .Where(p => double.Hypot(p.X, p.Y) <= 10),
        ];
        Scan scan = Scan.FromPoints(truth.HeightsAt(locations).Select((z, i) => new Vector3d(locations[i].X, locations[i].Y, z)));
        ScanAnalysis found = Analyzer.Analyze(scan, new() { Centre = default(Vector3d), Radius = 10 });
        Assert.That(found.Sq, Is.EqualTo(0.02).Within(1).Percent);
        Assert.That(
            truth.Z.Skip(4).Zip(found.Coefficients.Z.Skip(4), (a, b) => (a - b) * (a - b)).Sum(),
            Is.LessThan(Math.Pow(0.01 * 0.02, 2))
        );
    }

    [Test]
    public void An_index_that_is_too_high_is_refused_with_the_highest_that_is_not()
    {
        Scan scan = Scan.FromHeights(FourierSurface.Of(32, 0.5, 1, 1e-3), 1, 1);
        string message = Assert.Throws<InputException>(() => Analyzer.Analyze(scan, new() { MaxIndex = 40 }))!.Message;
        int most = (int)Tools.Parse(message.Split(' ')[^1].TrimEnd('.'));
        Assert.That(
            Analyzer.Analyze(scan, new() { MaxIndex = most }).Coefficients.Spectrum().Sq,
            Is.LessThan(1.1 * Analyzer.Analyze(scan).Sq)
        );
        Assert.That(() => Analyzer.Analyze(scan, new() { MaxIndex = most + 1 }), Throws.TypeOf<InputException>());
        Assert.That(Analyzer.Analyze(scan).Coefficients.MaxIndex, Is.LessThan(most));
    }
}

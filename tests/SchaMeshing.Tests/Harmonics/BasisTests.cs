using MathNet.Numerics.Integration;

namespace SchaMeshing.Tests;

public class BasisTests
{
    [TestCase(1), TestCase(10), TestCase(50), TestCase(90), TestCase(120), TestCase(160)]
    public void Degrees_and_values_match_the_160_digit_table(double halfAngle)
    {
        IEnumerable<string> lines = File.ReadLines(Tools.InTests("Data/cap-basis.csv")).Skip(1);
        IEnumerable<double[]> table = lines.Select(line => Array.ConvertAll(line.Split(','), Tools.Parse));
        double[][] rows = [.. table.Where(row => row[0] == halfAngle)];
        var basis = HarmonicBasis.Of(Basis.Cap, halfAngle, (int)rows.Max(row => row[1]));
        Assert.That(rows, Has.Length.AtLeast(15));
        foreach (double[] row in rows)
        {
            int k = (int)row[1];
            int m = (int)row[2];
            Assert.That(basis.Degree(k, m) / row[3], Is.EqualTo(1).Within(1e-10), $"degree {k}, {m}");
            Assert.That(
                new[] { 0.13, 0.5, 0.87, 1 }.Select(share => basis.Radial(k, m, share * basis.HalfAngle)),
                Is.EqualTo(row[4..]).Within(1e-7),
                $"values {k}, {m}"
            );
        }
    }

    [
        TestCase(Basis.Cap, 1, 300),
        TestCase(Basis.Cap, 37, 60),
        TestCase(Basis.Cap, 91, 60),
        TestCase(Basis.Cap, 160, 300),
        TestCase(Basis.Cap, 160, 3)
    ]
    [TestCase(Basis.Hemisphere, 90, 40), TestCase(Basis.Sphere, 180, 300)]
    public void Modes_are_orthonormal_under_another_quadrature(Basis kind, double halfAngle, int maxIndex)
    {
        var basis = HarmonicBasis.Of(kind, halfAngle, maxIndex);
        var rule = new GaussLegendreRule(0, basis.HalfAngle, 5 * maxIndex + 100);
        double[] weights = [.. rule.Weights.Zip(rule.Abscissas, (w, theta) => w * Math.Sin(theta) / (1 - Math.Cos(basis.HalfAngle)))];
        double worst = 0;
        foreach (int m in new[] { 0, 1, 2, maxIndex / 2, maxIndex - 1, maxIndex }.Distinct())
        {
            int[] indices =
            [
                .. new[] { m, m + 1, m + 2, (m + maxIndex) / 2, maxIndex - 1, maxIndex }.Where(k => k >= m && k <= maxIndex).Distinct(),
            ];
            double[][] values = [.. indices.Select(k => rule.Abscissas.Select(theta => basis.Radial(k, m, theta)).ToArray())];
            for (int a = 0; a < indices.Length; a++)
            {
                for (int b = 0; b <= a; b++)
                {
                    double product = weights.Select((w, j) => w * values[a][j] * values[b][j]).Sum();
                    worst = Math.Max(worst, Math.Abs(product - (a == b ? 1 : 0)));
                }
            }
        }
        Stated.Value("the greatest error of an inner product", worst, (0, 1e-8));
    }

    [Test]
    public void At_90_degrees_the_degrees_are_every_other_integer()
    {
        var basis = HarmonicBasis.Of(Basis.Cap, 90, 120);
        for (int k = 0; k <= 120; k++)
        {
            for (int m = 0; m <= k; m++)
                Assert.That(basis.Degree(k, m), Is.EqualTo(2 * k - m).Within(1e-9));
        }
    }

    [Test]
    public void Mode_n_of_an_order_changes_sign_n_times_at_any_half_angle([Values(1, 7.3, 45, 89.9, 90.1, 133, 160)] double halfAngle)
    {
        var basis = HarmonicBasis.Of(Basis.Cap, halfAngle, 45);
        for (int m = 0; m <= 45; m++)
        {
            for (int n = 0; m + n <= 45; n++)
            {
                double[] row = [.. basis.Order(m).Row(n).ToArray().Where(value => Math.Abs(value) > 1e-6)];
                Assert.That(row[0], Is.Positive);
                Assert.That(row.Zip(row.Skip(1)).Count(pair => pair.First * pair.Second < 0), Is.EqualTo(n));
            }
        }
    }

    [TestCase(Basis.Cap, 10), TestCase(Basis.Cap, 160), TestCase(Basis.Hemisphere, 90), TestCase(Basis.Sphere, 180)]
    public void A_series_equals_the_plain_sum_of_its_modes(Basis kind, double halfAngle)
    {
        var basis = HarmonicBasis.Of(kind, halfAngle, 21);
        var random = new KeyedRandom(3);
        double[] q = [.. Enumerable.Range(0, Modes.Count(21)).Select(_ => random.Normal() / 22)];
        var series = new Series(basis, q);
        foreach (double share in new[] { 0, 1e-4, 0.2, 0.77, 0.9999, 1 })
        {
            double theta = share * basis.HalfAngle;
            double phi = 7 * random.Normal();
            double sum = PlainSum.At(basis, q, theta, phi);
            Assert.That(series.At(theta, phi), Is.EqualTo(sum).Within(2e-7));
        }
    }
}

using System.Numerics;

namespace SchaMeshing.Tests;

public class PlaneTransformTests
{
    // Every radix, primes that need Bluestein's method, strips that are not full, and a line.
    [TestCase(32, 16)]
    [TestCase(30, 21)]
    [TestCase(53, 44)]
    [TestCase(7, 59)]
    [TestCase(50, 1)]
    public void It_gives_the_Fourier_sums_and_takes_them_back(int columns, int rows)
    {
        var random = new Random(1);
        float[] values = [.. Enumerable.Range(0, columns * rows).Select(_ => random.NextSingle())];
        var transform = new PlaneTransform(new PeriodicGrid(columns, rows, 1, 1));
        transform.Analyse(values);
        for (int y = 0; 2 * y <= rows; y++)
        {
            for (int x = 0; x < columns; x++)
            {
                Complex sum = 0;
                for (int cell = 0; cell < values.Length; cell++)
                {
                    double turns = (double)x * (cell % columns) / columns + (double)y * (cell / columns) / rows;
                    sum += Complex.FromPolarCoordinates(values[cell], -Math.Tau * turns);
                }
                Assert.That((transform[x, y] - sum / values.Length).Magnitude, Is.LessThan(1e-6));
            }
        }
        var back = new float[values.Length];
        transform.Synthesise(back);
        Assert.That(back, Is.EqualTo(values).Within(1e-5));
    }

    [TestCase(45, 20)]
    [TestCase(9, 7)]
    public void A_wave_keeps_its_place_on_another_grid(int columns, int rows)
    {
        static PeriodicSurface Wave(PeriodicGrid grid)
        {
            double Turns(int cell) => 3 * (cell % grid.Columns + 0.5) / grid.Columns - 2 * (cell / grid.Columns + 0.5) / grid.Rows;
            return new(grid, [.. Enumerable.Range(0, grid.Count).Select(cell => (float)Math.Sin(Math.Tau * Turns(cell) + 1))]);
        }

        var target = new PeriodicGrid(columns, rows, 2, 1);
        Assert.That(Wave(new(16, 12, 2, 1)).On(target).Heights, Is.EqualTo(Wave(target).Heights).Within(1e-5));
    }
}

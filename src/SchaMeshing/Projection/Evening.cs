using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>
/// Gives blended copies the spectrum of the whole patch. The part that they are taken from is by chance rougher or smoother
/// than the whole at each scale, and their weights smear power from the strong long waves into shorter ones. So the
/// spectrum of weighted copies is measured, and each ring of modes gets a gain that makes up the difference.
/// </summary>
internal static class Evening
{
    private const int Rounds = 4,
        CopiesMeasured = 21;
    private const double MostGain = 1.6;

    /// <summary>Gives the heights to blend, about a mean of zero, for the patch's coefficients. Each copy is a disc of the patch, weighted by the share of its radius.</summary>
    public static Func<double[], Func<Complex, double>> Of(
        SourcePatch patch,
        IReadOnlyList<(Complex Centre, double Radius)> copies,
        Func<double, double> weight
    )
    {
        Coefficients source = patch.Coefficients;

        // Copies that follow each other are taken from all round the patch, but for the first, from its middle.
        (Complex Centre, double Radius)[] measured = [.. copies.Take(CopiesMeasured + 1).TakeLast(CopiesMeasured)];
        Interval band = patch.Spectrum.Wavelengths;

        // Rings are a quarter of an octave wide, or as narrow as a copy can tell apart. The outer two take all beyond them.
        List<double> edges = [];
        double Wider(double q) => Math.Max(1.19 * q, q + 3 / measured.Average(copy => copy.Radius));
        for (double q = Wider(Math.Tau / band.Max); q < Math.Tau / band.Min / 1.08; q = Wider(q))
            edges.Add(q);
        int Ring(double q) => edges.BinarySearch(q) is var at && at < 0 ? ~at : at;
        int[] ringOf = [.. patch.Heights.Select((_, e) => Ring(Math.Tau / source.WavelengthOf(e)))];
        var wanted = new double[edges.Count + 1];
        for (int e = 1; e < ringOf.Length; e++)
            wanted[ringOf[e]] += patch.Heights[e] * patch.Heights[e];

        double[] gains = [.. wanted.Select(_ => 1.0)];
        for (int round = 1; ; round++)
        {
            Func<Complex, double> Filtered(double[] heights) => patch.OnDisc([.. heights.Select((q, e) => gains[ringOf[e]] * q)]);
            (double[] found, double mean) = Measure(measured, Filtered(patch.Heights), weight, band.Min, Ring, wanted.Length);
            double overall = Math.Clamp(patch.Spectrum.Sq / Math.Sqrt(found.Sum()), 1 / MostGain, MostGain);
            Func<Complex, double> Levelled(Func<Complex, double> height) => place => overall * (height(place) - mean);
            if (round == Rounds)
                return heights => Levelled(Filtered(heights));
            gains =
            [
                .. gains.Select(
                    (gain, ring) =>
                        found[ring] > 0 ? Math.Clamp(gain * Math.Sqrt(wanted[ring] / found[ring]), 1 / MostGain, MostGain) : gain
                ),
            ];
        }
    }

    /// <summary>The mean square height of the weighted copies in each ring, and their mean.</summary>
    private static (double[] Power, double Mean) Measure(
        (Complex Centre, double Radius)[] copies,
        Func<Complex, double> height,
        Func<double, double> weight,
        double shortest,
        Func<double, int> ring,
        int rings
    )
    {
        (double Weight, double Height)[][] grids = Batches.Map(
            copies.Length,
            c =>
            {
                int n = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(32, 2.3 * 2 * copies[c].Radius / shortest));
                return Batches.Map(
                    n * n,
                    i =>
                        new Complex(i % n + 0.5, i / n + 0.5) * (2.0 / n) - new Complex(1, 1) is { Magnitude: < 1 } w
                            ? (weight(w.Magnitude), height(copies[c].Centre + copies[c].Radius * w))
                            : default,
                    int.MaxValue
                );
            },
            1
        );
        double mean = grids.Average(grid => grid.Sum(p => p.Weight * p.Weight * p.Height) / grid.Sum(p => p.Weight * p.Weight));
        double[][] powers = Batches.Map(
            copies.Length,
            c =>
            {
                int n = (int)Math.Sqrt(grids[c].Length);
                Complex[][] rows = [.. grids[c].Select(p => new Complex(p.Weight * (p.Height - mean), 0)).Chunk(n)];
                foreach (Complex[] row in rows)
                    Fourier.Forward(row);
                var power = new double[rings];
                double norm = grids[c].Sum(p => p.Weight * p.Weight) * copies.Length,
                    step = Math.PI / copies[c].Radius;
                for (int j = 0; j < n; j++)
                {
                    Complex[] column = Array.ConvertAll(rows, row => row[j]);
                    Fourier.Forward(column);
                    for (int i = 0; i < n; i++)
                    {
                        // The lattice is coarse against the rings, so each of its cells is shared out from nine points.
                        for (int part = 0; part < 9; part++)
                            power[
                                ring(
                                    step
                                        * double.Hypot(Math.Min(i, n - i) + (part % 3 - 1) / 3.0, Math.Min(j, n - j) + (part / 3 - 1) / 3.0)
                                )
                            ] += Math.Pow(column[i].Magnitude, 2) / (9 * norm);
                    }
                }
                return power;
            },
            1
        );
        return ([.. Enumerable.Range(0, rings).Select(r => powers.Sum(power => power[r]))], mean);
    }
}

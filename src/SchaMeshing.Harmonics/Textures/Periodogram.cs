using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The power of a measured surface at each wave vector.</summary>
internal sealed class Periodogram
{
    /// <summary>The heights are tapered to nothing over about this share of the way in from their outline.</summary>
    private const double TaperShare = 0.5;

    /// <summary>A small grid is padded to twice its sides, so that no lag of its autocorrelation wraps round. A large one needs no such lags.</summary>
    private const int LargestPaddedSide = 512;

    /// <summary>Sharpening takes about this many nodes in all its rounds, and no more rounds than that.</summary>
    private const double NodesInAllRounds = 8e6;
    private const int MostRounds = 120;

    /// <summary>A power below this share of the highest is rounding.</summary>
    private const double Negligible = 1e-13;

    private readonly double[] taper;

    /// <param name="map">Heights about their mean, which are missing outside their outline.</param>
    public Periodogram(HeightMap map)
    {
        static int Padded(int count) => count == 1 ? 1 : Lattice.PowerOfTwo(count <= LargestPaddedSide ? 2 * count : count);
        int columns = Padded(map.Columns);
        int rows = Padded(map.Rows);
        Lattice = new Lattice(columns, rows, columns * map.SpacingX, rows * map.SpacingY);

        double[] weights = Taper(map);
        taper = new double[Lattice.Count];
        var tapered = new double[Lattice.Count];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            int node = cell / map.Columns * columns + cell % map.Columns;
            taper[node] = weights[cell];
            tapered[node] = weights[cell] > 0 ? weights[cell] * map.Heights[cell] : 0;
        }
        Powers = SharesOf(Lattice.Spectrum(tapered));
        EntriesPerWave = Lattice.Count * weights.Sum(weight => Math.Pow(weight, 4)) / Math.Pow(weights.Sum(weight => weight * weight), 2);
    }

    public Lattice Lattice { get; }

    /// <summary>Each entry's share of the mean square height.</summary>
    public double[] Powers { get; }

    /// <summary>How many neighbouring entries hold one independent value.</summary>
    public double EntriesPerWave { get; }

    /// <summary>The wave vector at the middle of the highest peak.</summary>
    public Complex StrongestWave()
    {
        const int reach = 2;
        Complex peak = Lattice.WaveOf(Array.IndexOf(Powers, Powers.Max()));
        Complex moment = Complex.Zero;
        double sum = 0;
        for (int i = -reach; i <= reach; i++)
        {
            for (int j = -reach; j <= reach; j++)
            {
                Complex wave = peak + Math.Tau * new Complex(i / Lattice.Width, j / Lattice.Height);
                double power = Lattice.EntryOf(wave) is >= 0 and int entry ? Powers[entry] : 0;
                moment += power * wave;
                sum += power;
            }
        }
        return moment / sum;
    }

    /// <summary>
    /// The powers without the blur of the taper, by Richardson and Lucy's deconvolution. That blur would cut every groove to about
    /// half the length of the scan.
    /// </summary>
    public double[] Sharpened(CancellationToken cancellation)
    {
        Complex[] blur = Lattice.Spectrum(SharesOf(Lattice.Spectrum(taper)));
        double[] Blurred(double[] powers)
        {
            Complex[] lags = Lattice.Spectrum(powers);
            for (int entry = 0; entry < lags.Length; entry++)
                lags[entry] *= blur[entry].Real;
            return Lattice.Values(lags);
        }

        double floor = Negligible * Powers.Max();
        double[] sharp = [.. Powers];
        for (int round = 0; round < Math.Min(MostRounds, NodesInAllRounds / Lattice.Count - 1); round++)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] ratios = Blurred(sharp);
            for (int entry = 0; entry < ratios.Length; entry++)
                ratios[entry] = (Powers[entry] + floor) / (Math.Max(0, ratios[entry]) + floor);
            double[] factors = Blurred(ratios);
            for (int entry = 0; entry < sharp.Length; entry++)
                sharp[entry] *= Math.Max(0, factors[entry]);
        }
        return sharp;
    }

    private static double[] SharesOf(Complex[] spectrum)
    {
        double[] powers = Array.ConvertAll(spectrum, wave => wave.Real * wave.Real + wave.Imaginary * wave.Imaginary);
        double total = powers.Sum();
        return Array.ConvertAll(powers, power => power / total);
    }

    /// <summary>The product of a window along each row and one along each column, over the run of measured cells that a cell lies in.</summary>
    private static double[] Taper(HeightMap map)
    {
        double[] weights = Array.ConvertAll(map.Heights, height => double.IsFinite(height) ? 1.0 : 0);
        void TaperLine(int start, int step, int count)
        {
            for (int first = 0, end = 0; first < count; first = end + 1)
            {
                end = first;
                while (end < count && double.IsFinite(map.Heights[start + end * step]))
                    end++;
                for (int i = first; i < end; i++)
                {
                    double inwards = Math.Min(i + 0.5 - first, end - i - 0.5) / (TaperShare * (end - first) / 2);
                    weights[start + i * step] *= Math.Pow(Math.Sin(Math.PI / 2 * Math.Min(1, inwards)), 2);
                }
            }
        }

        for (int row = 0; row < map.Rows; row++)
            TaperLine(row * map.Columns, 1, map.Columns);
        for (int column = 0; column < map.Columns; column++)
            TaperLine(column, map.Columns, map.Rows);
        return weights;
    }
}

using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Makes heights that have both a spectrum and a distribution, by imposing each in turn (Schreiber and Schmitz's IAAFT).
/// The distribution is imposed tile by tile, so that every part of a large surface has it, and not only the whole.
/// </summary>
/// <param name="lattice">The grid.</param>
/// <param name="powers">The mean square height of each entry of its spectrum.</param>
internal sealed class RankMatching(Lattice lattice, double[] powers)
{
    /// <summary>A large grid gets fewer rounds, so that all take about this many nodes in all.</summary>
    private const double NodesInAllRounds = 12e6;
    private const int LeastRounds = 6;
    private const int MostRounds = 40;

    /// <summary>The spectrum with the wanted powers, and the phases of the given heights.</summary>
    public Complex[] WithPowers(double[] heights)
    {
        Complex[] spectrum = lattice.Spectrum(heights);
        for (int entry = 0; entry < spectrum.Length; entry++)
        {
            Complex wave = spectrum[entry];
            double square = wave.Real * wave.Real + wave.Imaginary * wave.Imaginary;
            spectrum[entry] = square > 0 ? lattice.Count * Math.Sqrt(powers[entry] / square) * wave : Complex.Zero;
        }
        return spectrum;
    }

    /// <summary>The spectrum of heights that have the powers exactly, and the distribution as nearly as those allow.</summary>
    /// <param name="start">The heights to begin from.</param>
    /// <param name="distribution">Sorted heights.</param>
    /// <param name="tileSide">The least width of a tile.</param>
    /// <param name="seed">Moves the tiles from round to round, so that their edges leave no trace.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Complex[] WithDistribution(double[] start, double[] distribution, double tileSide, long seed, CancellationToken cancellation)
    {
        int across = Math.Clamp((int)(lattice.Width / tileSide), 1, lattice.Columns);
        int down = Math.Clamp((int)(lattice.Height / tileSide), 1, lattice.Rows);
        int rounds = Math.Clamp((int)(NodesInAllRounds / lattice.Count), LeastRounds, MostRounds);
        Complex[] spectrum = WithPowers(start);
        for (int round = 0; round < rounds; round++)
        {
            double[] heights = lattice.Values(spectrum);
            KeyedRandom random = RandomUse.RankTiles.Of(seed, round);
            int shiftX = (int)(random.Uniform() * lattice.Columns);
            int shiftY = (int)(random.Uniform() * lattice.Rows);
            void MatchTiles(int first, int end)
            {
                for (int tile = first; tile < end; tile++)
                {
                    int[] columns = LinesOf(tile % across, across, shiftX, lattice.Columns);
                    int[] rows = LinesOf(tile / across, down, shiftY, lattice.Rows);
                    Match(heights, columns, rows, distribution);
                }
            }

            Batches.Run(across * down, 1, MatchTiles, cancellation);
            spectrum = WithPowers(heights);
        }
        return spectrum;
    }

    /// <summary>The columns, or the rows, of one of several tiles side by side.</summary>
    private static int[] LinesOf(int tile, int tiles, int shift, int lines)
    {
        int first = (int)((long)tile * lines / tiles);
        int end = (int)((tile + 1L) * lines / tiles);
        return [.. Enumerable.Range(first, end - first).Select(line => (line + shift) % lines)];
    }

    /// <summary>Gives each node of a tile the height that has its rank in the distribution.</summary>
    private void Match(double[] heights, int[] columns, int[] rows, double[] distribution)
    {
        var nodes = new int[columns.Length * rows.Length];
        var ranked = new double[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = rows[i / columns.Length] * lattice.Columns + columns[i % columns.Length];
            ranked[i] = heights[nodes[i]];
        }
        Array.Sort(ranked, nodes);
        for (int rank = 0; rank < nodes.Length; rank++)
            heights[nodes[rank]] = HeightCurve.Quantile(distribution, (rank + 0.5) / nodes.Length);
    }
}

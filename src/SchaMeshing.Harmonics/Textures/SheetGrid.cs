using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The Fourier grid for a sheet. Where that would be too large, as for a thin ring or for waves far below the mesh size, it is
/// a tile, from random parts of which the sheet is blended. So the memory is bounded whatever the band.
/// </summary>
internal sealed class SheetGrid
{
    /// <summary>Before each side is rounded up to a power of two. It holds the faces of any mesh within the usual limit of elements.</summary>
    private const double MostNodes = 2.5e6;
    private const double TileSide = 1024;

    /// <summary>A grid is at least this much larger than its sheet, so that opposite edges are not the same.</summary>
    private const double Margin = 1.15;

    private readonly Sheet sheet;

    /// <param name="sheet">What to cover.</param>
    /// <param name="step">The longest step between nodes.</param>
    /// <param name="leastSide">What the longest waves need.</param>
    /// <param name="strongestWave">A wave vector that the grid is to hold exactly, as that of a lathe's feed.</param>
    public SheetGrid(Sheet sheet, double step, double leastSide, Complex strongestWave = default)
    {
        this.sheet = sheet;
        double width = sheet.Wraps ? sheet.Width : Math.Max(Margin * sheet.Width, leastSide);
        double height = Math.Max(Margin * sheet.Height, leastSide);
        IsTile = Math.Max(1, width / step) * Math.Max(1, height / step) > MostNodes;
        if (IsTile)
        {
            // A narrow sheet has a narrow tile, which may be that much longer.
            double longest = Math.Max(TileSide * step, Math.Pow(TileSide * step, 2) / Math.Max(step, Math.Min(width, height)));
            width = Math.Min(width, longest);
            height = Math.Min(height, longest);
        }

        static double Holding(double period, double wavenumber)
        {
            double waves = period * Math.Abs(wavenumber) / Math.Tau;
            return waves < 1 ? period : period * Math.Ceiling(waves) / waves;
        }
        Lattice = Lattice.Over(
            sheet.Wraps ? width : Holding(width, strongestWave.Real),
            Holding(height, strongestWave.Imaginary),
            step,
            step
        );
    }

    public Lattice Lattice { get; }

    public bool IsTile { get; }

    /// <summary>The heights over the sheet, from those of the grid.</summary>
    public IRelief Spread(IRelief onGrid, long seed)
    {
        if (!IsTile)
            return onGrid;
        int around = (int)Math.Ceiling(2 * sheet.Width / Lattice.Width);
        return new Patchwork(onGrid, Lattice, sheet.Wraps ? sheet.Width / around : Lattice.Width / 2, sheet.Wraps ? around : null, seed);
    }

    /// <summary>Patches of a tile that each reach to their neighbours' centres, with weights whose squares sum to 1.</summary>
    /// <param name="Tile">The heights, which repeat.</param>
    /// <param name="Period">Its grid.</param>
    /// <param name="PitchX">From one patch to the next along x.</param>
    /// <param name="Around">After how many patches x comes round, if it does.</param>
    /// <param name="Seed">Picks each patch's place in the tile.</param>
    private sealed record Patchwork(IRelief Tile, Lattice Period, double PitchX, int? Around, long Seed) : IRelief
    {
        public double HeightAt(double x, double y)
        {
            static double Weight(double distance) => Math.Sin(Math.PI / 2 * Math.Pow(Math.Cos(Math.PI / 2 * distance), 2));
            double pitchY = Period.Height / 2;
            double sum = 0;
            for (int corner = 0; corner < 4; corner++)
            {
                long column = (long)Math.Floor(x / PitchX) + corner % 2;
                long row = (long)Math.Floor(y / pitchY) + corner / 2;
                double fromX = x - column * PitchX;
                double fromY = y - row * pitchY;
                long key = Around is { } count ? (column % count + count) % count : column;
                KeyedRandom random = RandomUse.Patchwork.Of(Seed, (row << 32) + key);
                double height = Tile.HeightAt(fromX + random.Uniform() * Period.Width, fromY + random.Uniform() * Period.Height);
                sum += Weight(fromX / PitchX) * Weight(fromY / pitchY) * height;
            }
            return sum;
        }

        public IRelief With(ShortWaves waves) => this with { Tile = Tile.With(waves) };
    }
}

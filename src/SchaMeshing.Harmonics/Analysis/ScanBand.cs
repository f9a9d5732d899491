using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The waves of a levelled scan that lie in a window, by a Fourier transform of the scan with its mirror images around it.</summary>
internal sealed class ScanBand
{
    /// <summary>Without a window, the shortest waves are left out as far as they hold no more than this share of the RMS height.</summary>
    public const double DroppedShare = 0.02;

    /// <summary>The grid is at least this much wider than a small scan, and than a large one.</summary>
    private const double Padding = 1.5;
    private const double PaddingOfLarge = 1.1;
    private const int LargeSide = 1365;

    /// <summary>A scan with more points than this along the shortest wave is averaged down first, which damps that wave by under 1%.</summary>
    private const int EnoughPointsPerWave = 16;

    private const int RingsPerOctave = 16;

    private readonly Lattice lattice;
    private readonly Complex[] spectrum;
    private readonly Complex corner;

    public ScanBand(LevelledScan scan, Interval? window)
    {
        static int Block(double wavelength, double spacing, int count) =>
            (int)Math.Clamp(wavelength / EnoughPointsPerWave / spacing, 1, Math.Max(1, count / EnoughPointsPerWave));
        int blockColumns = Block(window?.Min ?? 0, scan.Map.SpacingX, scan.Map.Columns);
        int blockRows = Block(window?.Min ?? 0, scan.Map.SpacingY, scan.Map.Rows);
        HeightMap map = scan.Map.Coarsened(blockColumns, blockRows);
        corner = new Complex(map.Corner.X, map.Corner.Y);

        static int Padded(int count) => count == 1 ? 1 : Lattice.PowerOfTwo((count <= LargeSide ? Padding : PaddingOfLarge) * count);
        lattice = new Lattice(Padded(map.Columns), Padded(map.Rows), Padded(map.Columns) * map.SpacingX, Padded(map.Rows) * map.SpacingY);
        spectrum = lattice.Spectrum(Batches.Map(lattice.Count, node => Extended(map, node), Batches.Light));

        Held = new Interval(2 * scan.Spacing, Math.Max(scan.Outline.Width, scan.Outline.Height));
        Wavelengths = new Interval(
            Math.Max(Held.Min, window?.Min ?? ShortestWithout(DroppedShare)),
            Math.Min(Held.Max, window?.Max ?? Held.Max)
        );

        // At the ends of what the scan holds there is nothing to cut off.
        Keep(
            new Interval(
                Wavelengths.Min > Held.Min ? Wavelengths.Min : 0,
                window?.Max <= Held.Max ? Wavelengths.Max : double.PositiveInfinity
            )
        );
    }

    /// <summary>From two spacings to the scan's length.</summary>
    public Interval Held { get; }

    /// <summary>The part of those that is kept. It is empty if the window misses them.</summary>
    public Interval Wavelengths { get; }

    /// <summary>The heights about the scan's centre. It may be asked for once.</summary>
    public ReliefField Field(double radius) => new(SplineRelief.Of(lattice, spectrum), radius, Wavelengths) { Origin = corner };

    /// <summary>Beyond the map, its mirror image at the far edge fades into that at the near one.</summary>
    private double Extended(HeightMap map, int node)
    {
        static double FarShare(int line, int count, int period) =>
            line < count ? 1 : Math.Pow(Math.Cos(Math.PI / 2 * (line - count + 0.5) / (period - count)), 2);
        (int row, int column) = Math.DivRem(node, lattice.Columns);
        double alongRow = FarShare(column, map.Columns, lattice.Columns);
        double InRow(int own) => double.Lerp(map.Mirrored(column - lattice.Columns, own), map.Mirrored(column, own), alongRow);
        return double.Lerp(InRow(row - lattice.Rows), InRow(row), FarShare(row, map.Rows, lattice.Rows));
    }

    /// <summary>The wavelength below which the waves hold a share of the RMS height.</summary>
    public double ShortestWithout(double share)
    {
        // Ring 0 holds all that is shorter than two spacings.
        var powers = new double[2 + (int)(RingsPerOctave * Math.Log2(Held.Max / Held.Min))];
        for (int entry = 1; entry < spectrum.Length; entry++)
        {
            double octaves = Math.Log2(Math.Tau / lattice.WaveOf(entry).Magnitude / Held.Min);
            powers[(int)Math.Clamp(1 + Math.Floor(RingsPerOctave * octaves), 0, powers.Length - 1)] += Math.Pow(
                spectrum[entry].Magnitude,
                2
            );
        }

        double spare = share * share * powers.Sum();
        int ring = 0;
        while (ring < powers.Length - 1 && powers[ring] < spare)
            spare -= powers[ring++];
        return Held.Min * Math.Pow(2, (double)Math.Max(0, ring - 1) / RingsPerOctave);
    }

    private void Keep(Interval band)
    {
        const double rounding = 1e-9;
        for (int entry = 0; entry < spectrum.Length; entry++)
        {
            double wavelength = Math.Tau / lattice.WaveOf(entry).Magnitude;
            if (wavelength < (1 - rounding) * band.Min || wavelength > (1 + rounding) * band.Max)
                spectrum[entry] = 0;
        }
    }
}

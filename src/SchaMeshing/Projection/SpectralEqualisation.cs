using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>The part of a source's disc that one copy shows.</summary>
internal readonly record struct SourceDisc(Complex Centre, double Radius);

/// <summary>
/// Gives blended copies the spectrum of the whole patch. The part that they are taken from is by chance rougher or smoother
/// than the whole at each scale, and their weights smear power from the strong long waves into shorter ones. So the
/// spectrum of weighted copies is measured, and each ring of modes gets a gain that makes up the difference.
/// </summary>
internal sealed class SpectralEqualisation
{
    private const int Rounds = 4;
    private const int CopiesMeasured = 21;
    private const double MostGain = 1.6;

    /// <summary>A ring is a quarter of an octave wide, or as narrow as a copy can tell apart: 3 over its radius.</summary>
    private const double RingRatio = 1.19;
    private const double Resolution = 3;

    /// <summary>The last ring is at least an eighth of an octave wide.</summary>
    private const double LastRingRatio = 1.08;

    /// <summary>A copy's grid has at least this many points along the shortest wave, and along its side.</summary>
    private const double PointsPerWave = 2.3;
    private const int LeastGridSide = 32;

    private readonly SourceDisc[] measured;
    private readonly Func<double, double> weight;
    private readonly double shortestWave;

    /// <summary>The wavenumbers between the rings. The outer two rings take all beyond them.</summary>
    private readonly List<double> ringEdges = [];
    private readonly double[] gains;
    private readonly double overallGain;
    private readonly double mean;

    // The source, and the same with the last gains, whose sum of modes is ready.
    private readonly HarmonicField source;
    private readonly HarmonicField equalised;

    /// <param name="source">The whole patch.</param>
    /// <param name="copies">In the order in which they were laid.</param>
    /// <param name="weight">A copy's weight, by the share of the way to its rim.</param>
    public SpectralEqualisation(HarmonicField source, IReadOnlyList<SourceDisc> copies, Func<double, double> weight)
    {
        // Copies that follow each other are taken from all round the patch, but for the first, from its middle.
        measured = [.. copies.Take(CopiesMeasured + 1).TakeLast(CopiesMeasured)];
        this.weight = weight;
        shortestWave = source.Wavelengths.Min;
        LayOutRings(source.Wavelengths);

        var wanted = new double[ringEdges.Count + 1];
        foreach ((double wavelength, double power) in source.Powers)
            wanted[RingOf(Math.Tau / wavelength)] += power;

        // A ring's gain leaks into its neighbours, so they are found in rounds.
        gains = [.. wanted.Select(_ => 1.0)];
        this.source = source;
        equalised = source;
        BlendSpectrum found = Measure(equalised);
        for (int round = 1; round < Rounds; round++)
        {
            for (int ring = 0; ring < gains.Length; ring++)
            {
                if (found.Power[ring] > 0)
                    gains[ring] = Limited(gains[ring] * Math.Sqrt(wanted[ring] / found.Power[ring]));
            }
            equalised = Filtered(source);
            found = Measure(equalised);
        }
        overallGain = Limited(source.Spectrum.Sq / Math.Sqrt(found.Power.Sum()));
        mean = found.Mean;
    }

    /// <summary>The heights to blend, about a mean of zero, for the source or another field with its spectrum.</summary>
    public IHeightField Apply(HarmonicField field) => new LevelledField(field == source ? equalised : Filtered(field), mean, overallGain);

    private static double Limited(double gain) => Math.Clamp(gain, 1 / MostGain, MostGain);

    private void LayOutRings(Interval band)
    {
        double narrowest = Resolution / measured.Average(copy => copy.Radius);
        double NextEdge(double wavenumber) => Math.Max(RingRatio * wavenumber, wavenumber + narrowest);
        for (double edge = NextEdge(Math.Tau / band.Max); edge < Math.Tau / band.Min / LastRingRatio; edge = NextEdge(edge))
            ringEdges.Add(edge);
    }

    private int RingOf(double wavenumber)
    {
        int found = ringEdges.BinarySearch(wavenumber);
        return found < 0 ? ~found : found;
    }

    private HarmonicField Filtered(HarmonicField field) => field.Filtered(wavelength => gains[RingOf(Math.Tau / wavelength)]);

    private BlendSpectrum Measure(HarmonicField field)
    {
        field.Prepare();
        GridPoint[][] grids = Batches.Map(measured.Length, copy => SampleCopy(measured[copy], field), 1);
        double meanHeight = grids.Average(grid => grid.Sum(p => p.Weight * p.Weight * p.Height) / grid.Sum(p => p.Weight * p.Weight));
        double[][] powers = Batches.Map(measured.Length, copy => RingPowers(grids[copy], measured[copy].Radius, meanHeight), 1);
        return new BlendSpectrum([.. gains.Select((_, ring) => powers.Sum(power => power[ring]))], meanHeight);
    }

    /// <summary>On a square grid around the copy, row by row. Outside the copy the weight is zero.</summary>
    private GridPoint[] SampleCopy(SourceDisc copy, HarmonicField field)
    {
        int side = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(LeastGridSide, PointsPerWave * 2 * copy.Radius / shortestWave));
        var grid = new GridPoint[side * side];
        for (int i = 0; i < grid.Length; i++)
        {
            Complex onUnitDisc = new Complex(i % side + 0.5, i / side + 0.5) * (2.0 / side) - new Complex(1, 1);
            if (onUnitDisc.Magnitude >= 1)
                continue;
            Complex place = copy.Centre + copy.Radius * onUnitDisc;
            grid[i] = new GridPoint(weight(onUnitDisc.Magnitude), field.HeightAt(place.Real, place.Imaginary));
        }
        return grid;
    }

    /// <summary>One copy's share of the mean square height in each ring, by a Fourier transform of its weighted heights.</summary>
    private double[] RingPowers(GridPoint[] grid, double radius, double meanHeight)
    {
        int side = (int)Math.Sqrt(grid.Length);
        Complex[][] rows = [.. grid.Select(p => new Complex(p.Weight * (p.Height - meanHeight), 0)).Chunk(side)];
        foreach (Complex[] row in rows)
            Fourier.Forward(row);

        var power = new double[gains.Length];
        double norm = grid.Sum(p => p.Weight * p.Weight) * measured.Length;
        double wavenumberStep = Math.PI / radius;
        for (int j = 0; j < side; j++)
        {
            Complex[] column = Array.ConvertAll(rows, row => row[j]);
            Fourier.Forward(column);
            for (int i = 0; i < side; i++)
            {
                // The lattice is coarse against the rings, so each of its cells is shared out from nine points.
                double ninth = Math.Pow(column[i].Magnitude, 2) / (9 * norm);
                for (int part = 0; part < 9; part++)
                {
                    double alongColumn = Math.Min(i, side - i) + (part % 3 - 1) / 3.0;
                    double alongRow = Math.Min(j, side - j) + (part / 3 - 1) / 3.0;
                    power[RingOf(wavenumberStep * Math.Sqrt(alongColumn * alongColumn + alongRow * alongRow))] += ninth;
                }
            }
        }
        return power;
    }

    private readonly record struct GridPoint(double Weight, double Height);

    /// <summary>The mean square height of the weighted copies in each ring, and their mean.</summary>
    private sealed record BlendSpectrum(double[] Power, double Mean);
}

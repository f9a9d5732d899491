using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The state of a contact at one mean pressure.</summary>
/// <param name="Spots">Where it touches.</param>
/// <param name="MeanGap">The open volume over the whole area.</param>
/// <param name="Stiffness">The tangent −dp/dg; infinite in full contact.</param>
/// <param name="Iterations">What the pressures took.</param>
internal readonly record struct PressedState(ContactSpots Spots, double MeanGap, double Stiffness, int Iterations);

/// <summary>
/// A periodic rough half-space that is pressed on a rigid flat, without friction or adhesion. Each pressure starts from the
/// solution of the one before, so they are quickest in rising order.
/// </summary>
internal sealed class RoughContact
{
    /// <summary>Among cells that have yielded, so many elastic ones give a tangent within some percent.</summary>
    private const int LeastElasticCells = 400;

    /// <summary>A secant reaches this share of the way to no load or to the hardness, and over the load of that many cells.</summary>
    private const double SecantShare = 0.05;
    private const double CellsInSecant = 20;

    private readonly PeriodicSurface surface;
    private readonly ElasticCells cells;
    private readonly PressureSearch search;
    private readonly TangentSearch tangent;

    /// <summary>The cells' lengths are in RMS heights, and their pressures in this unit.</summary>
    private readonly double pressureUnit;
    private readonly double sq;

    private readonly double hardness;
    private readonly float cap;
    private readonly float peak;

    /// <summary>The pressure for a unit of displacement in a typical wave.</summary>
    private readonly double typicalStiffness;

    /// <summary>The mean pressure from which no gap is left.</summary>
    private readonly double closingPressure;

    /// <param name="surface">The heights, towards the flat.</param>
    /// <param name="statistics">Theirs.</param>
    /// <param name="modulus">The contact modulus E*.</param>
    /// <param name="hardness">The cap on the pressure, if there is one.</param>
    public RoughContact(PeriodicSurface surface, SurfaceStatistics statistics, double modulus, double? hardness)
    {
        this.surface = surface;
        this.hardness = hardness ?? double.PositiveInfinity;
        cells = new ElasticCells(surface.Grid);
        sq = statistics.Sq;
        pressureUnit = modulus * cells.Wavenumber * sq / 2;
        cap = (float)Math.Min(this.hardness / pressureUnit, ElasticCells.Unreached);
        peak = surface.Peak;
        typicalStiffness = statistics.Sdq / sq / cells.Wavenumber;
        search = new PressureSearch(cells, cap);
        tangent = new TangentSearch(cells, cap);

        // The pressures that flatten all waves must nowhere pull, nor pass the cap.
        Span<float> flattening = cells.Response.AsSpan(0, surface.Grid.Count);
        TensorPrimitives.Divide(surface.Heights, (float)sq, flattening);
        cells.Press(cells.Response, cells.Response);
        double least = -TensorPrimitives.Min<float>(flattening) * pressureUnit;
        double highest = least + TensorPrimitives.Max<float>(flattening) * pressureUnit;
        closingPressure = highest <= this.hardness ? least : this.hardness;
    }

    /// <summary>The mean gap at first touch.</summary>
    public double InitialGap => peak;

    /// <summary>Solves at a mean pressure above zero, and not above the hardness.</summary>
    public PressedState Press(double meanPressure)
    {
        if (meanPressure >= closingPressure)
            return Closed(meanPressure);

        int iterations = Settle(meanPressure);
        ContactSpots spots = ContactSpots.Of(surface.Grid, cells.Pressure, cap);
        double meanGap = MeanGap();
        if (spots.AreaFraction == 1 || meanGap == 0)
            return new PressedState(ContactSpots.Full, 0, double.PositiveInfinity, iterations);

        // No area carries more than the hardness.
        spots = spots with { AreaFraction = Math.Max(spots.AreaFraction, meanPressure / hardness) };
        double stiffness = HasFewElasticCells() ? SecantStiffness(meanPressure) : pressureUnit / sq / tangent.Compliance();
        return new PressedState(spots, meanGap * sq, stiffness, iterations);
    }

    /// <summary>The last solution's pressures, as means over blocks of cells, from the first cell up to a column and a row.</summary>
    public HeightMap Pressures(int columns, int rows, int mostAcross)
    {
        PeriodicGrid grid = surface.Grid;
        int blockX = (columns + mostAcross - 1) / mostAcross;
        int blockY = (rows + mostAcross - 1) / mostAcross;
        int across = columns / blockX;
        int down = rows / blockY;
        var means = new double[across * down];
        double weight = pressureUnit / (blockX * blockY);
        for (int row = 0; row < down * blockY; row++)
        {
            for (int column = 0; column < across * blockX; column++)
                means[row / blockY * across + column / blockX] += weight * cells.Pressure[row * grid.Columns + column];
        }
        return new HeightMap(across, down, blockX * grid.StepX, blockY * grid.StepY, means);
    }

    /// <summary>Brings the cells into equilibrium, and returns the iterations that took.</summary>
    private int Settle(double meanPressure)
    {
        double load = meanPressure / pressureUnit * surface.Grid.Count;
        double carried = ResetGaps();
        return search.Run(load, load - carried, typicalStiffness);
    }

    private PressedState Closed(double meanPressure)
    {
        Span<float> pressures = cells.Pressure.AsSpan(0, surface.Grid.Count);
        TensorPrimitives.Divide(surface.Heights, (float)sq, pressures);
        cells.Press(cells.Pressure, cells.Pressure);
        TensorPrimitives.Add(pressures, (float)(meanPressure / pressureUnit), pressures);
        return new PressedState(ContactSpots.Full, 0, double.PositiveInfinity, 0);
    }

    /// <summary>Computes the gaps from the pressures, which ends the drift of rounding. Returns the sum of the pressures.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ResetGaps()
    {
        float[] gaps = cells.Gap;
        float[] pressures = cells.Pressure;
        float[] heights = surface.Heights;
        cells.Displace(pressures, gaps);
        double carried = 0;
        float level = float.PositiveInfinity;
        for (int cell = 0; cell < heights.Length; cell++)
        {
            gaps[cell] += (float)((peak - heights[cell]) / sq);
            carried += pressures[cell];
            if (gaps[cell] < level && pressures[cell] < cap)
                level = gaps[cell];
        }
        TensorPrimitives.Subtract(gaps, float.IsFinite(level) ? level : 0, gaps);
        gaps.AsSpan(heights.Length).Fill(ElasticCells.Unreached);
        return carried;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double MeanGap()
    {
        double sum = 0;
        for (int cell = 0; cell < surface.Heights.Length; cell++)
            sum += cells.Pressure[cell] > 0 ? 0 : Math.Max(0, cells.Gap[cell]);
        return sum / surface.Heights.Length;
    }

    /// <summary>Whether most cells in contact have yielded, and so few have not that the tangent would depend on which they are.</summary>
    private bool HasFewElasticCells()
    {
        if (double.IsInfinity(hardness))
            return false;
        int elastic = 0;
        int yielded = 0;
        foreach (float pressure in cells.Pressure)
        {
            elastic += pressure > 0 && pressure < cap ? 1 : 0;
            yielded += pressure >= cap ? 1 : 0;
        }
        return elastic < Math.Min(yielded, LeastElasticCells);
    }

    /// <summary>Cells that yield one by one make the curve a staircase, so its slope is taken over several steps.</summary>
    private double SecantStiffness(double meanPressure)
    {
        double room = Math.Min(meanPressure, hardness - meanPressure);
        double reach = Math.Min(room / 2, Math.Max(SecantShare * room, CellsInSecant * hardness / surface.Grid.Count));
        Settle(meanPressure - reach);
        double below = MeanGap();
        Settle(meanPressure + reach);
        double above = MeanGap();
        Settle(meanPressure);
        return 2 * reach / (below - above) / sq;
    }
}

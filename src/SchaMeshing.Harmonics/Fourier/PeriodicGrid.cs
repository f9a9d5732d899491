namespace SchaMeshing.Harmonics;

/// <summary>A grid of any size that repeats. Its values stand for the middles of its cells, and lie row after row.</summary>
/// <param name="Columns">The cells along x.</param>
/// <param name="Rows">The cells along y. With one, nothing varies along y.</param>
/// <param name="Width">Its period along x.</param>
/// <param name="Height">Its period along y.</param>
internal sealed record PeriodicGrid(int Columns, int Rows, double Width, double Height)
{
    public int Count => Columns * Rows;

    public double StepX => Width / Columns;

    public double StepY => Height / Rows;

    /// <summary>The longer side of a cell, of those along which anything varies.</summary>
    public double Step => Rows == 1 ? StepX : Math.Max(StepX, StepY);

    /// <summary>From two cells to the longer period.</summary>
    public Interval Wavelengths => new(2 * Step, Rows == 1 ? Width : Math.Max(Width, Height));

    /// <summary>The wavenumber of the wave that has so many periods along x and along y.</summary>
    public double Wavenumber(int alongX, int alongY)
    {
        double x = alongX / Width;
        double y = alongY / Height;
        return Math.Tau * Math.Sqrt(x * x + y * y);
    }
}

namespace SchaMeshing.Harmonics;

/// <summary>A function of x and y, by default on the whole plane.</summary>
internal sealed class FunctionField(Func<double, double, double> height, Interval wavelengths) : IHeightField
{
    public double Radius { get; init; } = double.PositiveInfinity;

    public Interval Wavelengths => wavelengths;

    public double HeightAt(double x, double y) => height(x, y);
}

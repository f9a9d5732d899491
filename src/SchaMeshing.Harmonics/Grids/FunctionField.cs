namespace SchaMeshing.Harmonics;

/// <summary>A function of x and y, on the whole plane.</summary>
internal sealed class FunctionField(Func<double, double, double> height, Interval wavelengths) : IHeightField
{
    public double Radius => double.PositiveInfinity;

    public Interval Wavelengths => wavelengths;

    public double HeightAt(double x, double y) => height(x, y);
}

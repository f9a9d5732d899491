namespace SchaMeshing.Harmonics;

/// <summary>The height at a point, and its slopes along the patch's x and y.</summary>
internal readonly record struct HeightSample(double Height, double SlopeX, double SlopeY)
{
    /// <summary>The step of a finite difference, in shortest wavelengths.</summary>
    private const double SlopeStep = 1e-3;

    public static double StepFor(IHeightField field) => SlopeStep * field.Wavelengths.Min;

    public static HeightSample Of(IHeightField field, double x, double y)
    {
        double step = StepFor(field);
        double height = field.HeightAt(x, y);
        return new HeightSample(height, (field.HeightAt(x + step, y) - height) / step, (field.HeightAt(x, y + step) - height) / step);
    }
}

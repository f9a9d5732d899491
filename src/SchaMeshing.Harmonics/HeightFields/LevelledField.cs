namespace SchaMeshing.Harmonics;

/// <summary>Another field with a height taken off it, and what is left multiplied.</summary>
internal sealed class LevelledField(IHeightField inner, double datum, double gain) : IHeightField
{
    public double Radius => inner.Radius;

    public Interval Wavelengths => inner.Wavelengths;

    public double HeightAt(double x, double y) => gain * (inner.HeightAt(x, y) - datum);
}

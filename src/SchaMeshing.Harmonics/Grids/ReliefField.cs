using System.Numerics;

namespace SchaMeshing.Harmonics;

/// <summary>A relief as the source of a roughness.</summary>
internal sealed record ReliefField(IRelief Relief, double Radius, Interval Wavelengths) : IHeightField
{
    /// <summary>Where the relief's own (0, 0) lies.</summary>
    public Complex Origin { get; init; }

    public double HeightAt(double x, double y) => Relief.HeightAt(x - Origin.Real, y - Origin.Imaginary);

    public ReliefField With(ShortWaves waves) => this with { Relief = Relief.With(waves) };
}

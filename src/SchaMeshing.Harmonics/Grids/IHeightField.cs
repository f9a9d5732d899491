namespace SchaMeshing.Harmonics;

/// <summary>
/// Heights over a plane, about a centre at (0, 0): what a roughness is before it is laid on a face. Harmonic coefficients
/// are one kind, and any function can be another.
/// </summary>
public interface IHeightField
{
    /// <summary>The radius of the disc that has heights; infinite if the whole plane has.</summary>
    double Radius { get; }

    /// <summary>The shortest and the longest wavelength. The default edge length follows from the first, and the default fade from the second.</summary>
    Interval Wavelengths { get; }

    /// <summary>The height at a point within <see cref="Radius"/> of the centre. It is called from several threads at once.</summary>
    double HeightAt(double x, double y);
}

using Cake.Core.IO;

namespace Cake.SchaMeshing;

/// <summary>The settings of <c>scha generate</c>.</summary>
public sealed class SchaGenerateSettings : SchaSettings
{
    /// <summary>The coefficient file to write.</summary>
    public required FilePath Output { get; set; }

    /// <summary>The Hurst exponent.</summary>
    public required double Hurst { get; set; }

    /// <summary>The RMS height. Leave it at 0 to give <see cref="Sa"/> or <see cref="Sz"/> instead.</summary>
    public double Rms { get; set; }

    /// <summary>The arithmetic mean height.</summary>
    public double? Sa { get; set; }

    /// <summary>The same as <see cref="Sa"/>.</summary>
    public double? Ra { get; set; }

    /// <summary>The height from the deepest pit to the highest peak.</summary>
    public double? Sz { get; set; }

    /// <summary>The skewness of the heights.</summary>
    public double? Skewness { get; set; }

    /// <summary>The kurtosis of the heights.</summary>
    public double? Kurtosis { get; set; }

    /// <summary>The RMS slope along y over that along x.</summary>
    public double? Anisotropy { get; set; }

    /// <summary>The radius of the patch.</summary>
    public required double Radius { get; set; }

    /// <summary>The band of wavelengths.</summary>
    public required (double Min, double Max) Wavelengths { get; set; }

    /// <summary>The wavelength above which the spectrum is flat.</summary>
    public double? RollOff { get; set; }

    /// <summary>Picks the surface.</summary>
    public long? Seed { get; set; }

    /// <summary>The cap's half-angle in degrees.</summary>
    public double? HalfAngle { get; set; }

    /// <summary>The unit of all lengths: m, cm, mm (the default), um, nm or in.</summary>
    public string? Unit { get; set; }
}

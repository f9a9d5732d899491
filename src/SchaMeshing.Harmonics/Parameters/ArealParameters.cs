using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The field parameters of ISO 25178-2, and the area that they cover. Heights are taken about their mean.</summary>
public sealed class ArealParameters
{
    internal ArealParameters() { }

    /// <summary>The centre of the disc that they cover; null if they cover all of the scan.</summary>
    public Vector3d? Centre { get; internal init; }

    /// <summary>The radius of that disc.</summary>
    public double? Radius { get; internal init; }

    /// <summary>The measured area, projected on its plane and without its gaps.</summary>
    public double Area { get; internal init; }

    /// <summary>The number of measured points in it.</summary>
    public int PointCount { get; internal init; }

    /// <summary>The mean distance from the mean height.</summary>
    public double Sa { get; internal init; }

    /// <summary>The RMS height.</summary>
    public double Sq { get; internal init; }

    /// <summary>The height of the highest peak.</summary>
    public double Sp { get; internal init; }

    /// <summary>The depth of the deepest pit, as a positive number.</summary>
    public double Sv { get; internal init; }

    /// <summary>From the deepest pit to the highest peak.</summary>
    public double Sz => Sp + Sv;

    /// <summary>The skewness.</summary>
    public double? Ssk { get; internal init; }

    /// <summary>The kurtosis; 3 for a Gaussian surface.</summary>
    public double? Sku { get; internal init; }

    /// <summary>The RMS slope between neighbouring points.</summary>
    public double? Sdq { get; internal init; }

    /// <summary>The area that the texture adds to the plane's, in percent.</summary>
    public double? Sdr { get; internal init; }

    /// <summary>The shortest distance in which the autocorrelation falls to 0.2.</summary>
    public double? Sal { get; internal init; }

    /// <summary><see cref="Sal"/> over the longest such distance: near 1 without a lay, and near 0 with one.</summary>
    public double? Str { get; internal init; }

    /// <summary>The direction of the lay, in degrees counter-clockwise from y, from 0 to under 180.</summary>
    public double? Std { get; internal init; }

    /// <summary>The height of the core.</summary>
    public double? Sk { get; internal init; }

    /// <summary>The reduced height of the peaks above the core.</summary>
    public double? Spk { get; internal init; }

    /// <summary>The reduced depth of the dales below the core.</summary>
    public double? Svk { get; internal init; }

    /// <summary>The material ratio at the top of the core, in percent.</summary>
    public double? Smr1 { get; internal init; }

    /// <summary>The material ratio at the bottom of the core, in percent.</summary>
    public double? Smr2 { get; internal init; }
}

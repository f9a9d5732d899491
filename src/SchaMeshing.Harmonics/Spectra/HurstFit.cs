namespace SchaMeshing.Harmonics;

/// <summary>A power law fitted to a spectrum.</summary>
public sealed record HurstFit
{
    internal HurstFit() { }

    /// <summary>The Hurst exponent H: the spectral density goes as wavelength^(2 + 2H).</summary>
    public double Exponent { get; internal init; }

    /// <summary>The 95% confidence interval of the exponent, if the surface is self-affine.</summary>
    public Interval Interval { get; internal init; }

    /// <summary>3 − H.</summary>
    public double FractalDimension => 3 - Exponent;

    /// <summary>The wavelengths of the modes that were fitted.</summary>
    public Interval Wavelengths { get; internal init; }

    /// <summary>Whether the spectrum follows the power law there as closely as chance allows.</summary>
    public bool IsPowerLaw { get; internal init; }

    /// <summary>The paper's estimate, from a straight line through the height's descriptors. It scatters more, and is biased.</summary>
    public double LineFitExponent { get; internal init; }

    /// <summary>The fitted variance of a mode at the middle of the range, and that wavelength.</summary>
    internal (double Variance, double Wavelength) Anchor { get; init; }
}

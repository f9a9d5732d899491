namespace SchaMeshing.Harmonics;

/// <summary>
/// The parameters of a line profile. As in ISO 21920-2, Rp, Rv and Rz are means over the sampling lengths, and the others are of
/// the whole evaluation length.
/// </summary>
public sealed class ProfileParameters
{
    internal ProfileParameters() { }

    /// <summary>The length that the figures cover, in the middle of the profile.</summary>
    public double EvaluationLength { get; internal init; }

    /// <summary>The long cut-off, or without one a fifth of the profile.</summary>
    public double SamplingLength { get; internal init; }

    /// <summary>How many sampling lengths the means are taken over.</summary>
    public int SamplingLengthCount { get; internal init; }

    /// <summary>The mean distance from the mean line.</summary>
    public double Ra { get; internal init; }

    /// <summary>The RMS height.</summary>
    public double Rq { get; internal init; }

    /// <summary>The mean of the highest peak of each sampling length.</summary>
    public double Rp { get; internal init; }

    /// <summary>The mean of the depth of the deepest pit of each sampling length.</summary>
    public double Rv { get; internal init; }

    /// <summary>The mean of the height from pit to peak in each sampling length.</summary>
    public double Rz => Rp + Rv;

    /// <summary>From the deepest pit of all to the highest peak.</summary>
    public double Rt { get; internal init; }

    /// <summary>The skewness.</summary>
    public double? Rsk { get; internal init; }

    /// <summary>The kurtosis.</summary>
    public double? Rku { get; internal init; }

    /// <summary>The RMS slope between neighbouring points.</summary>
    public double? Rdq { get; internal init; }

    /// <summary>The step of <see cref="Z2"/>.</summary>
    public double Step { get; internal init; }

    /// <summary>The RMS slope between points that lie one step apart.</summary>
    public double? Z2 { get; internal init; }

    /// <summary>The joint roughness coefficient, by Tse and Cruden's formula; null where that leaves the scale of 0 to 20.</summary>
    public double? Jrc { get; internal init; }
}

namespace SchaMeshing.Harmonics;

/// <summary>The roughness of a rock joint's profiles in one direction.</summary>
public sealed class JointDirection
{
    internal JointDirection(double degrees, double? z2)
    {
        Degrees = degrees;
        Z2 = z2;
    }

    /// <summary>Counter-clockwise from x.</summary>
    public double Degrees { get; }

    /// <summary>The RMS slope between points that lie one step apart; null if no two do.</summary>
    public double? Z2 { get; }

    /// <summary>The joint roughness coefficient, by Tse and Cruden's formula; null where that leaves the scale of 0 to 20.</summary>
    public double? Jrc => TseCruden.Jrc(Z2);
}

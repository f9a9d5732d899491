namespace Cake.SchaMeshing;

/// <summary>The figures of ISO 25178-2, of a scan's measured points. One that is not defined is null.</summary>
public sealed class SchaArealTexture
{
    /// <summary>The mean distance from the mean height.</summary>
    public double? Sa { get; init; }

    /// <summary>The RMS height.</summary>
    public double? Sq { get; init; }

    /// <summary>From the deepest pit to the highest peak.</summary>
    public double? Sz { get; init; }

    /// <summary>The height of the highest peak.</summary>
    public double? Sp { get; init; }

    /// <summary>The depth of the deepest pit.</summary>
    public double? Sv { get; init; }

    /// <summary>The skewness.</summary>
    public double? Ssk { get; init; }

    /// <summary>The kurtosis.</summary>
    public double? Sku { get; init; }

    /// <summary>The RMS slope.</summary>
    public double? Sdq { get; init; }

    /// <summary>The area that the texture adds, in percent.</summary>
    public double? Sdr { get; init; }

    /// <summary>The autocorrelation length.</summary>
    public double? Sal { get; init; }

    /// <summary>The texture aspect ratio.</summary>
    public double? Str { get; init; }

    /// <summary>The lay, in degrees counter-clockwise from y.</summary>
    public double? Std { get; init; }

    /// <summary>The height of the core.</summary>
    public double? Sk { get; init; }

    /// <summary>The reduced peak height.</summary>
    public double? Spk { get; init; }

    /// <summary>The reduced dale depth.</summary>
    public double? Svk { get; init; }

    /// <summary>The material ratio at the top of the core, in percent.</summary>
    public double? Smr1 { get; init; }

    /// <summary>The material ratio at the bottom of the core, in percent.</summary>
    public double? Smr2 { get; init; }
}

/// <summary>The roughness of a rock joint, as a mean over the directions.</summary>
public sealed class SchaRock
{
    /// <summary>The step of Z2.</summary>
    public double? Step { get; init; }

    /// <summary>The RMS slope at the step.</summary>
    public double? Z2 { get; init; }

    /// <summary>The joint roughness coefficient; null outside 0 to 20.</summary>
    public double? Jrc { get; init; }

    /// <summary>Every 15°.</summary>
    public IReadOnlyList<SchaRockDirection> Directions { get; init; } = [];
}

/// <summary>The roughness of a rock joint in one direction.</summary>
public sealed class SchaRockDirection
{
    /// <summary>Counter-clockwise from x.</summary>
    public double Degrees { get; init; }

    /// <summary>The RMS slope at the step.</summary>
    public double? Z2 { get; init; }

    /// <summary>The joint roughness coefficient; null outside 0 to 20.</summary>
    public double? Jrc { get; init; }
}

/// <summary>The figures of a line profile.</summary>
public sealed class SchaProfile
{
    /// <summary>The mean distance from the mean line.</summary>
    public double Ra { get; init; }

    /// <summary>The RMS height.</summary>
    public double Rq { get; init; }

    /// <summary>The mean height from pit to peak of the sampling lengths.</summary>
    public double Rz { get; init; }

    /// <summary>From the deepest pit to the highest peak.</summary>
    public double Rt { get; init; }

    /// <summary>The mean peak height of the sampling lengths.</summary>
    public double Rp { get; init; }

    /// <summary>The mean pit depth of the sampling lengths.</summary>
    public double Rv { get; init; }

    /// <summary>The skewness.</summary>
    public double? Rsk { get; init; }

    /// <summary>The kurtosis.</summary>
    public double? Rku { get; init; }

    /// <summary>The RMS slope.</summary>
    public double? Rdq { get; init; }

    /// <summary>The step of Z2.</summary>
    public double Step { get; init; }

    /// <summary>The RMS slope at the step.</summary>
    public double? Z2 { get; init; }

    /// <summary>The joint roughness coefficient; null outside 0 to 20.</summary>
    public double? Jrc { get; init; }
}

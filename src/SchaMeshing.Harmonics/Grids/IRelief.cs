using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>What is to become of the waves below a wavelength.</summary>
/// <param name="Below">That wavelength.</param>
/// <param name="Seed">They are drawn anew from this, with the same spectrum. Without one they are left out.</param>
internal readonly record struct ShortWaves(double Below, long? Seed)
{
    /// <summary>For one of several parts, each of which needs a stream of its own.</summary>
    public ShortWaves ForPart(RandomUse use, int part) => this with { Seed = Seed is { } seed ? use.SeedFrom(seed, part) : null };
}

/// <summary>Heights over a plane that are made of waves, of which the shorter can be changed. For any thread.</summary>
internal interface IRelief
{
    double HeightAt(double x, double y);

    /// <summary>With the same long waves.</summary>
    IRelief With(ShortWaves waves);
}

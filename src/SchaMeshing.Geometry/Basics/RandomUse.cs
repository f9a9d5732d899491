namespace SchaMeshing.Geometry;

/// <summary>
/// Each use of a seed has its own stream, whose first key is one of these. The modes of coefficients use the keys from 0 up.
/// Users' seeds rely on the numbers.
/// </summary>
internal enum RandomUse
{
    ProbeOrder = -1,
    Copy = -2,
    FaceSeed = -3,
    Mismatch = -4,
    Sheet = -5,
    Noise = -6,
    RankTiles = -7,
    Patchwork = -8,
    Octaves = -9,
    Collage = -10,
}

/// <summary>The streams of a seed.</summary>
internal static class RandomStreams
{
    public static KeyedRandom Of(this RandomUse use, long seed, long index = 0) => new(seed, (long)use, index);

    /// <summary>A seed of its own for one part of the work, unrelated to the given one. JSON's numbers hold it exactly.</summary>
    public static long SeedFrom(this RandomUse use, long seed, long index = 0) => (long)(use.Of(seed, index).Uniform() * (1L << 52));

    /// <summary>The same for a part that has a name.</summary>
    public static long SeedFrom(this RandomUse use, long seed, string name) =>
        name.ToUpperInvariant().Aggregate(use.SeedFrom(seed), (before, letter) => use.SeedFrom(before, letter));
}

namespace SchaMeshing.Geometry;

/// <summary>
/// Random numbers that are a pure function of a seed and two keys (SplitMix64). Users' seeds rely on this exact stream:
/// it must never change.
/// </summary>
internal struct KeyedRandom(long seed, long first = 0, long second = 0)
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private ulong state = Mix(Mix(Mix((ulong)seed + Step) + (ulong)first + Step) + (ulong)second + Step);

    /// <summary>Uniform on the open interval from 0 to 1.</summary>
    public double Uniform() => ((Mix(state += Step) >> 12) + 0.5) / (1UL << 52);

    public double Normal() => Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(Math.Tau * Uniform());

    private static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}

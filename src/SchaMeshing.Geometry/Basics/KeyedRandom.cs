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
    public double Uniform()
    {
        state += Step;
        ulong top52Bits = Mix(state) >> 12;
        return (top52Bits + 0.5) / (1UL << 52);
    }

    /// <summary>Standard normal, by the Box–Muller transform of the next two uniform numbers.</summary>
    public double Normal()
    {
        double radius = Math.Sqrt(-2 * Math.Log(Uniform()));
        double angle = Math.Tau * Uniform();
        return radius * Math.Cos(angle);
    }

    private static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}

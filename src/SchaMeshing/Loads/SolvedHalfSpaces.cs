namespace SchaMeshing;

/// <summary>The half-spaces that the latest laws of a run were worked out from, for members that ask for the same. For any thread.</summary>
internal sealed class SolvedHalfSpaces
{
    /// <summary>Each holds its roughness, which may be a scan.</summary>
    private const int MostKept = 16;

    private readonly List<Solved> kept = [];

    public HalfSpaceResult Of(Roughness roughness, HalfSpaceOptions options)
    {
        Solved? solved;
        lock (kept)
        {
            solved = kept.Find(known => known.IsOf(roughness, options));
            if (solved is null)
                kept.Add(solved = new Solved(roughness, options));
            if (kept.Count > MostKept)
                kept.RemoveAt(0);
        }
        return solved.Result;
    }

    private sealed class Solved(Roughness roughness, HalfSpaceOptions options)
    {
        private readonly Once<HalfSpaceResult> result = new(() => HalfSpace.Solve(roughness, options, withMaps: false, null, default));
        private readonly (Roughness Roughness, HalfSpaceOptions Options) asked = (roughness, options);

        public HalfSpaceResult Result => result.Value;

        /// <summary>A record compares its lists by reference.</summary>
        public bool IsOf(Roughness other, HalfSpaceOptions others) =>
            asked == (other, others with { Pressures = asked.Options.Pressures })
            && others.Pressures.SequenceEqual(asked.Options.Pressures);
    }
}

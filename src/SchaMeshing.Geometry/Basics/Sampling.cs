namespace SchaMeshing.Geometry;

/// <summary>Takes a fair part of many items, where looking at all would cost too much.</summary>
internal static class Sampling
{
    /// <summary>All items if there are no more than <paramref name="most"/>; otherwise one from each of that many runs, in order.</summary>
    public static T[] Of<T>(T[] items, int most) =>
        items.Length <= most ? items : Array.ConvertAll(Indices(items.Length, most), i => items[i]);

    /// <summary>The place within each run is random, so that the sample cannot line up with the rows of a grid.</summary>
    public static int[] Indices(int count, int most)
    {
        if (count <= most)
            return [.. Enumerable.Range(0, count)];
        int Pick(int run) => Math.Min(count - 1, (int)((run + new KeyedRandom(run).Uniform()) * count / most));
        return [.. Enumerable.Range(0, most).Select(Pick).Distinct()];
    }
}

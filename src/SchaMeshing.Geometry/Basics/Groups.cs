namespace SchaMeshing.Geometry;

/// <summary>Lists of integers under integer keys, in two flat arrays. Each list is in rising order.</summary>
internal sealed class Groups
{
    private readonly int[] starts;
    private readonly int[] members;

    /// <summary>
    /// Puts item <c>i / stride</c> under <c>keys[i]</c>. With a connectivity and its nodes per element, this gives the
    /// elements around each node. Negative keys are left out.
    /// </summary>
    public Groups(ReadOnlySpan<int> keys, int keyCount, int stride = 1)
    {
        Watch.Check();

        // Count the members of each key, and sum the counts to where each list starts.
        starts = new int[keyCount + 1];
        foreach (int key in keys)
            if (key >= 0)
                starts[key + 1]++;
        for (int key = 0; key < keyCount; key++)
            starts[key + 1] += starts[key];

        // Deal the items out.
        members = new int[starts[keyCount]];
        int[] next = [.. starts];
        for (int i = 0; i < keys.Length; i++)
            if (keys[i] >= 0)
                members[next[keys[i]]++] = i / stride;
    }

    public int Count => starts.Length - 1;

    public ArraySegment<int> this[int key] => new(members, starts[key], starts[key + 1] - starts[key]);
}

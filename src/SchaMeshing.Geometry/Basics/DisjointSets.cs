namespace SchaMeshing.Geometry;

/// <summary>Union-find. The root of a set is its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Root(int item)
    {
        while (parent[item] != item)
            item = parent[item] = parent[parent[item]];
        return item;
    }

    public void Join(int a, int b)
    {
        (a, b) = (Root(a), Root(b));
        parent[Math.Max(a, b)] = Math.Min(a, b);
    }

    /// <summary>The set of each item, numbered from 0 in the order of their lowest members.</summary>
    public int[] Labels(out int setCount)
    {
        var labels = new int[parent.Length];
        setCount = 0;
        for (int i = 0; i < labels.Length; i++)
            labels[i] = Root(i) == i ? setCount++ : labels[Root(i)];
        return labels;
    }
}

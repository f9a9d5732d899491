namespace SchaMeshing.Geometry;

/// <summary>Union-find. The root of a set is its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parent = [.. Enumerable.Range(0, count)];

    public int Root(int item)
    {
        while (parent[item] != item)
        {
            // Path halving keeps later searches short.
            int grandparent = parent[parent[item]];
            parent[item] = grandparent;
            item = grandparent;
        }
        return item;
    }

    public void Join(int a, int b)
    {
        int rootA = Root(a);
        int rootB = Root(b);
        parent[Math.Max(rootA, rootB)] = Math.Min(rootA, rootB);
    }

    /// <summary>The set of each item, numbered from 0 in the order of their lowest members.</summary>
    public int[] Labels(out int setCount)
    {
        var labels = new int[parent.Length];
        setCount = 0;
        for (int i = 0; i < labels.Length; i++)
        {
            int root = Root(i);
            labels[i] = root == i ? setCount++ : labels[root];
        }
        return labels;
    }
}

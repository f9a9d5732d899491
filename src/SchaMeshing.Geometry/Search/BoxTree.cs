using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>What a search of a <see cref="BoxTree"/> looks for: the item of least cost.</summary>
internal interface ILeastSearch
{
    /// <summary>A cost that no item under the node can beat.</summary>
    double Bound(int node, in Bounds box);

    double Cost(int item);
}

/// <summary>A bounding-volume hierarchy, split at medians. A node's left child follows it directly.</summary>
/// <remarks>Its loops skip ReadyToRun, whose code cannot inline <c>Math</c> and is never replaced in the Gmsh process.</remarks>
internal sealed class BoxTree
{
    private const int LeafSize = 4,
        MaxDepth = 64;
    private readonly List<Node> growing = [];
    private readonly Node[] nodes;
    private readonly int[] items;

    public BoxTree(Bounds[] boxes)
    {
        items = [.. Enumerable.Range(0, boxes.Length)];
        if (boxes.Length > 0)
            Build(boxes, Array.ConvertAll(boxes, box => box.Centre), 0, boxes.Length);
        nodes = [.. growing];
        growing = [];
    }

    /// <summary>For each node, the least value of the items under it.</summary>
    public double[] LeastUnderNodes(Func<int, double> value)
    {
        var least = new double[nodes.Length];
        for (int n = nodes.Length - 1; n >= 0; n--)
        {
            least[n] =
                nodes[n].Count > 0
                    ? items.Skip(nodes[n].First).Take(nodes[n].Count).Min(value)
                    : Math.Min(least[n + 1], least[nodes[n].First]);
        }
        return least;
    }

    /// <summary>The item that costs least, if it is below <paramref name="best"/>, which it then lowers; otherwise −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Least<T>(T search, ref double best)
        where T : struct, ILeastSearch
    {
        if (nodes.Length == 0)
            return -1;
        Span<(int Node, double Bound)> stack = stackalloc (int, double)[MaxDepth];
        int depth = 0,
            found = -1;
        stack[depth++] = (0, search.Bound(0, nodes[0].Box));
        while (depth > 0)
        {
            (int n, double bound) = stack[--depth];
            if (bound >= best)
                continue;
            ref readonly Node node = ref nodes[n];
            if (node.Count == 0)
            {
                (int, double Bound) left = (n + 1, search.Bound(n + 1, nodes[n + 1].Box));
                (int, double Bound) right = (node.First, search.Bound(node.First, nodes[node.First].Box));
                (stack[depth], stack[depth + 1]) = left.Bound <= right.Bound ? (right, left) : (left, right);
                depth += 2;
                continue;
            }
            for (int i = node.First; i < node.First + node.Count; i++)
                if (search.Cost(items[i]) is var cost && cost < best)
                    (best, found) = (cost, items[i]);
        }
        return found;
    }

    /// <summary>Replaces the list's content with the items that may overlap the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Near(in Bounds box, List<int> found)
    {
        found.Clear();
        if (nodes.Length == 0)
            return;
        Span<int> stack = stackalloc int[MaxDepth];
        int depth = 0;
        stack[depth++] = 0;
        while (depth > 0)
        {
            int n = stack[--depth];
            ref readonly Node node = ref nodes[n];
            if (!node.Box.Overlaps(box))
                continue;
            if (node.Count > 0)
                found.AddRange(items.AsSpan(node.First, node.Count));
            else
                (stack[depth++], stack[depth++]) = (node.First, n + 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Bounds Build(Bounds[] boxes, Vector3d[] centres, int start, int end)
    {
        int index = growing.Count;
        growing.Add(default);
        Bounds box = Bounds.Empty;
        if (end - start <= LeafSize)
        {
            for (int i = start; i < end; i++)
                box = box.With(boxes[items[i]]);
            growing[index] = new Node(box, start, end - start);
            return box;
        }
        for (int i = start; i < end; i++)
            box = box.With(centres[i]);
        int middle = (start + end) / 2;
        PlaceMedian(centres, start, end - 1, middle, box.LongestAxis);
        box = Build(boxes, centres, start, middle);
        int right = growing.Count;
        box = box.With(Build(boxes, centres, middle, end));
        growing[index] = new Node(box, right, 0);
        return box;
    }

    /// <summary>Hoare's selection, on the centres and the items together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlaceMedian(Vector3d[] centres, int low, int high, int middle, int axis)
    {
        while (low < high)
        {
            double pivot = centres[(low + high) / 2][axis];
            int i = low,
                j = high;
            while (i <= j)
            {
                while (centres[i][axis] < pivot)
                    i++;
                while (centres[j][axis] > pivot)
                    j--;
                if (i > j)
                    break;
                (centres[i], centres[j], items[i], items[j]) = (centres[j], centres[i], items[j], items[i]);
                (i, j) = (i + 1, j - 1);
            }
            if (middle <= j)
                high = j;
            else if (middle >= i)
                low = i;
            else
                return;
        }
    }

    /// <summary>A leaf holds <c>Count</c> items from <c>First</c>. A branch has no count, and <c>First</c> is its right child.</summary>
    private readonly record struct Node(Bounds Box, int First, int Count);
}

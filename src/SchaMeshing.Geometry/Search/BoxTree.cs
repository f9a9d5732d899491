namespace SchaMeshing.Geometry;

/// <summary>What a search of a <see cref="BoxTree"/> looks for: the item of least cost.</summary>
internal interface ILeastSearch
{
    /// <summary>A cost that no item under the node can beat.</summary>
    double Bound(int node, in Bounds box);

    /// <summary>Infinity may stand for a cost that is clearly no less than <paramref name="toBeat"/>.</summary>
    double Cost(int item, double toBeat);
}

/// <summary>A bounding-volume hierarchy, split at medians. A node's left child follows it directly.</summary>
internal sealed class BoxTree
{
    /// <summary>An item's bound rules it out only beyond this multiple of the cost to beat, so that rounding decides no tie.</summary>
    public const double Clearly = 1 + 1e-6;

    /// <summary>The most items in a leaf.</summary>
    private const int LeafSize = 4;

    /// <summary>The room on a search's stack. Splits at medians keep any tree under half as deep.</summary>
    private const int MaxDepth = 64;

    /// <summary>A subtree of fewer items is built within some milliseconds.</summary>
    private const int WatchedItems = 4096;

    /// <summary>The halves of a subtree with more items are built side by side.</summary>
    private const int ItemsForOneThread = 32768;

    private readonly Node[] nodes;
    private readonly int[] items;

    public BoxTree(Bounds[] boxes)
    {
        items = [.. Enumerable.Range(0, boxes.Length)];
        nodes = new Node[NodeCount(boxes.Length)];
        if (boxes.Length > 0)
            Build(boxes, Batches.Map(boxes.Length, item => boxes[item].Centre, Batches.Light), 0, 0, boxes.Length);
    }

    /// <summary>For each node, the least value of the items under it.</summary>
    public double[] LeastUnderNodes(Func<int, double> value)
    {
        var least = new double[nodes.Length];
        for (int n = nodes.Length - 1; n >= 0; n--)
        {
            Node node = nodes[n];
            if (node.IsLeaf)
                least[n] = new ArraySegment<int>(items, node.First, node.Count).Min(value);
            else
                least[n] = Math.Min(least[n + 1], least[node.First]);
        }
        return least;
    }

    /// <summary>The item that costs least, if it is below <paramref name="best"/>, which it then lowers; otherwise −1.</summary>
    public int Least<T>(T search, ref double best)
        where T : struct, ILeastSearch
    {
        var least = new Leader(-1, best);
        if (nodes.Length > 0 && !(search.Bound(0, nodes[0].Box) >= best))
            Descend(0, ref search, ref least);
        best = least.Cost;
        return least.Item;
    }

    /// <summary>Replaces the list's content with the items that may overlap the box.</summary>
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
            if (node.IsLeaf)
            {
                found.AddRange(items.AsSpan(node.First, node.Count));
                continue;
            }
            stack[depth++] = node.First;
            stack[depth++] = n + 1;
        }
    }

    /// <summary>Calls <paramref name="visit"/> once for each two items whose boxes overlap, on all cores and in no order.</summary>
    /// <param name="boxes">Those that the tree was built from.</param>
    /// <param name="visit">Gets the lower of the two numbers first.</param>
    public void ForOverlappingPairs(Bounds[] boxes, Action<int, int> visit) => Batches.Run(nodes.Length, Batches.Usual, (start, end) =>
        {
            for (int n = start; n < end; n++)
            {
                if (nodes[n].IsLeaf)
                    PairWithLaterLeaves(n, boxes, visit);
            }
        });

    /// <summary>The nodes of a tree of so many items.</summary>
    private static int NodeCount(int itemCount)
    {
        if (itemCount == 0)
            return 0;

        // The subtrees of a level differ by one item at most. At the first that has leaves, the larger ones may still be split.
        int subtrees = 1;
        while (itemCount / subtrees > LeafSize)
            subtrees *= 2;
        int leaves = subtrees + (itemCount / subtrees == LeafSize ? itemCount % subtrees : 0);
        return 2 * leaves - 1;
    }

    /// <summary>Searches under a node. The more promising child comes first, so that it may rule out the other.</summary>
    private void Descend<T>(int n, ref T search, ref Leader least)
        where T : struct, ILeastSearch
    {
        Node[] all = nodes;
        while (!all[n].IsLeaf)
        {
            int near = n + 1;
            int far = all[n].First;
            double nearBound = search.Bound(near, all[near].Box);
            double farBound = search.Bound(far, all[far].Box);
            if (!(nearBound <= farBound))
            {
                (near, far) = (far, near);
                (nearBound, farBound) = (farBound, nearBound);
            }

            if (nearBound >= least.Cost)
                return;
            if (farBound >= least.Cost)
            {
                n = near;
                continue;
            }
            Descend(near, ref search, ref least);
            if (farBound >= least.Cost)
                return;
            n = far;
        }

        foreach (int item in items.AsSpan(all[n].First, all[n].Count))
        {
            double cost = search.Cost(item, least.Cost);
            if (cost < least.Cost)
                least = new Leader(item, cost);
        }
    }

    private void PairWithLaterLeaves(int leaf, Bounds[] boxes, Action<int, int> visit)
    {
        ref readonly Node own = ref nodes[leaf];
        Span<int> stack = stackalloc int[MaxDepth];
        int depth = 0;
        stack[depth++] = 0;
        while (depth > 0)
        {
            int n = stack[--depth];
            ref readonly Node node = ref nodes[n];
            if (!node.Box.Overlaps(own.Box))
                continue;
            if (node.IsLeaf)
            {
                PairItems(own, node, boxes, visit);
                continue;
            }

            // The left subtree ends where the right one begins.
            stack[depth++] = node.First;
            if (node.First > leaf)
                stack[depth++] = n + 1;
        }
    }

    /// <summary>The second leaf is the first, or a later one.</summary>
    private void PairItems(in Node first, in Node second, Bounds[] boxes, Action<int, int> visit)
    {
        for (int i = first.First; i < first.First + first.Count; i++)
        {
            ref readonly Bounds box = ref boxes[items[i]];
            if (!box.Overlaps(second.Box))
                continue;
            for (int j = Math.Max(i + 1, second.First); j < second.First + second.Count; j++)
            {
                if (box.Overlaps(boxes[items[j]]))
                    visit(Math.Min(items[i], items[j]), Math.Max(items[i], items[j]));
            }
        }
    }

    /// <summary>Puts the subtree of the items from <paramref name="start"/> to <paramref name="end"/> at an index of the nodes.</summary>
    private void Build(Bounds[] boxes, Vector3d[] centres, int index, int start, int end)
    {
        if (end - start <= LeafSize)
        {
            Bounds box = Bounds.Empty;
            for (int i = start; i < end; i++)
                box = box.With(boxes[items[i]]);
            nodes[index] = new Node(box, start, end - start);
            return;
        }

        if (end - start > WatchedItems)
            Watch.Check();

        // Halve the items across the axis along which their centres spread most.
        Bounds spread = Bounds.Empty;
        for (int i = start; i < end; i++)
            spread = spread.With(centres[i]);
        int median = start + (end - start) / 2;
        PlaceMedian(centres, start, end - 1, median, spread.LongestAxis);

        int left = index + 1;
        int right = left + NodeCount(median - start);
        if (end - start > ItemsForOneThread)
        {
            BuildSideBySide(boxes, centres, [(left, start, median), (right, median, end)]);
        }
        else
        {
            Build(boxes, centres, left, start, median);
            Build(boxes, centres, right, median, end);
        }
        nodes[index] = new Node(nodes[left].Box.With(nodes[right].Box), right, 0);
    }

    private void BuildSideBySide(Bounds[] boxes, Vector3d[] centres, (int Index, int Start, int End)[] subtrees) =>
        Batches.Run(subtrees.Length, batch: 1, (i, _) => Build(boxes, centres, subtrees[i].Index, subtrees[i].Start, subtrees[i].End));

    /// <summary>Hoare's selection, on the centres and the items together.</summary>
    private void PlaceMedian(Vector3d[] centres, int low, int high, int median, int axis)
    {
        while (low < high)
        {
            double pivot = centres[(low + high) / 2][axis];
            int i = low;
            int j = high;
            while (i <= j)
            {
                while (centres[i][axis] < pivot)
                    i++;
                while (centres[j][axis] > pivot)
                    j--;
                if (i > j)
                    break;
                (centres[i], centres[j]) = (centres[j], centres[i]);
                (items[i], items[j]) = (items[j], items[i]);
                i++;
                j--;
            }

            // Go on in the part that holds the median.
            if (median <= j)
                high = j;
            else if (median >= i)
                low = i;
            else
                return;
        }
    }

    /// <summary>The item of least cost so far, or −1.</summary>
    private readonly record struct Leader(int Item, double Cost);

    /// <summary>A leaf holds <c>Count</c> items from <c>First</c>. A branch has no count, and <c>First</c> is its right child.</summary>
    private readonly record struct Node(Bounds Box, int First, int Count)
    {
        public bool IsLeaf => Count > 0;
    }
}

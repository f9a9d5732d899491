using System.Runtime.InteropServices;

namespace SchaMeshing;

/// <summary>Elements of one type that are numbered one after another. Immutable.</summary>
public sealed class ElementBlock
{
    /// <summary>Wraps an array that nobody changes afterwards.</summary>
    internal ElementBlock(ElementType type, int firstElement, int[] connectivity)
    {
        Type = type;
        FirstElement = firstElement;
        NodeIndices = connectivity;
    }

    /// <summary>The type of every element.</summary>
    public ElementType Type { get; }

    /// <summary>The index in the mesh of the first element; 0 in a block of facets, which are no elements of the mesh.</summary>
    public int FirstElement { get; }

    /// <summary>The number of elements.</summary>
    public int Count => NodeIndices.Length / Type.NodeCount;

    /// <summary>The indices of the nodes of each element in turn, from 0.</summary>
    public IReadOnlyList<int> Connectivity => ImmutableCollectionsMarshal.AsImmutableArray(NodeIndices);

    internal int[] NodeIndices { get; }

    /// <summary>The nodes of one element, counted from 0 within the block.</summary>
    public ReadOnlySpan<int> Element(int index) => NodeIndices.AsSpan(index * Type.NodeCount, Type.NodeCount);

    /// <summary>The same, as an array of the caller's own, which F#, LINQ and iterators can hold.</summary>
    public int[] NodesOf(int index) => Element(index).ToArray();

    /// <summary>The nodes that the elements use, in rising order.</summary>
    internal int[] UsedNodes()
    {
        if (NodeIndices.Length == 0)
            return [];
        int first = NodeIndices.Min();
        var isUsed = new bool[NodeIndices.Max() - first + 1];
        foreach (int node in NodeIndices)
            isUsed[node - first] = true;

        var used = new int[isUsed.AsSpan().Count(true)];
        int offset = 0;
        for (int i = 0; i < used.Length; i++)
        {
            offset += isUsed.AsSpan(offset).IndexOf(true);
            used[i] = first + offset++;
        }
        return used;
    }

    /// <summary>The box around the nodes that the elements use.</summary>
    internal Bounds BoundsThrough(Vector3d[] points)
    {
        Bounds BoundsOf(int start, int end)
        {
            Bounds box = Bounds.Empty;
            foreach (int node in NodeIndices.AsSpan(start..end))
                box = box.With(points[node]);
            return box;
        }
        return Batches.MapBatches(NodeIndices.Length, Batches.Light, BoundsOf).Aggregate(Bounds.Empty, (all, box) => all.With(box));
    }

    /// <summary>The same for a mesh in which its nodes and its elements stand after others.</summary>
    internal ElementBlock After(int nodes, int elements)
    {
        if (nodes == 0 && elements == 0)
            return this;
        int[] connectivity = GC.AllocateUninitializedArray<int>(NodeIndices.Length);
        for (int entry = 0; entry < connectivity.Length; entry++)
            connectivity[entry] = nodes + NodeIndices[entry];
        return new ElementBlock(Type, elements + FirstElement, connectivity);
    }

    internal ElementBlock Renumbered(Converter<int, int> number) => new(Type, FirstElement, Array.ConvertAll(NodeIndices, number));
}

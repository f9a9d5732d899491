using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Nested dissection by planes (George, 1973): each half of the vertices comes first, and then the separator between them.
/// On a large scan, the factorisation is faster in this order than by minimum degree.
/// </summary>
internal sealed class Dissection
{
    /// <summary>A group of this many vertices is not split further.</summary>
    private const int LeafSize = 8;

    private readonly Vector3d[] points;

    /// <summary>The vertices of edge e, at 2e and 2e + 1.</summary>
    private readonly int[] ends;

    /// <summary>For each vertex, where it stands in <see cref="ends"/>.</summary>
    private readonly Groups endsAt;

    private readonly int[] order;

    /// <summary>For each vertex, the number of the last cut that put it in the upper half.</summary>
    private readonly int[] upperOfCut;

    private int cuts;

    private Dissection(Vector3d[] points, EdgeTable edges, IEnumerable<int> vertices)
    {
        this.points = points;
        ends = edges.Ends();
        endsAt = new Groups(ends, points.Length);
        order = [.. vertices];
        upperOfCut = new int[points.Length];
    }

    /// <summary>The vertices in the order in which to eliminate them.</summary>
    public static int[] Order(Vector3d[] points, EdgeTable edges, IEnumerable<int> vertices)
    {
        var dissection = new Dissection(points, edges, vertices);
        dissection.Split(0, dissection.order.Length);
        return dissection.order;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(int start, int end)
    {
        if (end - start <= LeafSize)
            return;

        // Halve the vertices across their longest extent.
        int middle = (start + end) / 2;
        HalveAcrossLongestAxis(order.AsSpan(start..end));
        cuts++;
        for (int i = middle; i < end; i++)
            upperOfCut[order[i]] = cuts;

        // The lower vertices that touch the upper half form the separator.
        var separator = new List<int>();
        int lowerEnd = start;
        for (int i = start; i < middle; i++)
        {
            if (TouchesUpperHalf(order[i]))
                separator.Add(order[i]);
            else
                order[lowerEnd++] = order[i];
        }

        // It goes to the end, and each half is split in turn.
        int upperEnd = end - separator.Count;
        Array.Copy(order, middle, order, lowerEnd, end - middle);
        separator.CopyTo(order, upperEnd);
        Split(start, lowerEnd);
        Split(lowerEnd, upperEnd);
    }

    /// <summary>Reorders the vertices so that none of the first half lies further along that axis than one of the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HalveAcrossLongestAxis(Span<int> vertices)
    {
        Bounds box = Bounds.Empty;
        foreach (int v in vertices)
            box = box.With(points[v]);
        int axis = box.LongestAxis;
        var places = new double[vertices.Length];
        for (int i = 0; i < places.Length; i++)
            places[i] = points[vertices[i]][axis];
        double median = ArrayStatistics.OrderStatisticInplace(places, places.Length / 2 + 1);

        // Those below the median go to the front, and those above it to the back.
        int below = 0;
        int above = vertices.Length;
        for (int i = 0; i < above; )
        {
            int v = vertices[i];
            double place = points[v][axis];
            if (place > median)
            {
                vertices[i] = vertices[--above];
                vertices[above] = v;
                continue;
            }
            if (place < median)
            {
                vertices[i] = vertices[below];
                vertices[below++] = v;
            }
            i++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TouchesUpperHalf(int vertex)
    {
        foreach (int ownEnd in endsAt[vertex])
        {
            int neighbour = ends[ownEnd ^ 1];
            if (upperOfCut[neighbour] == cuts)
                return true;
        }
        return false;
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Nested dissection by planes (George, 1973): each half of the vertices comes first, and then the line that parts them.
/// On a large scan, the factorisation is faster in this order than by minimum degree.
/// </summary>
internal static class Dissection
{
    private const int LeafSize = 8;

    public static int[] Order(Vector3d[] points, EdgeTable edges, IEnumerable<int> vertices)
    {
        var ends = new Groups(Batches.Map(2 * edges.Count, i => i % 2 == 0 ? edges[i / 2].Low : edges[i / 2].High, 65536), points.Length);
        int[] order = [.. vertices];
        var (keys, upperOf, cuts) = (new double[order.Length], new int[points.Length], 0);
        void Split(int start, int end)
        {
            if (end - start <= LeafSize)
                return;
            Bounds box = Bounds.Empty;
            for (int i = start; i < end; i++)
                box = box.With(points[order[i]]);
            for (int i = start, axis = box.LongestAxis; i < end; i++)
                keys[i] = points[order[i]][axis];
            Array.Sort(keys, order, start, end - start);
            (int middle, int cut) = ((start + end) / 2, ++cuts);
            for (int i = middle; i < end; i++)
                upperOf[order[i]] = cut;

            // The lower vertices that touch the upper half form the line, which goes to the end.
            var line = new List<int>();
            int lower = start;
            for (int i = start; i < middle; i++)
            {
                bool touches = false;
                foreach (int own in ends[order[i]])
                    touches |= upperOf[own % 2 == 0 ? edges[own / 2].High : edges[own / 2].Low] == cut;
                if (touches)
                    line.Add(order[i]);
                else
                    order[lower++] = order[i];
            }
            Array.Copy(order, middle, order, lower, end - middle);
            line.CopyTo(order, end - line.Count);
            Split(start, lower);
            Split(lower, end - line.Count);
        }
        Split(0, order.Length);
        return order;
    }
}

using System.Runtime.CompilerServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Nested dissection (George, 1973): each half of the vertices comes first, and then the separator between them.</summary>
internal sealed class Dissection
{
    /// <summary>A piece of this many vertices is not split further.</summary>
    private const int LeafSize = 16;

    /// <summary>A plane cuts an even sheet in about the root of its vertices. Above this many times that, a flood is tried too.</summary>
    private const double LongSeparator = 1.3;

    /// <summary>In a piece of fewer vertices, a long separator costs too little to look for another.</summary>
    private const int LeastFlooded = 400;

    private readonly Vector3d[] points;
    private readonly Graph graph;

    /// <summary>For each vertex, its side of the last cut. A piece borders only on separators, so pieces can be cut side by side.</summary>
    private readonly Side[] sides;

    /// <summary>Room for each piece, at its place in the <see cref="Order"/>.</summary>
    private readonly int[] spare;

    public Dissection(Vector3d[] points, Graph graph)
    {
        this.points = points;
        this.graph = graph;
        sides = new Side[points.Length];
        spare = new int[points.Length];
        Order = [.. Enumerable.Range(0, points.Length)];
        Root = Split(0, points.Length);
    }

    private enum Side : byte
    {
        Lower,
        Upper,
        Separator,
    }

    /// <summary>The vertices in the order in which to eliminate them.</summary>
    public int[] Order { get; }

    public Front Root { get; }

    private Front Split(int start, int end)
    {
        int count = end - start;
        if (count <= LeafSize)
            return new Front(start, start, end, []);

        (int lower, int upper) = Cut(Order.AsSpan(start, count), spare.AsSpan(start, count));
        int[] limits = [start, start + lower, start + lower + upper];
        var halves = new Front[2];
        Front.ForBothHalves(count, half => halves[half] = Split(limits[half], limits[half + 1]));
        return new Front(start, limits[2], end, halves);
    }

    /// <summary>Reorders a piece to its lower half, its upper half and its separator, and counts the halves.</summary>
    private (int Lower, int Upper) Cut(Span<int> piece, Span<int> room)
    {
        // A plane does badly on layers that lie close together, on stretched facets and on fans. A flood does not mind those.
        int outermost = HalveByPlane(piece);
        int byPlane = MarkSeparator(piece);
        bool isOneSided = sides[outermost] == Side.Upper || !HasUpperHalf(piece);
        if (isOneSided || (piece.Length >= LeastFlooded && byPlane > LongSeparator * Math.Sqrt(piece.Length)))
        {
            HalveByFlood(piece, outermost, room);
            if (MarkSeparator(piece) > byPlane && !isOneSided)
            {
                HalveByPlane(piece);
                MarkSeparator(piece);
            }
        }
        return SortBySide(piece, room);
    }

    /// <summary>Cuts through the centroid, across the axis of the widest spread. Returns the vertex that is lowest along that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int HalveByPlane(ReadOnlySpan<int> piece)
    {
        Vector3d origin = points[piece[0]];
        Vector3d sum = default;
        Vector3d squares = default;
        foreach (int v in piece)
        {
            Vector3d offset = points[v] - origin;
            sum += offset;
            squares += Squared(offset);
        }
        Vector3d spread = squares - Squared(sum) / piece.Length;
        Vector3d axis = Vector3d.Axis(new Bounds(default, spread).LongestAxis);
        double middle = axis.Dot(origin + sum / piece.Length);

        int outermost = piece[0];
        double least = double.PositiveInfinity;
        foreach (int v in piece)
        {
            double place = axis.Dot(points[v]);
            sides[v] = place < middle ? Side.Lower : Side.Upper;
            if (place < least)
            {
                least = place;
                outermost = v;
            }
        }
        return outermost;
    }

    private static Vector3d Squared(Vector3d a) => new(a.X * a.X, a.Y * a.Y, a.Z * a.Z);

    private bool HasUpperHalf(ReadOnlySpan<int> piece)
    {
        foreach (int v in piece)
        {
            if (sides[v] == Side.Upper)
                return true;
        }
        return false;
    }

    /// <summary>The lower half is what a breadth-first search reaches first. Where that runs out, it starts again elsewhere.</summary>
    private void HalveByFlood(ReadOnlySpan<int> piece, int seed, Span<int> queue)
    {
        foreach (int v in piece)
            sides[v] = Side.Upper;

        int half = piece.Length / 2;
        int reached = 0;
        int nextSeed = 0;
        for (int head = 0; reached < half; head++)
        {
            if (head == reached)
            {
                while (sides[seed] != Side.Upper)
                    seed = piece[nextSeed++];
                sides[seed] = Side.Lower;
                queue[reached++] = seed;
            }
            foreach (int neighbour in graph.Neighbours(queue[head]))
            {
                if (sides[neighbour] != Side.Upper || reached == half)
                    continue;
                sides[neighbour] = Side.Lower;
                queue[reached++] = neighbour;
            }
        }
    }

    /// <summary>The lower vertices that touch the upper half form the separator. Returns how many they are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MarkSeparator(ReadOnlySpan<int> piece)
    {
        int count = 0;
        foreach (int v in piece)
        {
            if (sides[v] != Side.Lower)
                continue;
            foreach (int neighbour in graph.Neighbours(v))
            {
                if (sides[neighbour] != Side.Upper)
                    continue;
                sides[v] = Side.Separator;
                count++;
                break;
            }
        }
        return count;
    }

    private (int Lower, int Upper) SortBySide(Span<int> piece, Span<int> room)
    {
        // The upper half waits at the front of the room, and the separator at its back.
        int lower = 0;
        int upper = 0;
        int separator = room.Length;
        foreach (int v in piece)
        {
            if (sides[v] == Side.Lower)
                piece[lower++] = v;
            else if (sides[v] == Side.Upper)
                room[upper++] = v;
            else
                room[--separator] = v;
        }
        room[..upper].CopyTo(piece[lower..]);
        room[separator..].CopyTo(piece[separator..]);
        return (lower, upper);
    }
}

using System.Numerics;

namespace SchaMeshing.Geometry;

/// <summary>
/// Numbers points in the order in which they first come. It is a hash table with linear probing, which takes half the memory of a
/// dictionary and is compiled ahead of time.
/// </summary>
internal sealed class DistinctPoints
{
    /// <summary>2⁶⁴ over the golden ratio: a product with it carries every bit into the highest ones.</summary>
    private const ulong Scatter = 0x9E3779B97F4A7C15;

    private const int LeastRoom = 16;

    private Vector3d[] points;

    /// <summary>One more than the number of a point, or 0 where there is none. At most half are taken.</summary>
    private int[] slots;

    /// <param name="expected">How many there will probably be.</param>
    public DistinctPoints(int expected)
    {
        points = new Vector3d[Math.Max(expected, LeastRoom)];
        slots = SlotsFor(points.Length);
    }

    public int Count { get; private set; }

    /// <summary>The number of the point, which is added if it is new.</summary>
    public int Add(Vector3d point)
    {
        int slot = SlotOf(point);
        if (slots[slot] > 0)
            return slots[slot] - 1;
        if (Count == points.Length)
        {
            Grow();
            slot = SlotOf(point);
        }
        points[Count] = point;
        slots[slot] = Count + 1;
        return Count++;
    }

    /// <summary>The number of the point, or −1.</summary>
    public int Find(Vector3d point) => slots[SlotOf(point)] - 1;

    public Vector3d[] ToArray()
    {
        var all = new Vector3d[Count];
        Array.Copy(points, all, Count);
        return all;
    }

    private static int[] SlotsFor(int points) => new int[BitOperations.RoundUpToPowerOf2(2 * (uint)points)];

    /// <summary>Adding zero turns −0 into 0, which it equals.</summary>
    private static ulong Mixed(ulong hash, double coordinate)
    {
        ulong bits = hash ^ BitConverter.DoubleToUInt64Bits(coordinate + 0.0);
        return (bits ^ (bits >> 32)) * Scatter;
    }

    /// <summary>The slot that holds the point, or else the one that it would get.</summary>
    private int SlotOf(Vector3d point)
    {
        ulong hash = Mixed(Mixed(Mixed(0, point.X), point.Y), point.Z);
        int slot = (int)((hash >> 32) * (ulong)slots.Length >> 32);
        while (slots[slot] > 0)
        {
            ref Vector3d held = ref points[slots[slot] - 1];
            if (held.X == point.X && held.Y == point.Y && held.Z == point.Z)
                break;
            slot = (slot + 1) & (slots.Length - 1);
        }
        return slot;
    }

    private void Grow()
    {
        Array.Resize(ref points, 2 * points.Length);
        slots = SlotsFor(points.Length);
        for (int number = 0; number < Count; number++)
            slots[SlotOf(points[number])] = number + 1;
    }
}

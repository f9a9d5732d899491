using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// A piece of a <see cref="Dissection"/>, and the dense matrix in which its separator is eliminated. Its rows are those pivots,
/// padded to whole <see cref="Strips"/>, and then its border. Vertices go by their places in the order of elimination.
/// </summary>
/// <param name="start">The first place of the piece.</param>
/// <param name="firstPivot">The first place of its separator; all of a piece without halves is pivots.</param>
/// <param name="end">The place after its last.</param>
/// <param name="halves">None, or two.</param>
internal sealed class Front(int start, int firstPivot, int end, Front[] halves)
{
    /// <summary>The halves of a piece with fewer vertices are not worth a thread each.</summary>
    private const int LeastShared = 8192;

    public int VertexCount { get; } = end - start;

    public int FirstPivot { get; } = firstPivot;

    public int Pivots { get; } = end - firstPivot;

    public int FirstBorderRow { get; } = Strips.Padded(end - firstPivot);

    public Front[] Halves { get; } = halves;

    /// <summary>The later places that the piece touches, in rising order.</summary>
    public int[] Border { get; private set; } = [];

    /// <summary>For each place of the border, its row in the front of which this is a half.</summary>
    public int[] RowsInParent { get; private set; } = [];

    /// <summary>With the padding.</summary>
    public int Rows { get; private set; }

    /// <summary>Where its columns of the factor begin, among those of all fronts.</summary>
    public int PanelStart { get; set; }

    /// <summary>Where its rows begin, among those of all fronts.</summary>
    public int RowStart { get; set; }

    /// <summary>Calls <paramref name="work"/> with 0 and with 1, side by side if the piece is large.</summary>
    public static void ForBothHalves(int vertexCount, Action<int> work)
    {
        if (vertexCount >= LeastShared)
        {
            Batches.Run(2, 1, (half, _) => work(half));
            return;
        }
        work(0);
        work(1);
    }

    /// <summary>Visits each front after its halves.</summary>
    public void Upwards(Action<Front> visit)
    {
        ForHalves(static (half, visit) => half.Upwards(visit), visit);
        visit(this);
    }

    /// <summary>Visits each front before its halves.</summary>
    public void Downwards(Action<Front> visit)
    {
        visit(this);
        ForHalves(static (half, visit) => half.Downwards(visit), visit);
    }

    /// <summary>The row of a place that is a pivot, or on the border.</summary>
    public int RowOf(int place) => place < end ? place - FirstPivot : FirstBorderRow + Border.AsSpan().BinarySearch(place);

    /// <summary>Sets the border, once the halves have theirs.</summary>
    /// <param name="touched">The later places that the pivots touch, in rising order and each once.</param>
    public void Link(ReadOnlySpan<int> touched)
    {
        foreach (Front half in Halves)
            touched = LaterUnion(touched, half.Border);
        Border = touched.ToArray();
        Rows = FirstBorderRow + Strips.Padded(Border.Length);

        foreach (Front half in Halves)
        {
            half.RowsInParent = new int[half.Border.Length];
            int onBorder = 0;
            for (int i = 0; i < half.Border.Length; i++)
            {
                int place = half.Border[i];
                while (place >= end && Border[onBorder] < place)
                    onBorder++;
                half.RowsInParent[i] = place < end ? place - FirstPivot : FirstBorderRow + onBorder;
            }
        }
    }

    /// <summary>Merges two rising lists, without the places of this piece.</summary>
    private ReadOnlySpan<int> LaterUnion(ReadOnlySpan<int> a, ReadOnlySpan<int> b)
    {
        var union = new int[a.Length + b.Length];
        int count = 0;
        for (int i = 0, j = 0; i < a.Length || j < b.Length; )
        {
            int inA = i < a.Length ? a[i] : int.MaxValue;
            int inB = j < b.Length ? b[j] : int.MaxValue;
            int place = Math.Min(inA, inB);
            i += inA == place ? 1 : 0;
            j += inB == place ? 1 : 0;
            if (place >= end)
                union[count++] = place;
        }
        return union.AsSpan(0, count);
    }

    /// <summary>The many small pieces are walked without a closure, since a walk is made for every solve.</summary>
    private void ForHalves(Action<Front, Action<Front>> walk, Action<Front> visit)
    {
        if (VertexCount >= LeastShared)
        {
            Share(walk, visit);
            return;
        }
        foreach (Front half in Halves)
            walk(half, visit);
    }

    private void Share(Action<Front, Action<Front>> walk, Action<Front> visit) =>
        ForBothHalves(VertexCount, half => walk(Halves[half], visit));
}

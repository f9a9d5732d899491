using System.Numerics;

namespace SchaMeshing.Geometry;

/// <summary>The one piece of a height map that counts as measured, gaps included, and its outline along the edges of the pixels.</summary>
internal sealed class MeasuredArea
{
    /// <summary>Notches and cracks are bridged up to twice this many pixels, or twice that share of the narrower side.</summary>
    private const int LeastBridge = 2;
    private const double BridgeShare = 0.01;

    /// <summary>The outline may leave the pixels' edges by this many of them, which turns a staircase into a line.</summary>
    private const double OutlineTolerance = 0.9;

    /// <summary>What lies apart is stray if it is no more than this share of the points.</summary>
    private const double StrayShare = 0.002;

    private readonly int columns;
    private readonly int rows;

    public MeasuredArea(HeightMap map)
    {
        columns = map.Columns;
        rows = map.Rows;
        bool[] isMeasured = Array.ConvertAll(map.Heights, double.IsFinite);
        IsInside = isMeasured.Contains(false) ? WithoutHoles(OnePiece(isMeasured)) : isMeasured;

        Complex[] corners = [.. Simplified(Boundary())];
        Outline = new ScanOutline(corners).Mapped(corner =>
            new((corner.Real - 0.5) * map.SpacingX, (corner.Imaginary - 0.5) * map.SpacingY)
        );
    }

    /// <summary>For each cell of the map.</summary>
    public bool[] IsInside { get; }

    /// <summary>In the map's coordinates.</summary>
    public ScanOutline Outline { get; }

    /// <summary>Douglas and Peucker's method, on a loop whose last point is its first.</summary>
    private static IEnumerable<Complex> Simplified(List<Complex> loop)
    {
        var kept = new SortedSet<int> { 0 };
        var open = new Stack<(int From, int To)>([(0, loop.Count - 1)]);
        while (open.TryPop(out (int From, int To) span))
        {
            double Miss(int i) => ScanOutline.DistanceToSegment(loop[i], loop[span.From], loop[span.To]);
            int worst = Enumerable.Range(span.From, span.To - span.From).MaxBy(Miss);
            bool isNeeded = Miss(worst) > OutlineTolerance || (Miss(worst) > 0 && loop.Count <= 5);
            if (!isNeeded)
                continue;
            kept.Add(worst);
            open.Push((span.From, worst));
            open.Push((worst, span.To));
        }
        return kept.Select(i => loop[i]);
    }

    /// <summary>Strays are left out. Larger pieces, as on both sides of some lost lines, are joined by all that lies between them.</summary>
    private bool[] OnePiece(bool[] isMeasured)
    {
        bool[] bridged = Bridged(isMeasured);
        bool[] largest = LargestPiece(bridged);
        int apart = isMeasured.Where((measured, cell) => measured && !largest[cell]).Count();
        if (rows > 1 && apart <= StrayShare * isMeasured.Count(measured => measured))
            return largest;

        void FillBetween(int start, int step, int count)
        {
            int[] ends = [.. Enumerable.Range(0, count).Where(i => bridged[start + i * step]).DefaultIfEmpty(-1)];
            for (int i = ends[0]; i >= 0 && i <= ends[^1]; i++)
                bridged[start + i * step] = true;
        }
        for (int row = 0; row < rows; row++)
            FillBetween(row * columns, 1, columns);
        for (int column = 0; column < columns; column++)
            FillBetween(column, columns, rows);
        return LargestPiece(bridged);
    }

    /// <summary>Grown and then shrunk again, which closes what is narrow.</summary>
    private bool[] Bridged(bool[] cells)
    {
        int reach = Math.Max(LeastBridge, (int)(BridgeShare * Math.Min(columns, rows)));
        static bool[] Inverted(bool[] set) => Array.ConvertAll(set, isIn => !isIn);
        return Inverted(Grown(Inverted(Grown(cells, reach)), reach));
    }

    private bool[] Grown(bool[] cells, int reach)
    {
        bool[] Along(bool[] before, int lines, int lineStep, int length, int step)
        {
            var after = new bool[before.Length];
            for (int line = 0; line < lines; line++)
            {
                int last = int.MinValue / 2;
                for (int i = 0; i < length + reach; i++)
                {
                    if (i < length && before[line * lineStep + i * step])
                        last = i;
                    if (i >= reach)
                        after[line * lineStep + (i - reach) * step] = i - last <= 2 * reach;
                }
            }
            return after;
        }
        return Along(Along(cells, rows, columns, columns, 1), columns, 1, rows, columns);
    }

    private DisjointSets Pieces(bool[] cells)
    {
        var pieces = new DisjointSets(cells.Length);
        for (int cell = 0; cell < cells.Length; cell++)
        {
            if (cell % columns > 0 && cells[cell] == cells[cell - 1])
                pieces.Join(cell, cell - 1);
            if (cell >= columns && cells[cell] == cells[cell - columns])
                pieces.Join(cell, cell - columns);
        }
        return pieces;
    }

    private bool[] LargestPiece(bool[] cells)
    {
        int[] labels = Pieces(cells).Labels(out _);
        int largest = labels.Where((_, cell) => cells[cell]).CountBy(label => label).MaxBy(count => count.Value).Key;
        return Array.ConvertAll(labels, label => label == largest);
    }

    private bool[] WithoutHoles(bool[] cells)
    {
        int[] labels = Pieces(cells).Labels(out _);
        bool IsOnBorder(int cell) => cell < columns || cell >= cells.Length - columns || (cell + 1) % columns <= 1;
        HashSet<int> outside = [.. labels.Where((_, cell) => !cells[cell] && IsOnBorder(cell))];
        return Array.ConvertAll(labels, label => !outside.Contains(label));
    }

    /// <summary>The corners at which a walk along the pixels' edges turns, with the area on its left. Pixel (i, j) begins at corner (i, j).</summary>
    private List<Complex> Boundary()
    {
        bool IsIn(Complex place)
        {
            int column = (int)Math.Floor(place.Real);
            int row = (int)Math.Floor(place.Imaginary);
            return column >= 0 && column < columns && row >= 0 && row < rows && IsInside[row * columns + column];
        }

        int first = Array.IndexOf(IsInside, true);
        List<Complex> loop = [new(first % columns, first / columns)];
        Complex heading = Complex.One;
        for (Complex at = loop[0] + heading; at != loop[0]; at += heading)
        {
            Complex left = Complex.ImaginaryOne * heading;
            Complex before = heading;
            if (!IsIn(at + (heading + left) / 2))
                heading = left;
            else if (IsIn(at + (heading - left) / 2))
                heading = -left;
            if (heading != before)
                loop.Add(at);
        }
        loop.Add(loop[0]);
        return loop;
    }
}

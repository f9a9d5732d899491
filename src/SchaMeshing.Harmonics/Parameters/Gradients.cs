using System.Runtime.CompilerServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The RMS gradient of a surface, and the share of area that it adds to its plane's.</summary>
internal readonly record struct HybridParameters(double RmsGradient, double AddedArea);

/// <summary>Slopes between measured points. No slope is taken to or from a missing node.</summary>
internal static class Gradients
{
    /// <summary>A step that misses a node by less than this share of a cell ends on it.</summary>
    private const double OnNode = 1e-6;

    /// <summary>A facet whose normal is further from z than this cosine, of 84°, would outweigh all others in the RMS gradient.</summary>
    private const double LeastFacetCosine = 0.1;

    /// <summary>Of facets over the xy plane; null if one is nearly upright, or overhangs.</summary>
    public static HybridParameters? OfFacets(Triangle[] facets)
    {
        double projected = 0;
        double squares = 0;
        double added = 0;
        foreach (Triangle facet in facets)
        {
            Vector3d area = facet.AreaVector;
            if (area.Z <= LeastFacetCosine * area.Length)
                return null;
            projected += area.Z;
            squares += (Square(area.X) + Square(area.Y)) / area.Z;
            added += area.Length - area.Z;
        }
        return new HybridParameters(Math.Sqrt(squares / projected), added / projected);
    }

    /// <summary>Of the cells that have all four corners, each split into triangles in both ways; null if there is none.</summary>
    public static HybridParameters? OfCells(HeightMap grid)
    {
        double[] heights = grid.Heights;
        double perX = 1 / grid.SpacingX;
        double perY = 1 / grid.SpacingY;
        double squares = 0;
        double added = 0;
        long cells = 0;
        for (int row = 0; row < grid.Rows - 1; row++)
        {
            for (int cell = row * grid.Columns; cell < (row + 1) * grid.Columns - 1; cell++)
            {
                // The squared slopes of the four sides. Each corner's triangle has one along x and one along y.
                int above = cell + grid.Columns;
                double front = Square(perX * (heights[cell + 1] - heights[cell]));
                double back = Square(perX * (heights[above + 1] - heights[above]));
                double left = Square(perY * (heights[above] - heights[cell]));
                double right = Square(perY * (heights[above + 1] - heights[cell + 1]));
                if (!double.IsFinite(front + back))
                    continue;
                squares += (front + back + left + right) / 2;
                added += (Added(front + left) + Added(front + right) + Added(back + left) + Added(back + right)) / 4;
                cells++;
            }
        }
        return cells > 0 ? new HybridParameters(Math.Sqrt(squares / cells), added / cells) : null;
    }

    /// <summary>
    /// The RMS slope from each node to the place one step away, whose height is bilinear; null if no such place was measured.
    /// The direction is counter-clockwise from x, from 0° to 180°.
    /// </summary>
    public static double? RmsSlope(HeightMap grid, double step, double degrees)
    {
        double inColumns = step * double.CosPi(degrees / 180) / grid.SpacingX;
        double inRows = step * double.SinPi(degrees / 180) / grid.SpacingY;
        if (Math.Abs(inColumns) >= grid.Columns || inRows >= grid.Rows)
            return null;
        var alongX = Offset.Of(inColumns);
        var alongY = Offset.Of(inRows);
        int first = Math.Max(0, -alongX.Before);
        int count = grid.Columns - Math.Max(0, alongX.After) - first;

        double squares = 0;
        double pairs = 0;
        for (int row = 0; count > 0 && row + alongY.After < grid.Rows; row++)
        {
            (double ofRow, int pairsOfRow) = SquaredRises(grid, row * grid.Columns + first, count, alongX, alongY);
            squares += ofRow;
            pairs += pairsOfRow;
        }
        return pairs > 0 ? Math.Sqrt(squares / pairs) / step : null;
    }

    /// <summary>Their sum and their number, from <paramref name="count"/> nodes of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Sum, int Pairs) SquaredRises(HeightMap grid, int firstCell, int count, Offset alongX, Offset alongY)
    {
        int below = firstCell + alongY.Before * grid.Columns;
        int above = firstCell + alongY.After * grid.Columns;
        ReadOnlySpan<double> starts = grid.Heights.AsSpan(firstCell, count);
        ReadOnlySpan<double> lowerLeft = grid.Heights.AsSpan(below + alongX.Before, count);
        ReadOnlySpan<double> lowerRight = grid.Heights.AsSpan(below + alongX.After, count);
        ReadOnlySpan<double> upperLeft = grid.Heights.AsSpan(above + alongX.Before, count);
        ReadOnlySpan<double> upperRight = grid.Heights.AsSpan(above + alongX.After, count);
        double sum = 0;
        int pairs = 0;
        for (int i = 0; i < count; i++)
        {
            double lower = double.Lerp(lowerLeft[i], lowerRight[i], alongX.Share);
            double upper = double.Lerp(upperLeft[i], upperRight[i], alongX.Share);
            double rise = double.Lerp(lower, upper, alongY.Share) - starts[i];
            if (double.IsNaN(rise))
                continue;
            sum += rise * rise;
            pairs++;
        }
        return (sum, pairs);
    }

    private static double Square(double value) => value * value;

    private static double Added(double squaredSlope) => Math.Sqrt(1 + squaredSlope) - 1;

    /// <summary>A distance in nodes: the nodes on either side, which are one if it ends on a node, and how far it is from the first.</summary>
    private readonly record struct Offset(int Before, int After, double Share)
    {
        public static Offset Of(double nodes)
        {
            int nearest = (int)Math.Round(nodes);
            if (Math.Abs(nodes - nearest) < OnNode * Math.Abs(nearest) || nodes == 0)
                return new Offset(nearest, nearest, 0);
            int before = (int)Math.Floor(nodes);
            return new Offset(before, before + 1, nodes - before);
        }
    }
}

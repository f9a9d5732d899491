namespace SchaMeshing.Geometry;

/// <summary>Puts points and facets that lie over the xy plane on a grid. Where they have no height, the grid has none.</summary>
internal static class Gridding
{
    /// <summary>Points may miss the nodes of their grid by this share of a step, as rounded ones do.</summary>
    private const double GridTolerance = 0.1;

    /// <summary>A grid has no more than this many nodes for each point.</summary>
    private const int MostNodesPerPoint = 8;

    /// <summary>More than twice the points in a row of any grid, so that even a shuffled list repeats its coordinates.</summary>
    private const int TestedPoints = 20_000;

    /// <summary>A step of over this share of a profile's length is a gap in it.</summary>
    private const double GapShare = 0.02;

    /// <summary>Each round adds to the grid what it still misses at the points.</summary>
    private const int CorrectionRounds = 6;

    /// <summary>A quick test that scattered points fail, and those of a grid pass: many of the first share an x or a y.</summary>
    public static bool RepeatsCoordinates(Vector3d[] points)
    {
        Vector3d[] first = points[..Math.Min(points.Length, TestedPoints)];
        return Math.Min(first.DistinctBy(p => p.X).Count(), first.DistinctBy(p => p.Y).Count()) < first.Length / 2;
    }

    /// <summary>The grid that the points stand on; null if they are scattered.</summary>
    public static HeightMap? OfRegular(Vector3d[] points)
    {
        Bounds box = Bounds.Of(points);
        if (LinesOf(Array.ConvertAll(points, p => p.X)) is not { } columns || LinesOf(Array.ConvertAll(points, p => p.Y)) is not { } rows)
            return null;
        if ((double)columns * rows > (double)MostNodesPerPoint * points.Length)
            return null;

        var map = new HeightMap(columns, rows, box.Size.X / (columns - 1), box.Size.Y / (rows - 1), Missing(columns * rows));
        foreach (Vector3d point in points)
        {
            double column = (point.X - box.Min.X) / map.SpacingX;
            double row = (point.Y - box.Min.Y) / map.SpacingY;
            int cell = (int)Math.Round(row) * columns + (int)Math.Round(column);
            bool isOnNode = Math.Abs(column - Math.Round(column)) < GridTolerance && Math.Abs(row - Math.Round(row)) < GridTolerance;
            if (!isOnNode || double.IsFinite(map.Heights[cell]))
                return null;
            map.Heights[cell] = point.Z;
        }
        return map with { Corner = box.Min with { Z = 0 } };
    }

    /// <summary>By successive corrections (Barnes), so that the grid keeps the short waves that a plain mean would damp.</summary>
    public static HeightMap OfScattered(Vector3d[] points, double spacing)
    {
        HeightMap empty = Around(Bounds.Of(points), spacing);
        Vector3d[] inCells = Array.ConvertAll(points, p => ((p - empty.Corner) / spacing) with { Z = p.Z });
        HeightMap first = Spread(empty, inCells);
        HeightMap map = first.Filled();
        for (int round = 0; round < CorrectionRounds; round++)
        {
            Watch.Advance(Effort.Pass);
            Vector3d[] misses = Batches.Map(points.Length, i => inCells[i] with { Z = inCells[i].Z - Cubic(map, inCells[i]) });
            double[] corrections = Spread(empty, misses).Filled().Heights;
            map = map with { Heights = [.. map.Heights.Zip(corrections, (height, correction) => height + correction)] };
        }
        double[] whereMeasured = [.. map.Heights.Select((height, cell) => double.IsFinite(first.Heights[cell]) ? height : double.NaN)];
        return map with { Heights = whereMeasured };
    }

    /// <summary>Where facets lie over each other, the highest counts.</summary>
    public static HeightMap OfFacets(Triangle[] facets, double spacing)
    {
        const double rounding = -1e-9;
        HeightMap map = Around(facets.Aggregate(Bounds.Empty, (box, facet) => box.With(facet.Bounds)), spacing);
        foreach (Triangle facet in facets.Where(facet => facet.AreaVector.Z != 0))
        {
            Watch.Check();
            Vector3d low = (facet.Bounds.Min - map.Corner) / spacing;
            Vector3d high = (facet.Bounds.Max - map.Corner) / spacing;
            for (int row = Math.Max(0, (int)low.Y); row <= Math.Min(map.Rows - 1, high.Y); row++)
            {
                for (int column = Math.Max(0, (int)low.X); column <= Math.Min(map.Columns - 1, high.X); column++)
                {
                    Vector3d node = map.Corner + spacing * new Vector3d(column, row, 0);
                    double ShareOf(Triangle part) => part.AreaVector.Z / facet.AreaVector.Z;
                    var weights = new Vector3d(
                        ShareOf(facet with { A = node }),
                        ShareOf(facet with { B = node }),
                        ShareOf(facet with { C = node })
                    );
                    int cell = row * map.Columns + column;
                    if (weights is { X: > rounding, Y: > rounding, Z: > rounding })
                        map.Heights[cell] = double.MaxNumber(map.Heights[cell], facet.At(weights).Z);
                }
            }
        }
        return map;
    }

    /// <summary>One row of heights at even steps, from points in any order. Those that are missing stay so.</summary>
    public static HeightMap OfProfile(IEnumerable<(double X, double Z)> points, string name, List<Diagnostic> notes)
    {
        (double X, double Z)[] line = [.. points.Where(point => double.IsFinite(point.X)).OrderBy(point => point.X)];
        double[] steps = [.. line.Skip(1).Select((point, i) => point.X - line[i].X).Order()];
        if (steps.Length < 2 || !(steps[steps.Length / 10] > 0))
        {
            throw new InputException(
                DiagnosticCode.FileUnsupported,
                $"{name} is no surface, and no line profile either: that is a table of x and z, with each x once."
            );
        }

        // Steps that are even but for rounding keep their points.
        double length = line[^1].X - line[0].X;
        double meanStep = length / steps.Length;
        if (line.Index().All(point => Math.Abs(point.Item.X - line[0].X - point.Index * meanStep) < meanStep / 2))
            return new HeightMap(line.Length, 1, meanStep, meanStep, Array.ConvertAll(line, point => point.Z));

        // Others are interpolated at their median step. A long way between two points is a gap.
        int count = 1 + (int)Math.Min(Math.Round(length / steps[steps.Length / 2]), (double)MostNodesPerPoint * line.Length);
        double step = length / (count - 1);
        notes.Add(Diagnostic.Note(DiagnosticCode.Converted, $"The steps of {name} are uneven, so it was interpolated at steps of {step}."));
        var heights = new double[count];
        for (int node = 0, next = 1; node < count; node++)
        {
            double x = line[0].X + node * step;
            while (next < line.Length - 1 && line[next].X <= x)
                next++;
            double span = line[next].X - line[next - 1].X;
            double share = span > 0 ? (x - line[next - 1].X) / span : 0;
            bool isInGap = span > GapShare * length && Math.Min(share, 1 - share) * span > 2 * step;
            heights[node] = isInGap ? double.NaN : double.Lerp(line[next - 1].Z, line[next].Z, share);
        }
        return new HeightMap(count, 1, step, step, heights);
    }

    private static double[] Missing(int count) => [.. Enumerable.Repeat(double.NaN, count)];

    /// <summary>An empty grid whose pixels cover a box.</summary>
    private static HeightMap Around(Bounds box, double spacing)
    {
        int columns = Math.Max(2, (int)Math.Ceiling(box.Size.X / spacing));
        int rows = Math.Max(2, (int)Math.Ceiling(box.Size.Y / spacing));
        Vector3d corner = box.Centre - spacing / 2 * new Vector3d(columns - 1, rows - 1, 0);
        return new HeightMap(columns, rows, spacing, spacing, Missing(columns * rows)) { Corner = corner with { Z = 0 } };
    }

    /// <summary>How many even steps the values stand on, ends included; null if they have no clear steps.</summary>
    private static int? LinesOf(double[] values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double range = sorted[^1] - sorted[0];
        double leastStep = 1.5 * range / sorted.Length;
        double[] steps = Batches.Map(sorted.Length - 1, i => sorted[i + 1] - sorted[i], Batches.Light);
        steps = Array.FindAll(steps, step => step > leastStep);
        Array.Sort(steps);
        if (steps.Length == 0)
            return null;
        double median = steps[steps.Length / 2];
        return 1 + (int)Math.Min(steps.Sum(step => Math.Round(step / median)), int.MaxValue - 1);
    }

    /// <summary>At each node, the mean of the points in the cells around it, with bilinear weights. The points are in cells.</summary>
    private static HeightMap Spread(HeightMap grid, Vector3d[] points)
    {
        var sums = new double[grid.Heights.Length];
        var weights = new double[sums.Length];
        foreach (Vector3d point in points)
        {
            for (int row = Math.Max(0, (int)Math.Floor(point.Y)); row < Math.Min(grid.Rows, point.Y + 1); row++)
            {
                for (int column = Math.Max(0, (int)Math.Floor(point.X)); column < Math.Min(grid.Columns, point.X + 1); column++)
                {
                    double weight = (1 - Math.Abs(point.X - column)) * (1 - Math.Abs(point.Y - row));
                    sums[row * grid.Columns + column] += weight * point.Z;
                    weights[row * grid.Columns + column] += weight;
                }
            }
        }
        return grid with { Heights = [.. sums.Select((sum, cell) => sum / weights[cell])] };
    }

    /// <summary>Catmull and Rom's interpolation, at a point that is in cells.</summary>
    private static double Cubic(HeightMap map, Vector3d point)
    {
        static double Weight(double distance) =>
            distance < 1 ? 1 + distance * distance * (1.5 * distance - 2.5) : -0.5 * (distance - 1) * (2 - distance) * (2 - distance);
        int firstColumn = (int)Math.Floor(point.X) - 1;
        int firstRow = (int)Math.Floor(point.Y) - 1;
        double sum = 0;
        for (int row = firstRow; row < firstRow + 4; row++)
        {
            for (int column = firstColumn; column < firstColumn + 4; column++)
                sum += Weight(Math.Abs(point.X - column)) * Weight(Math.Abs(point.Y - row)) * map.Mirrored(column, row);
        }
        return sum;
    }
}

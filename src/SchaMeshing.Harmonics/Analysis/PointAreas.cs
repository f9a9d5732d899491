using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The area that each point of a cloud stands for, from the density of the points around it.</summary>
internal sealed class PointAreas
{
    /// <summary>The mean number of points in a cell of the grid that the density is taken on.</summary>
    private const double PointsPerCell = 30;

    /// <summary>The disc's own area is measured with this many probes along each side of a cell.</summary>
    private const int ProbesPerCell = 4;

    private readonly double radius;

    /// <summary>The cells from the centre to the rim.</summary>
    private readonly int cellsPerRadius;

    /// <summary>The nodes in a row, with one to spare for a point on the far edge.</summary>
    private readonly int nodesPerRow;

    /// <summary>The grid's axes, which turn with the points.</summary>
    private readonly Frame axes;

    // The points, and the area of the disc, that fall to each node.
    private readonly double[] counts;
    private readonly double[] areas;

    private PointAreas(Vector3d[] points, double radius)
    {
        this.radius = radius;
        cellsPerRadius = Math.Max(1, (int)Math.Sqrt(points.Length / (Math.PI * PointsPerCell)));
        nodesPerRow = 2 * cellsPerRadius + 2;
        axes = Frame.Identity.Rotated(Math.Atan2(points[0].Y, points[0].X));
        counts = new double[nodesPerRow * nodesPerRow];
        areas = new double[nodesPerRow * nodesPerRow];
    }

    /// <summary>The points lie in a disc about the origin. Each is shared among four nodes of a grid, as is the disc's own area.</summary>
    public static double[] Of(Vector3d[] points, double radius)
    {
        var grid = new PointAreas(points, radius);
        foreach (Vector3d p in points)
            grid.Deposit(grid.counts, grid.Locate(p), 1);
        grid.DepositDisc();
        return Batches.Map(points.Length, i => grid.AreaAt(points[i]), PreparedScan.PointsPerBatch);
    }

    private void DepositDisc()
    {
        int probesPerRow = 2 * cellsPerRadius * ProbesPerCell;
        double probeArea = Math.Pow(2 * radius / probesPerRow, 2);
        for (int row = 0; row < probesPerRow; row++)
        {
            for (int column = 0; column < probesPerRow; column++)
            {
                double x = (column + 0.5) * 2 / probesPerRow - 1;
                double y = (row + 0.5) * 2 / probesPerRow - 1;
                if (x * x + y * y <= 1)
                    Deposit(areas, LocateInUnitDisc(x, y), probeArea);
            }
        }
    }

    private void Deposit(double[] field, CellPoint at, double amount)
    {
        for (int corner = 0; corner < 4; corner++)
            field[NodeOf(at, corner)] += amount * at.ShareOf(corner);
    }

    private double AreaAt(Vector3d p)
    {
        CellPoint at = Locate(p);
        double area = 0;
        double count = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            int node = NodeOf(at, corner);
            area += at.ShareOf(corner) * areas[node];
            count += at.ShareOf(corner) * counts[node];
        }

        // Next to a hole a cell has few points for its area, which must not make them heavy.
        return area / Math.Max(count, 1);
    }

    private CellPoint Locate(Vector3d p)
    {
        Vector3d scaled = axes.DirectionToLocal(p) / radius;
        return LocateInUnitDisc(scaled.X, scaled.Y);
    }

    private CellPoint LocateInUnitDisc(double x, double y)
    {
        double column = Math.Clamp((x + 1) * cellsPerRadius, 0, 2 * cellsPerRadius);
        double row = Math.Clamp((y + 1) * cellsPerRadius, 0, 2 * cellsPerRadius);
        return new CellPoint((int)row * nodesPerRow + (int)column, column % 1, row % 1);
    }

    private int NodeOf(CellPoint at, int corner) => at.FirstNode + corner % 2 + corner / 2 * nodesPerRow;

    /// <summary>A point of a cell: the cell's lowest node, and the way from there along x and along y, from 0 to 1.</summary>
    private readonly record struct CellPoint(int FirstNode, double U, double V)
    {
        /// <summary>The bilinear weight of a corner. Corners count along x first.</summary>
        public double ShareOf(int corner) => (corner % 2 == 0 ? 1 - U : U) * (corner < 2 ? 1 - V : V);
    }
}

namespace SchaMeshing.Geometry;

/// <summary>The points of a scan, each with those next to it as seen from above. A missing point has a z of NaN.</summary>
internal abstract class Neighbourhoods
{
    public abstract int Count { get; }

    public abstract Vector3d this[int point] { get; }

    /// <summary>A map numbers its cells, and any other scan its points.</summary>
    public static Neighbourhoods Of(Scan scan)
    {
        if (scan.Map is { } map)
            return new OfMap(map);
        return scan.Mesh is { } mesh ? new OfMesh(mesh) : new OfCloud(scan.PointArray);
    }

    /// <summary>Replaces the content of <paramref name="found"/> with the measured points around one.</summary>
    public abstract void Near(int point, List<int> found);

    /// <summary>The direction of heights over some points that lie together.</summary>
    public virtual Vector3d Up(ReadOnlySpan<int> points) => Vector3d.UnitZ;

    /// <summary>The height of a point over the plane of its neighbours; NaN if it has too few.</summary>
    /// <param name="point">The point.</param>
    /// <param name="scratch">A list to work in.</param>
    public virtual double Prominence(int point, List<int> scratch)
    {
        Near(point, scratch);
        var frame = Frame.OnSurface(this[point], Up([point]));
        Vector3d mean = default;
        foreach (int neighbour in scratch)
            mean += frame.ToLocal(this[neighbour]) / scratch.Count;

        // The regression of z on x and y. Points on a line give no slope across it.
        Vector3d withX = default;
        Vector3d withY = default;
        foreach (int neighbour in scratch)
        {
            Vector3d offset = frame.ToLocal(this[neighbour]) - mean;
            withX += offset.X * offset;
            withY += offset.Y * offset;
        }
        const double damping = 1e-6;
        double ridge = damping * (withX.X + withY.Y);
        Vector3d normal = (withX + ridge * Vector3d.UnitX).Cross(withY + ridge * Vector3d.UnitY);
        return -mean.Dot(normal) / normal.Z;
    }

    private sealed class OfMap(HeightMap map) : Neighbourhoods
    {
        public override int Count => map.Heights.Length;

        public override Vector3d this[int point] => map[point];

        public override void Near(int point, List<int> found)
        {
            found.Clear();
            (int row, int column) = Math.DivRem(point, map.Columns);
            int reach = map.Rows == 1 ? 2 : 1;
            for (int j = Math.Max(0, row - 1); j <= Math.Min(map.Rows - 1, row + 1); j++)
            {
                for (int i = Math.Max(0, column - reach); i <= Math.Min(map.Columns - 1, column + reach); i++)
                {
                    int cell = j * map.Columns + i;
                    if (cell != point && double.IsFinite(map.Heights[cell]))
                        found.Add(cell);
                }
            }
        }

        /// <summary>Inside a whole grid the plane's height is the mean of the four nearest, which is much quicker.</summary>
        public override double Prominence(int point, List<int> scratch)
        {
            double[] z = map.Heights;
            (int row, int column) = Math.DivRem(point, map.Columns);
            bool isInner = row > 0 && row < map.Rows - 1 && column > 0 && column < map.Columns - 1;
            double around = isInner ? (z[point - 1] + z[point + 1] + z[point - map.Columns] + z[point + map.Columns]) / 4 : double.NaN;
            return double.IsFinite(around) || !double.IsFinite(z[point]) ? z[point] - around : base.Prominence(point, scratch);
        }
    }

    private sealed class OfMesh : Neighbourhoods
    {
        private readonly TriangleMesh mesh;
        private readonly Groups facetsAround;

        public OfMesh(TriangleMesh mesh)
        {
            this.mesh = mesh;
            facetsAround = new Groups(mesh.Corners, mesh.Points.Length, stride: 3);
        }

        public override int Count => mesh.Points.Length;

        public override Vector3d this[int point] => mesh.Points[point];

        public override void Near(int point, List<int> found)
        {
            found.Clear();
            foreach (int facet in facetsAround[point])
            {
                foreach (int corner in mesh.Corners.AsSpan(3 * facet, 3))
                {
                    if (corner != point && !found.Contains(corner))
                        found.Add(corner);
                }
            }
        }

        /// <summary>The area vector of the facets around a vertex does not depend on where that vertex lies, so no spike tilts it.</summary>
        public override Vector3d Up(ReadOnlySpan<int> points)
        {
            Vector3d sum = default;
            foreach (int point in points)
            {
                foreach (int facet in facetsAround[point])
                    sum += mesh[facet].AreaVector;
            }
            return sum.Unit();
        }
    }

    /// <summary>The neighbours are the points in the nine cells around one, of a grid in the cloud's plane.</summary>
    private sealed class OfCloud : Neighbourhoods
    {
        private const double PointsPerCell = 1.5;
        private const int SampleSize = 5000;

        /// <summary>No more are taken from one cell, where the cloud is much denser than on average.</summary>
        private const int MostPerCell = 6;

        private readonly Vector3d[] points;
        private readonly Vector3d normal;
        private readonly int columns;
        private readonly int[] cellOf;
        private readonly Groups pointsIn;

        public OfCloud(Vector3d[] points)
        {
            this.points = points;
            var plane = FittedPlane.Of(Sampling.Of(points, SampleSize));
            normal = plane.Z;
            Bounds box = Bounds.Of(points.Select(plane.ToLocal));
            double side = Math.Max(Math.Sqrt(PointsPerCell * box.Size.X * box.Size.Y / points.Length), box.Diagonal / points.Length);

            // A margin of empty cells saves all tests at the edges.
            columns = 3 + (int)(box.Size.X / side);
            int CellOf(int point)
            {
                Vector3d inCells = (plane.ToLocal(points[point]) - box.Min) / side;
                return (1 + (int)inCells.Y) * columns + 1 + (int)inCells.X;
            }
            cellOf = Batches.Map(points.Length, CellOf, Batches.Light);
            pointsIn = new Groups(cellOf, columns * (3 + (int)(box.Size.Y / side)));
        }

        public override int Count => points.Length;

        public override Vector3d this[int point] => points[point];

        public override Vector3d Up(ReadOnlySpan<int> points) => normal;

        public override void Near(int point, List<int> found)
        {
            found.Clear();
            for (int around = 0; around < 9; around++)
            {
                ReadOnlySpan<int> inCell = pointsIn[cellOf[point] + (around / 3 - 1) * columns + around % 3 - 1];
                foreach (int other in inCell[..Math.Min(inCell.Length, MostPerCell)])
                {
                    if (other != point)
                        found.Add(other);
                }
            }
        }
    }
}

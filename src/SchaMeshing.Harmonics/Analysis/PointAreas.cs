using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The area that each point of a cloud stands for, from the density of the points around it.</summary>
internal static class PointAreas
{
    private const double PointsPerCell = 30;

    /// <summary>The points lie in a disc about the origin. Each is shared among four cells, as is the disc's own area.</summary>
    public static double[] Of(Vector3d[] points, double radius)
    {
        int half = Math.Max(1, (int)Math.Sqrt(points.Length / (Math.PI * PointsPerCell))),
            side = 2 * half + 2;
        Frame grid = Frame.Identity.Rotated(Math.Atan2(points[0].Y, points[0].X));
        (int Cell, double U, double V) Locate(double x, double y) =>
            (Math.Clamp((x + 1) * half, 0, 2 * half), Math.Clamp((y + 1) * half, 0, 2 * half)) is var (i, j)
                ? ((int)j * side + (int)i, i % 1, j % 1)
                : default;
        (int, double, double) At(Vector3d p) => grid.DirectionToLocal(p) / radius is var q ? Locate(q.X, q.Y) : default;
        void Deposit(double[] field, (int Cell, double U, double V) at, double amount)
        {
            for (int corner = 0; corner < 4; corner++)
                field[at.Cell + corner % 2 + corner / 2 * side] += amount * Share(at, corner);
        }

        var (counts, areas) = (new double[side * side], new double[side * side]);
        foreach (Vector3d p in points)
            Deposit(counts, At(p), 1);
        int fine = 8 * half;
        for (int i = 0; i < fine * fine; i++)
        {
            double x = (i % fine + 0.5) * 2 / fine - 1,
                y = (i / fine + 0.5) * 2 / fine - 1;
            if (x * x + y * y <= 1)
                Deposit(areas, Locate(x, y), Math.Pow(2 * radius / fine, 2));
        }

        // Next to a hole a cell has few points for its area, which must not make them heavy.
        return Batches.Map(
            points.Length,
            i =>
            {
                (int Cell, double, double) at = At(points[i]);
                double area = 0,
                    count = 0;
                for (int corner = 0; corner < 4; corner++)
                {
                    int cell = at.Cell + corner % 2 + corner / 2 * side;
                    (area, count) = (area + Share(at, corner) * areas[cell], count + Share(at, corner) * counts[cell]);
                }
                return area / Math.Max(count, 1);
            },
            65536
        );
    }

    private static double Share((int Cell, double U, double V) at, int corner) =>
        (corner % 2 == 0 ? 1 - at.U : at.U) * (corner < 2 ? 1 - at.V : at.V);
}

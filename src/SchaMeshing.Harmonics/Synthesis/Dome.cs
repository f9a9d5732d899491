using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>How the vertices of a geodesic dome are laid out.</summary>
public enum DomeGrid
{
    /// <summary>Rings of nearly equilateral triangles.</summary>
    Equilateral,

    /// <summary>Roşca's equal-area image of a square grid; for open patches only.</summary>
    Rosca,
}

/// <summary>Evenly meshed caps of the unit sphere, around its north pole.</summary>
internal static class Dome
{
    /// <summary>The distance between rings over the edge length: about the height of an equilateral triangle.</summary>
    private const double RingSpacing = 0.9;

    /// <summary>The half-angle and the edge length are both angles, in radians.</summary>
    public static TriangleMesh Of(DomeGrid grid, double halfAngle, double edge) =>
        grid == DomeGrid.Rosca ? Rosca(halfAngle, edge) : Rings(halfAngle, edge);

    private static TriangleMesh Rosca(double halfAngle, double edge)
    {
        // A square grid with a vertex at its centre, and cells of the area edge².
        double depth = 1 - Math.Cos(halfAngle);
        int half = (int)Math.Ceiling(Math.Sqrt(Math.Tau * depth) / edge / 2);
        int side = 2 * half + 1;
        double Coordinate(int line) => (line - half) / (double)half;
        Vector3d[] points = Batches.Map(side * side, i => SquareToCap(Coordinate(i % side), Coordinate(i / side), depth));

        // In each quadrant the cells are cut in the direction of the square's diagonal there.
        var corners = new List<int>();
        for (int row = 0; row < side - 1; row++)
        {
            Watch.Advance(Effort.Step / side);
            for (int column = 0; column < side - 1; column++)
            {
                int below = row * side + column;
                int above = below + side;
                bool isDiagonalRising = (column < half) == (row < half);
                if (isDiagonalRising)
                    corners.AddRange(below, below + 1, above + 1, below, above + 1, above);
                else
                    corners.AddRange(below, below + 1, above, below + 1, above + 1, above);
            }
        }
        return TriangleMesh.Own(points, [.. corners]);
    }

    /// <summary>The equal-area map from the square of −1 to 1 to the cap of height <paramref name="depth"/>.</summary>
    private static Vector3d SquareToCap(double a, double b, double depth)
    {
        // Roşca's map to the disc, with a radius that has a sign.
        double r;
        double phi;
        if (Math.Abs(a) > Math.Abs(b))
        {
            r = a;
            phi = Math.PI / 4 * b / a;
        }
        else
        {
            r = b;
            phi = b == 0 ? 0 : Math.PI / 2 - Math.PI / 4 * a / b;
        }

        // Lambert's map from the disc.
        return Cap.AtHeight(1 - depth * r * r, r < 0 ? phi + Math.PI : phi);
    }

    private static TriangleMesh Rings(double halfAngle, double edge)
    {
        int ringCount = Math.Max(2, (int)Math.Ceiling(halfAngle / (RingSpacing * edge)));
        List<Vector3d> points = [Vector3d.UnitZ];
        var corners = new List<int>();
        var inner = new Ring(Start: 0, Count: 1);
        for (int ring = 1; ring <= ringCount; ring++)
        {
            Watch.Advance(Effort.Step / ringCount);
            double theta = halfAngle * ring / ringCount;
            int count = Math.Max(1, (int)Math.Round(Math.Tau * Math.Sin(theta) * RingSpacing * ringCount / halfAngle));
            var outer = new Ring(points.Count, count);
            for (int j = 0; j < count; j++)
                points.Add(Cap.AtHeight(Math.Cos(theta), Math.Tau * j / count));
            Stitch(inner, outer, corners);
            inner = outer;
        }
        return TriangleMesh.Own([.. points], [.. corners]);
    }

    /// <summary>Adds the triangles between two rings: one on each edge of either, in the order of the edges' midpoints.</summary>
    private static void Stitch(Ring inner, Ring outer, List<int> corners)
    {
        // A pole has no edge, so it starts as done.
        int i = inner.Count == 1 ? 1 : 0;
        int j = outer.Count == 1 ? 1 : 0;
        while (i < inner.Count || j < outer.Count)
        {
            bool isOuterNext = i == inner.Count || (j < outer.Count && (j + 0.5) / outer.Count < (i + 0.5) / inner.Count);
            corners.AddRange(inner[i], outer[j], isOuterNext ? outer[j + 1] : inner[i + 1]);
            if (isOuterNext)
                j++;
            else
                i++;
        }
    }

    /// <summary>A run of vertices that closes on itself.</summary>
    private readonly record struct Ring(int Start, int Count)
    {
        public int this[int i] => Start + i % Count;
    }
}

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
    /// <summary><paramref name="edge"/> is an angle.</summary>
    public static TriangleMesh Of(DomeGrid grid, double halfAngle, double edge) =>
        grid == DomeGrid.Rosca ? Rosca(halfAngle, edge) : Rings(halfAngle, edge);

    private static TriangleMesh Rosca(double halfAngle, double edge)
    {
        double depth = 1 - Math.Cos(halfAngle);
        int half = (int)Math.Ceiling(Math.Sqrt(Math.Tau * depth) / edge / 2),
            side = 2 * half + 1;
        Vector3d[] points = Batches.Map(side * side, i =>
        {
            double a = (i % side - half) / (double)half,
                b = (i / side - half) / (double)half;
            (double r, double phi) =
                Math.Abs(a) > Math.Abs(b) ? (a, Math.PI / 4 * b / a) : (b, b == 0 ? 0 : Math.PI / 2 - Math.PI / 4 * a / b);

            // Lambert's equal-area map from the disc.
            return Cap.AtHeight(1 - depth * r * r, r < 0 ? phi + Math.PI : phi);
        });
        var corners = new List<int>();
        foreach (int v in Enumerable.Range(0, side * (side - 1)).Where(v => v % side < side - 1))
        {
            bool alongDiagonal = v % side < half == v / side < half;
            corners.AddRange(
                alongDiagonal ? [v, v + 1, v + side + 1, v, v + side + 1, v + side] : [v, v + 1, v + side, v + 1, v + side + 1, v + side]
            );
        }
        return TriangleMesh.Own(points, [.. corners]);
    }

    private static TriangleMesh Rings(double halfAngle, double edge)
    {
        int rings = Math.Max(2, (int)Math.Ceiling(halfAngle / (0.9 * edge))),
            innerStart = 0,
            inner = 1;
        List<Vector3d> points = [Vector3d.UnitZ];
        var corners = new List<int>();
        for (int ring = 1; ring <= rings; ring++)
        {
            double theta = halfAngle * ring / rings;
            int start = points.Count,
                outer = Math.Max(1, (int)Math.Round(Math.Tau * Math.Sin(theta) * 0.9 * rings / halfAngle));
            points.AddRange(Enumerable.Range(0, outer).Select(j => Cap.AtHeight(Math.Cos(theta), Math.Tau * j / outer)));
            for (int i = inner == 1 ? 1 : 0, j = outer == 1 ? 1 : 0; i < inner || j < outer; )
            {
                corners.AddRange(innerStart + i % inner, start + j % outer);
                corners.Add(
                    i == inner || j < outer && (j + 0.5) / outer < (i + 0.5) / inner ? start + ++j % outer : innerStart + ++i % inner
                );
            }
            (innerStart, inner) = (start, outer);
        }
        return TriangleMesh.Own([.. points], [.. corners]);
    }
}

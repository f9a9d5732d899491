namespace SchaMeshing.Geometry;

/// <summary>Sequences of points that cover a shape evenly, and that no regular pattern lines up with.</summary>
internal static class EvenPoints
{
    /// <summary>The fractional part of the golden ratio.</summary>
    private const double Golden = 0.6180339887498949;

    /// <summary>The plastic number, which is to a square what the golden ratio is to a line.</summary>
    private const double Plastic = 1.324717957244746;

    /// <summary>A spiral that turns by this from one point to the next covers a disc or a sphere evenly.</summary>
    public static double GoldenAngle => Math.PI * (3 - Math.Sqrt(5));

    /// <summary>From 0 to 1.</summary>
    public static double OnLine(int i) => i * Golden % 1;

    /// <summary>Each from 0 to 1.</summary>
    public static (double X, double Y) InSquare(int i) => ((0.5 + i / Plastic) % 1, (0.5 + i / (Plastic * Plastic)) % 1);

    /// <summary>The i-th of some points on a disc about the origin, which lie as a sunflower's seeds do.</summary>
    public static Vector3d OnDisc(int i, int count, double radius)
    {
        double distance = radius * Math.Sqrt((i + 0.5) / count);
        return new Vector3d(distance * Math.Cos(GoldenAngle * i), distance * Math.Sin(GoldenAngle * i), 0);
    }
}

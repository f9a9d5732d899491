using System.Numerics;

namespace SchaMeshing.Geometry;

/// <summary>The edge of what a scan measured: a closed polygon in its plane, counter-clockwise.</summary>
internal sealed class ScanOutline(Complex[] corners)
{
    /// <summary>A point may lie outside by this share of the narrower side, as where a spacing was given with few digits.</summary>
    private const double Slack = 2e-3;

    public IReadOnlyList<Complex> Corners => corners;

    /// <summary>The lower left corner of the rectangle around it.</summary>
    public Complex Low { get; } = new(corners.Min(corner => corner.Real), corners.Min(corner => corner.Imaginary));

    public Complex High { get; } = new(corners.Max(corner => corner.Real), corners.Max(corner => corner.Imaginary));

    public double Width => High.Real - Low.Real;

    public double Height => High.Imaginary - Low.Imaginary;

    /// <summary>The radius of the disc about (0, 0) that holds it.</summary>
    public double Reach => corners.Max(corner => corner.Magnitude);

    /// <summary>The radius of the largest disc about (0, 0) that it holds.</summary>
    public double Clearance => Encloses(Complex.Zero) ? DistanceTo(Complex.Zero) : 0;

    public double Area => Math.Abs(Edges.Sum(edge => Cross(edge.From, edge.To))) / 2;

    public Complex Centroid
    {
        get
        {
            Complex moment = Edges.Aggregate(Complex.Zero, (sum, edge) => sum + Cross(edge.From, edge.To) * (edge.From + edge.To));
            return moment / (3 * Edges.Sum(edge => Cross(edge.From, edge.To)));
        }
    }

    private IEnumerable<(Complex From, Complex To)> Edges => corners.Select((corner, i) => (corner, corners[(i + 1) % corners.Length]));

    public ScanOutline Mapped(Func<Complex, Complex> map) => new([.. corners.Select(map)]);

    /// <summary>Whether a point is inside, or as good as on the edge.</summary>
    public bool Holds(Complex point) => Encloses(point) || DistanceTo(point) <= Slack * Math.Min(Width, Height);

    /// <summary>A ray from a point inside crosses the edge an odd number of times.</summary>
    public bool Encloses(Complex point)
    {
        bool isInside = false;
        Complex from = corners[^1];
        foreach (Complex to in corners)
        {
            bool spans = from.Imaginary > point.Imaginary != to.Imaginary > point.Imaginary;
            if (spans && Cross(to - from, point - from) > 0 == to.Imaginary > from.Imaginary)
                isInside = !isInside;
            from = to;
        }
        return isInside;
    }

    /// <summary>From a point to the segment between two others.</summary>
    internal static double DistanceToSegment(Complex point, Complex from, Complex to)
    {
        Complex step = to - from;
        double share = step == Complex.Zero ? 0 : Math.Clamp(((point - from) / step).Real, 0, 1);
        return (point - from - share * step).Magnitude;
    }

    private static double Cross(Complex a, Complex b) => a.Real * b.Imaginary - a.Imaginary * b.Real;

    private double DistanceTo(Complex point) => Edges.Min(edge => DistanceToSegment(point, edge.From, edge.To));
}

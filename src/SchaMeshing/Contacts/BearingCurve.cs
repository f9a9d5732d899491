namespace SchaMeshing;

/// <summary>How much of a contact face lies at each distance beyond its least gap.</summary>
/// <param name="pieces">They tile the part of the face that has the other opposite.</param>
internal sealed class BearingCurve(IReadOnlyList<(double Clearance, double Area)> pieces)
{
    private const int Bisections = 50;

    /// <summary>How far the faces must be pushed into each other, undeformed, for them to share that volume.</summary>
    public double IndentationFor(double volume)
    {
        double area = pieces.Sum(piece => piece.Area);
        if (!(area > 0))
            return 0;
        double low = 0;
        double high = pieces.Max(piece => piece.Clearance) + volume / area;
        for (int i = 0; i < Bisections; i++)
        {
            double depth = (low + high) / 2;
            if (pieces.Sum(piece => piece.Area * Math.Max(0, depth - piece.Clearance)) > volume)
                high = depth;
            else
                low = depth;
        }
        return low;
    }
}

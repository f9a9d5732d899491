namespace SchaMeshing;

/// <summary>A small part of a contact face.</summary>
/// <param name="Clearance">Its gap beyond the least.</param>
/// <param name="Area">Its projected area.</param>
/// <param name="Slope">How steeply the gap changes there.</param>
internal readonly record struct BearingPiece(double Clearance, double Area, double Slope);

/// <summary>How much of a contact face lies at each distance beyond its least gap.</summary>
/// <param name="pieces">They tile the part of the face that has the other opposite.</param>
internal sealed class BearingCurve(IReadOnlyList<BearingPiece> pieces)
{
    private const int Bisections = 50;

    /// <summary>
    /// How far the faces can be pushed into each other before they may bear a force: by a pressure of <paramref name="perOverlap"/>
    /// times the overlap, and of <paramref name="perSlope"/> times the slope, wherever they would overlap undeformed.
    /// </summary>
    public double IndentationFor(double force, double perOverlap, double perSlope = 0)
    {
        double area = pieces.Sum(piece => piece.Area);
        if (!(area > 0))
            return 0;
        double ForceAt(double depth) =>
            pieces
                .Where(piece => piece.Clearance < depth)
                .Sum(piece => piece.Area * (perOverlap * (depth - piece.Clearance) + perSlope * piece.Slope));

        double low = 0;
        double high = pieces.Max(piece => piece.Clearance) + force / (perOverlap * area);
        for (int i = 0; i < Bisections; i++)
        {
            double depth = (low + high) / 2;
            if (ForceAt(depth) > force)
                high = depth;
            else
                low = depth;
        }
        return low;
    }
}

namespace SchaMeshing;

/// <summary>Finds where a face of the skin runs out into a sharp tip.</summary>
internal static class Cusps
{
    /// <summary>In radians. Between a line and a tangent arc of 30°, the facet at the tip has a corner of 15°; this allows 20°.</summary>
    private const double TipAngle = 0.35;

    /// <summary>The corners of the facets at such tips.</summary>
    public static HashSet<int> NodesOf(FacedSurface skin)
    {
        TriangleMesh flat = skin.Flat();
        (int Face, int Node) PlaceOf(int corner) => (skin.FaceOf[corner / 3], flat.Corners[corner]);
        double AngleAt(int corner) => flat[corner / 3].Angle(corner % 3);

        // A sharp corner of a facet is a tip only if its face has no wider angle there in all.
        IEnumerable<int> corners = Enumerable.Range(0, flat.Corners.Length);
        HashSet<(int, int)> suspects = [.. corners.Where(corner => AngleAt(corner) < TipAngle).Select(PlaceOf)];
        IEnumerable<int> tips = corners
            .Where(corner => suspects.Contains(PlaceOf(corner)))
            .GroupBy(PlaceOf)
            .Where(fan => fan.Sum(AngleAt) < TipAngle)
            .SelectMany(fan => fan);
        return [.. tips.SelectMany(corner => new ArraySegment<int>(flat.Corners, corner / 3 * 3, 3))];
    }
}

namespace SchaMeshing;

/// <summary>The one direction in which a contact's gap is measured and set, from its secondary face towards its main one.</summary>
internal static class ContactNormal
{
    private const int Samples = 2000;

    /// <summary>Mean normals that differ by more than this show which way the faces look.</summary>
    private const double ClearFacing = 0.3;

    /// <summary>Closed faces stand side by side if their centroids are this share of their width apart, and they look along that line.</summary>
    private const double ClearOffset = 0.2;
    private const double AlongLineCosine = 0.9;

    /// <summary>That of a flat face, or else of the side that the faces mostly face; zero if one wraps around the other.</summary>
    public static Vector3d Of(Footprint secondary, Footprint main)
    {
        if (secondary.IsFlat)
            return secondary.Anchor(null).Normal;
        if (main.IsFlat)
            return -main.Anchor(null).Normal;
        Vector3d facing = MeanNormal(secondary) - MeanNormal(main);
        if (facing.Length > ClearFacing)
            return facing.Unit();

        Vector3d between = main.Centroid - secondary.Centroid;
        bool standSideBySide =
            between.Length > ClearOffset * Math.Sqrt(Math.Min(main.Area, secondary.Area))
            && main.Nearest(secondary.Centroid).Normal.Dot(between.Unit()) < -AlongLineCosine
            && secondary.Nearest(main.Centroid).Normal.Dot(between.Unit()) > AlongLineCosine;
        return standSideBySide ? between.Unit() : default;
    }

    private static Vector3d MeanNormal(Footprint footprint)
    {
        SurfacePoint[] samples = footprint.Sample(Samples);
        return samples.Aggregate(default(Vector3d), (sum, point) => sum + point.Normal) / samples.Length;
    }
}

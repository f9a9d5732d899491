namespace SchaMeshing.Tests;

/// <summary>Solids with the long, thin facets that CAD programs export.</summary>
internal static class ExportedParts
{
    /// <summary>A cylinder or a cone whose two rims have their own numbers of vertices.</summary>
    public static TriangleMesh Pin(int lowerCount, int upperCount, double lowerRadius, double upperRadius, double height)
    {
        Vector3d Lower(int i) => OnCircle(lowerRadius, (double)(i % lowerCount) / lowerCount, 0);
        Vector3d Upper(int i) => OnCircle(upperRadius, (double)(i % upperCount) / upperCount, height);

        // Walk along both rims, always on the one that is behind.
        var facets = new List<Triangle>();
        int lower = 0;
        int upper = 0;
        while (lower < lowerCount || upper < upperCount)
        {
            bool lowerIsBehind = (lower + 1) * upperCount <= (upper + 1) * lowerCount;
            if (lowerIsBehind)
            {
                facets.Add(new(Lower(lower), Lower(lower + 1), Upper(upper)));
                facets.Add(new(default, Lower(lower + 1), Lower(lower)));
                lower++;
            }
            else
            {
                facets.Add(new(Lower(lower), Upper(upper + 1), Upper(upper)));
                facets.Add(new(new(0, 0, height), Upper(upper), Upper(upper + 1)));
                upper++;
            }
        }
        return Shapes.Soup(facets);
    }

    /// <summary>A square bar, 6 across the corners, that twists as it rises. Each side of each slice is two facets.</summary>
    public static TriangleMesh TwistedBar(int slices, double turns, double height)
    {
        Vector3d Corner(int slice, int corner) => OnCircle(3, corner / 4.0 + turns * slice / slices, height * slice / slices);
        return Swept(slices, 4, Corner);
    }

    /// <summary>A turn and a half of wire, 2 thick, on a radius of 4. At a pitch under 2 the turns overlap.</summary>
    public static TriangleMesh Spring(double pitch)
    {
        const int slices = 48;
        const int corners = 12;
        Vector3d Corner(int slice, int corner)
        {
            double turn = 1.5 * slice / slices;
            double angle = -Math.Tau * corner / corners;
            return OnCircle(4 + Math.Cos(angle), turn, pitch * turn + Math.Sin(angle));
        }

        return Swept(slices, corners, Corner);
    }

    /// <summary>Joins a row of polygons, and closes both ends.</summary>
    private static TriangleMesh Swept(int slices, int corners, Func<int, int, Vector3d> corner)
    {
        Vector3d At(int slice, int i) => corner(slice, i % corners);
        Vector3d Centre(int slice) => Vector3d.Midpoint(At(slice, 0), At(slice, corners / 2));
        var facets = new List<Triangle>();
        for (int i = 0; i < corners; i++)
        {
            facets.Add(new(Centre(0), At(0, i + 1), At(0, i)));
            facets.Add(new(Centre(slices), At(slices, i), At(slices, i + 1)));
            for (int slice = 0; slice < slices; slice++)
            {
                facets.Add(new(At(slice, i), At(slice, i + 1), At(slice + 1, i + 1)));
                facets.Add(new(At(slice, i), At(slice + 1, i + 1), At(slice + 1, i)));
            }
        }
        return Shapes.Soup(facets);
    }

    private static Vector3d OnCircle(double radius, double turns, double z) =>
        new(radius * Math.Cos(Math.Tau * turns), radius * Math.Sin(Math.Tau * turns), z);
}

using System.Runtime.CompilerServices;

namespace SchaMeshing.Geometry;

/// <summary>Finds the points of a cloud that lie far from the rest, alone or in small groups.</summary>
internal static class StrayPoints
{
    /// <summary>Points hang together through cubes of this many times the usual distance to that neighbour, in a sample.</summary>
    private const double CubeInDistances = 2.5;
    private const int Neighbour = 6;
    private const int SampleSize = 4000;
    private const int Probes = 60;

    /// <summary>A group is stray if it has less than this share of the points. With more than that in all, the cubes are too small.</summary>
    private const double StrayShare = 0.005;
    private const double MostShareInAll = 0.03;

    private const int MostDoublings = 4;

    /// <summary>In fewer points, none can be called stray.</summary>
    private const int FewestPoints = 100;

    private static readonly ConditionalWeakTable<Scan, Scan> Known = [];

    /// <summary>The scan itself, unless it is a cloud that has any.</summary>
    public static Scan Without(Scan scan) =>
        scan is { Mesh: null, Map: null, PointCount: >= FewestPoints } ? Known.GetValue(scan, Cleared) : scan;

    private static Scan Cleared(Scan scan)
    {
        Vector3d[] points = scan.PointArray;
        double side = CubeInDistances * UsualDistance(Sampling.Of(points, SampleSize));
        for (int doubling = 0; doubling <= MostDoublings && side > 0; doubling++, side *= 2)
        {
            Vector3d[] kept = InLargeGroups(points, side);
            if (kept.Length == points.Length)
                break;
            if (points.Length - kept.Length <= MostShareInAll * points.Length)
                return Scan.OfList(scan.Name, scan.Unit, kept, scan.Diagnostics, scan.Up);
        }
        return scan;
    }

    private static double UsualDistance(Vector3d[] sample) =>
        Statistics.Median(Sampling.Of(sample, Probes).Select(probe => sample.Select(probe.DistanceTo).Order().ElementAt(Neighbour)));

    private static Vector3d[] InLargeGroups(Vector3d[] points, double side)
    {
        // Number the cubes that hold a point.
        var cubes = new Dictionary<(long X, long Y, long Z), int>();
        var cubeOf = new int[points.Length];
        for (int i = 0; i < points.Length; i++)
        {
            Vector3d at = (points[i] - points[0]) / side;
            (long, long, long) key = ((long)Math.Floor(at.X), (long)Math.Floor(at.Y), (long)Math.Floor(at.Z));
            if (!cubes.TryGetValue(key, out cubeOf[i]))
                cubes[key] = cubeOf[i] = cubes.Count;
        }

        // Cubes that touch are one group.
        var groups = new DisjointSets(cubes.Count);
        foreach (((long x, long y, long z), int cube) in cubes)
        {
            for (int around = 0; around < 27; around++)
            {
                if (cubes.TryGetValue((x + around % 3 - 1, y + around / 3 % 3 - 1, z + around / 9 - 1), out int other))
                    groups.Join(cube, other);
            }
        }

        int[] groupOf = groups.Labels(out int count);
        var sizes = new int[count];
        foreach (int cube in cubeOf)
            sizes[groupOf[cube]]++;
        double least = Math.Max(2, StrayShare * points.Length);
        return [.. points.Where((_, i) => sizes[groupOf[cubeOf[i]]] >= least)];
    }
}

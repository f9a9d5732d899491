namespace SchaMeshing.Geometry;

/// <summary>Evenly spread, repeatable points on a mesh.</summary>
internal static class AreaSampling
{
    /// <summary>Shares the points among the triangles by area, and lays a golden-ratio lattice over each.</summary>
    public static IEnumerable<(int Triangle, Vector3d Weights)> Spread(TriangleMesh mesh, int count)
    {
        double areaPerPoint = Enumerable.Range(0, mesh.TriangleCount).Sum(t => mesh[t].Area) / count;
        double covered = 0;
        int made = 0;
        for (int t = 0; t < mesh.TriangleCount && areaPerPoint > 0; t++)
        {
            // Rounding the running total, and not each share, gives small triangles their points too.
            covered += mesh[t].Area;
            int share = (int)Math.Round(covered / areaPerPoint) - made;
            double shift = new KeyedRandom(t).Uniform();
            for (int i = 0; i < share; i++)
            {
                double outwards = Math.Sqrt((i + shift) / share);
                double across = EvenPoints.OnLine(made);
                made++;
                yield return (t, new Vector3d(1 - outwards, outwards * (1 - across), outwards * across));
            }
        }
    }
}

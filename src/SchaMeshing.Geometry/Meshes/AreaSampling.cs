namespace SchaMeshing.Geometry;

/// <summary>Evenly spread, repeatable points on a mesh.</summary>
internal static class AreaSampling
{
    /// <summary>Shares the points among the triangles by area, and lays a golden-ratio lattice over each.</summary>
    public static IEnumerable<(int Triangle, Vector3d Weights)> Spread(TriangleMesh mesh, int count)
    {
        const double golden = 0.6180339887498949;
        double each = Enumerable.Range(0, mesh.TriangleCount).Sum(t => mesh[t].Area) / count,
            covered = 0;
        int made = 0;
        for (int t = 0; t < mesh.TriangleCount && each > 0; t++)
        {
            covered += mesh[t].Area;
            int share = (int)Math.Round(covered / each) - made;
            double shift = new KeyedRandom(t).Uniform();
            for (int i = 0; i < share; i++, made++)
            {
                double outwards = Math.Sqrt((i + shift) / share),
                    across = made * golden % 1;
                yield return (t, new Vector3d(1 - outwards, outwards * (1 - across), outwards * across));
            }
        }
    }
}

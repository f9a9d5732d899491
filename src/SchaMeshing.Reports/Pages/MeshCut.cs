namespace SchaMeshing.Reports;

/// <summary>The outlines that elements leave on a plane.</summary>
internal static class MeshCut
{
    private const int MostElements = 12_000;

    /// <summary>Lines, parted by NaN, in a plane through the middle of the face. Of too many elements, the nearest are cut.</summary>
    public static List<(double X, double Y)> Through(VolumeMesh mesh, MeshFace face)
    {
        Triangle[] facets = Array.ConvertAll(face.CurvedFacets(mesh.Points), facet => facet.Flat);
        Vector3d mean = facets.Aggregate(default(Vector3d), (sum, facet) => sum + facet.Centroid) / facets.Length;
        Vector3d normal = facets.Aggregate(default(Vector3d), (sum, facet) => sum + facet.AreaVector);
        Triangle middle = facets.MinBy(facet => facet.Centroid.DistanceTo(mean));
        Frame frame = Frame.OnSurface(
            middle.At(new(0.37, 0.33, 0.3)),
            normal.Length > 0.5 * facets.Sum(facet => facet.Area) ? normal.Unit() : middle.Normal
        );
        Vector3d Corner(int element, int corner) => frame.ToLocal(mesh.Points[mesh.Element(element)[corner]]);
        int Behind(int element, int corner) => Corner(element, corner).Y < 0 ? 1 : 0;
        var (lines, drawn) = (new List<(double, double)>(), new HashSet<Vector3d>());
        foreach (
            int e in Enumerable
                .Range(0, mesh.ElementCount)
                .Where(e => (Behind(e, 0) + Behind(e, 1) + Behind(e, 2) + Behind(e, 3)) % 4 != 0)
                .OrderBy(e => Corner(e, 0).Length)
                .Take(MostElements)
        )
        {
            for (int side = 0; side < 4; side++)
            {
                Vector3d[] c = [.. Enumerable.Range(side, 3).Select(corner => Corner(e, corner % 4)).OrderBy(p => p.Y)];
                if (c[0].Y >= 0 || c[2].Y < 0 || !drawn.Add(c[0] + c[1] + c[2]))
                    continue;
                static (double, double) Crossing(Vector3d a, Vector3d b) => a + a.Y / (a.Y - b.Y) * (b - a) is var p ? (p.X, p.Z) : default;
                lines.AddRange(Crossing(c[0], c[2]), c[1].Y < 0 ? Crossing(c[1], c[2]) : Crossing(c[0], c[1]), (double.NaN, double.NaN));
            }
        }
        return lines;
    }
}

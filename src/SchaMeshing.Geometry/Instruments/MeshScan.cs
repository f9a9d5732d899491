namespace SchaMeshing.Geometry;

/// <summary>Makes a scan of a mesh or a cloud whose file states no unit.</summary>
internal static class MeshScan
{
    public static Scan Read(byte[] bytes, string extension, ScanReading reading)
    {
        var normals = new List<Vector3d>();
        return Of(MeshFile.Read(bytes, reading.Path, extension, normals), normals, reading);
    }

    public static Scan Of(TriangleMesh mesh, IEnumerable<Vector3d> normals, ScanReading reading)
    {
        reading.Options.CheckPoints(reading.Path, mesh.Points.Length);
        if (SinglePrecision.Coarseness(mesh.Points) is { } coarseness)
            reading.WarnOfPrecision(coarseness);

        // Only the user's marks are looked for, since a flat side of a part may well lie at z = 0.
        double[] heights = Array.ConvertAll(mesh.Points, point => point.Z);
        if (reading.Options.Missing is not null)
            new MissingMarks(reading).Apply(heights);
        double lateral = reading.LateralFactor(null);
        double vertical = reading.HeightFactor(null);
        Vector3d Scaled(int v) => new(lateral * mesh.Points[v].X, lateral * mesh.Points[v].Y, vertical * heights[v]);
        var scaled = TriangleMesh.Own(Batches.Map(heights.Length, Scaled, Batches.Light), mesh.Corners);
        if (mesh.TriangleCount > 0 && heights.Any(double.IsNaN))
            scaled = scaled.Filtered(t => scaled[t].Centroid.IsFinite);
        return reading.ToScan(scaled, Orientation.OfNormals(normals));
    }
}

namespace SchaMeshing.Geometry;

/// <summary>Which side of a scan is out of the material.</summary>
internal static class Orientation
{
    /// <summary>Unit normals whose mean is shorter than this point to both sides, or all round.</summary>
    private const double LeastMeanNormal = 0.2;

    /// <summary>A direction whose cosine with the normal is under this, of 85°, tells no side.</summary>
    private const double LeastCosine = 0.087;

    /// <summary>The mean of a file's normals; null if it has none, or they tell no side.</summary>
    public static Vector3d? OfNormals(IEnumerable<Vector3d> normals)
    {
        Vector3d[] units = [.. normals.Where(normal => normal.IsFinite && normal.Length > 0).Select(normal => normal.Unit())];
        Vector3d sum = units.Aggregate(default(Vector3d), (a, b) => a + b);
        return sum.Length > LeastMeanNormal * units.Length ? sum.Unit() : null;
    }

    /// <summary>The scan with its outside towards <paramref name="up"/>.</summary>
    public static Scan Facing(Scan scan, Vector3d up)
    {
        Require.Positive(up.Length, Option.Up);
        Vector3d normal = Normal(scan);
        if (!(Math.Abs(normal.Dot(up.Unit())) > LeastCosine))
        {
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Up} lies along the surface of {scan.Name}, or that is closed, so it tells no side. Give a direction out of the surface, or leave it out."
            );
        }
        if (scan is { Mesh: null, Map: null })
            return Scan.Of(scan.Name, scan.Unit, scan.PointArray, scan.Diagnostics, up.Unit());
        if (normal.Dot(up) > 0)
            return scan;

        if (scan.Map is { } map)
        {
            var note = Diagnostic.Note(
                DiagnosticCode.Converted,
                $"As {Option.Up} says, the z of {scan.Name} is a depth, so its sign was changed."
            );
            return Scan.Of(
                scan.Name,
                scan.Unit,
                map with
                {
                    Heights = Array.ConvertAll(map.Heights, z => -z),
                },
                [.. scan.Diagnostics, note]
            );
        }
        int[] flipped = [.. scan.Mesh!.Corners.Chunk(3).SelectMany(corners => new[] { corners[0], corners[2], corners[1] })];
        var flip = Diagnostic.Note(DiagnosticCode.Converted, $"The facets of {scan.Name} were flipped, to face as {Option.Up} says.");
        return Scan.Of(scan.Name, scan.Unit, TriangleMesh.Own(scan.PointArray, flipped), [.. scan.Diagnostics, flip]);
    }

    /// <summary>That of a closed mesh is about zero.</summary>
    private static Vector3d Normal(Scan scan)
    {
        const int sampleSize = 5000;
        if (scan.Mesh is { } mesh)
            return mesh.Triangles().Aggregate(default(Vector3d), (sum, facet) => sum + facet.AreaVector) / mesh.Area();
        return scan.Map is null ? FittedPlane.Of(Sampling.Of(scan.PointArray, sampleSize)).Z : Vector3d.UnitZ;
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Prepares all of a triangulated patch, or of a closed surface, by mapping it conformally.</summary>
internal static class WholePatch
{
    public static PreparedScan Prepare(
        Patch patch,
        AnalysisOptions options,
        string name,
        List<Diagnostic> diagnostics,
        CancellationToken cancellation
    )
    {
        Basis basis = options.Basis ?? (patch.IsClosed ? Basis.Sphere : Basis.Cap);
        if (patch.IsClosed != (basis == Basis.Sphere))
        {
            throw new InputException(
                patch.IsClosed
                    ? $"{name} is a closed surface. Use --basis sphere, or cut a patch out of it with --centre and --radius."
                    : $"{name} is open, and --basis sphere needs a closed surface. Use --basis cap or hemisphere."
            );
        }
        if (patch.IsClosed && options.Form != Form.Plane)
            throw new InputException($"--form is for open patches, and {name} is closed.");
        if (patch.Handles != 0)
            throw new InputException(
                $"{name} has {Phrase.Count(patch.Handles, "handle")}, so it cannot be flattened. Use --patch disc, or cut out a part with --centre and --radius."
            );

        (Vector3d[] shares, double[] areas) = patch.VertexShares();
        Frame frame = patch.IsClosed
            ? Forms.BodyAxes(patch.Mesh.Points, areas)
            : Forms.BestPlane(patch.Mesh.Points, areas, shares.Aggregate((a, b) => a + b));
        Vector3d[] points = Forms.Remove(options.Form, Array.ConvertAll(patch.Mesh.Points, frame.ToLocal), areas);
        patch = patch with { Mesh = TriangleMesh.Own(points, patch.Mesh.Corners) };
        CapMap map = patch.IsClosed
            ? SphereMap.Of(patch, cancellation)
            : CapMap.OfPatch(patch, basis == Basis.Cap ? options.HalfAngleDegrees : 90, cancellation);
        if (map.FoldCount is var folds and > 0)
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.DoubtfulFit,
                    $"The map folds {Phrase.Count(folds, "triangle")} of {name}, so the fit is poor there. Remesh the scan, or trim its spikes."
                )
            );

        double capArea = Math.Tau * (1 - Math.Cos(double.DegreesToRadians(map.HalfAngleDegrees)));
        double[] weights = Array.ConvertAll(patch.VertexShares(map.OnCap).Areas, area => area / capArea);
        double[][] channels = [.. Enumerable.Range(0, 3).Select(axis => Array.ConvertAll(points, p => p[axis]))];
        double radius = Math.Sqrt(SmoothArea(map) / (patch.IsClosed ? 4 * Math.PI : Math.PI));
        return new PreparedScan(basis, map.HalfAngleDegrees, frame, radius, new Samples(map.OnCap, weights, channels), points, areas)
        {
            Normals = Array.ConvertAll(patch.VertexShares().Normals, normal => normal.Unit()),
            Filler = Filler(patch, map.OnCap, p => [p.X, p.Y, p.Z]),
            Distortions = map.Distortions(),
        };
    }

    /// <summary>Interpolates on the facet that a point of the cap falls on.</summary>
    public static GapFiller Filler(Patch patch, Vector3d[] onCap, Func<Vector3d, double[]> channels)
    {
        var image = new Lazy<TriangleTree>(() => new TriangleTree(TriangleMesh.Own(onCap, patch.Mesh.Corners).Triangles()));
        return point =>
            image.Value.Closest(point) is var hit
                ? (channels(patch.Mesh[hit.Triangle].At(hit.Weights)), hit.Triangle < patch.MeasuredCount)
                : default;
    }

    /// <summary>The area without the roughness, which cancels when the facets' area vectors are summed over coarse cells.</summary>
    private static double SmoothArea(CapMap map)
    {
        int rings = map.HalfAngleDegrees < 180 ? 4 : 12;
        double anchor = Cap.Phi(map.OnCap[0] + map.OnCap[^1]),
            span = double.DegreesToRadians(map.HalfAngleDegrees);
        TriangleMesh image = TriangleMesh.Own(map.OnCap, map.Mesh.Corners);
        var cells = new Dictionary<(int, int), Vector3d>();
        for (int t = 0; t < image.TriangleCount; t++)
        {
            Vector3d middle = image[t].Centroid;
            var cell = (
                (int)(Cap.Theta(middle) / span * rings),
                (int)((Cap.Phi(middle) - anchor + 2 * Math.Tau + 0.1) % Math.Tau / Math.Tau * (2 * rings + 4))
            );
            cells[cell] = cells.GetValueOrDefault(cell) + map.Mesh[t].AreaVector;
        }
        return cells.Values.Sum(sum => sum.Length);
    }
}

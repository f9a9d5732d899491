using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Prepares all of a triangulated patch, or of a closed surface, by mapping it conformally.</summary>
internal static class WholePatch
{
    // The rings of the coarse cells that the smooth area is summed over.
    private const int RingsOfCap = 4;
    private const int RingsOfSphere = 12;

    /// <summary>Turns the cells by an angle in radians, so that the azimuth which they start from does not lie between two.</summary>
    private const double SectorShift = 0.1;

    public static PreparedScan Prepare(
        Scan scan,
        Patch patch,
        AnalysisOptions options,
        List<Diagnostic> diagnostics,
        CancellationToken cancellation
    )
    {
        string name = scan.Name;
        Basis basis = options.Basis ?? (patch.IsClosed ? Basis.Sphere : Basis.Cap);
        CheckSuits(patch, basis, options.Form, name);

        // Move the patch to its own frame, and remove its form.
        (Vector3d[] areaVectors, double[] areas) = patch.VertexShares();
        Frame frame = patch.IsClosed
            ? Forms.BodyAxes(patch.Mesh.Points, areas)
            : Forms.BestPlane(patch.Mesh.Points, areas, up: areaVectors.Aggregate((a, b) => a + b));
        Vector3d[] points = Array.ConvertAll(patch.Mesh.Points, frame.ToLocal);
        if (!patch.IsClosed)
            points = new FormRemoval(scan, diagnostics).Remove(options.Form, points, areas);
        Patch local = patch with { Mesh = TriangleMesh.Own(points, patch.Mesh.Corners) };

        // Map it.
        double? halfAngle = basis == Basis.Cap ? options.HalfAngleDegrees : 90;
        CapMap map = local.IsClosed ? SphereMap.Of(local, cancellation) : CapMap.OfPatch(local, halfAngle, cancellation);
        int folds = map.FoldCount;
        if (folds > 0)
        {
            string triangles = Phrase.Count(folds, "triangle");
            Phrase warning = $"The map folds {triangles} of {name}, so the fit is poor there. Remesh the scan, or trim its spikes.";
            diagnostics.Add(Diagnostic.Warning(DiagnosticCode.DoubtfulFit, warning));
        }

        if (!map.IsConverged)
        {
            Phrase warning =
                $"The map of {name} did not reach its least distortion, as on a long strip. {Option.Patch.Is(PatchMode.Cover)} needs no map.";
            diagnostics.Add(Diagnostic.Warning(DiagnosticCode.NotConverged, warning));
        }

        // Each vertex is a sample of x, y and z, and counts by its share of the cap.
        double capArea = Math.Tau * (1 - Math.Cos(double.DegreesToRadians(map.HalfAngleDegrees)));
        double[] weights = Array.ConvertAll(local.VertexShares(map.OnCap).Areas, area => area / capArea);
        double[] Channel(int axis) => Array.ConvertAll(points, p => p[axis]);
        var samples = new Samples(map.OnCap, weights, [Channel(0), Channel(1), Channel(2)]);

        double radius = Math.Sqrt(SmoothArea(map) / (local.IsClosed ? 4 * Math.PI : Math.PI));
        return new PreparedScan(basis, map.HalfAngleDegrees, frame, radius, samples, points, areas)
        {
            Normals = Array.ConvertAll(local.VertexShares().Normals, normal => normal.Unit()),
            Filler = FacetFiller.Of(local, map.OnCap, p => [p.X, p.Y, p.Z]),
            Distortions = map.Distortions(),
        };
    }

    private static void CheckSuits(Patch patch, Basis basis, Form form, string name)
    {
        if (patch.IsClosed && basis != Basis.Sphere)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{name} is a closed surface. Use {Option.Basis.Is(Basis.Sphere)}, "
                    + $"or cut a patch out of it with {Option.Centre} and {Option.Radius}."
            );
        }
        if (!patch.IsClosed && basis == Basis.Sphere)
        {
            var hemisphere = new Term(Library: "Basis.Hemisphere", CommandLine: "hemisphere");
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{name} is open, and {Option.Basis.Is(Basis.Sphere)} needs a closed surface. "
                    + $"Use {Option.Basis.Is(Basis.Cap)} or {hemisphere}."
            );
        }
        if (patch.IsClosed && form != Form.Plane)
            throw new InputException(DiagnosticCode.UnsuitableScan, $"{Option.Form} is for open patches, and {name} is closed.");
        if (patch.Handles != 0)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{name} has {Phrase.Count(patch.Handles, "handle")}, so it cannot be flattened. "
                    + $"Use {Option.Patch.Is(PatchMode.Disc)}, or cut out a part with {Option.Centre} and {Option.Radius}."
            );
        }
    }

    /// <summary>The area without the roughness, which cancels when the facets' area vectors are summed over coarse cells.</summary>
    private static double SmoothArea(CapMap map)
    {
        // The sectors start from vertices of the scan, so that they turn with it.
        int rings = map.IsSphere ? RingsOfSphere : RingsOfCap;
        int sectors = 2 * rings + 4;
        double firstPhi = Cap.Phi(map.OnCap[0] + map.OnCap[^1]);
        double halfAngle = double.DegreesToRadians(map.HalfAngleDegrees);

        TriangleMesh image = TriangleMesh.Own(map.OnCap, map.Mesh.Corners);
        int CellOf(int t)
        {
            Vector3d centroid = image[t].Centroid;
            double phi = (Cap.Phi(centroid) - firstPhi + 2 * Math.Tau + SectorShift) % Math.Tau;
            int ring = (int)(Cap.Theta(centroid) / halfAngle * rings);
            int sector = (int)(phi / Math.Tau * sectors);
            return ring * sectors + sector;
        }

        int[] cells = Batches.Map(image.TriangleCount, CellOf, Batches.Light);
        var sums = new Vector3d[cells.Max() + 1];
        for (int t = 0; t < cells.Length; t++)
            sums[cells[t]] += map.Mesh[t].AreaVector;
        return Array.ConvertAll(sums, sum => sum.Length).Sum();
    }
}

using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// Prepares all of a scan, on the disc around it. The rest of that disc is filled with the scan's mirror images, which keep the fit
/// calm at the outline and give the whole disc the scan's spectrum.
/// </summary>
internal static class CoverPatch
{
    /// <summary>A finer grid is averaged down to about this many nodes on the disc, which still gives 30 to each mode of the highest index.</summary>
    private const double MostNodes = 3e6;

    /// <summary>By default the index is raised until the waves that it lacks hold this share of the RMS height, but no further than that.</summary>
    private const double LackingShare = 0.1;
    private const int MostUsualIndex = 160;

    public static PreparedScan Prepare(Scan scan, AnalysisOptions options, List<Diagnostic> diagnostics)
    {
        CheckOptions(options);
        var levelled = new LevelledScan(scan, options.Form);
        diagnostics.AddRange(levelled.Diagnostics);
        double radius = levelled.Outline.Reach;
        double discArea = Math.PI * radius * radius;
        (Vector3d[] measured, Vector3d[] filling, double nodeArea) = Nodes(levelled, radius);
        Vector3d[] nodes = [.. measured, .. filling];

        Basis basis = options.Basis ?? Basis.Cap;
        double degrees = HarmonicBasis.HalfAngleOf(basis, options.HalfAngleDegrees ?? AnalysisOptions.UsualHalfAngle);
        var map = new Stereographic(radius, Cap.FlatRadius(degrees));
        var samples = Samples.OfDisc(map, nodes, _ => nodeArea, discArea);

        double spacing = Math.Max(levelled.Spacing, Math.Max(levelled.Map.SpacingX, levelled.Map.SpacingY));
        double pointArea = Math.Max(nodeArea, spacing * spacing);
        return new PreparedScan(basis, degrees, levelled.Frame, radius, samples, measured, [.. measured.Select(_ => nodeArea)])
        {
            Distortions = (Area: map.AreaDistortion(), Angle: 0),
            EvenCount = measured.Length * nodeArea / pointArea,
            MeasuredShare = (double)measured.Length / nodes.Length,
            Outline = levelled.Outline,
            UsualIndex = UsualIndex(levelled),
        };
    }

    private static void CheckOptions(AnalysisOptions options)
    {
        if (options.Centre is not null || options.Radius is not null || options.Basis == Basis.Sphere)
        {
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{Option.Patch.Is(PatchMode.Cover)} takes all of an open scan, so it goes with neither {Option.Centre}, "
                    + $"{Option.Radius} nor {Option.Basis.Is(Basis.Sphere)}."
            );
        }
    }

    /// <summary>An index K holds every wave down to about 2π radius / K, and most of those down to two thirds of that.</summary>
    private static int UsualIndex(LevelledScan scan)
    {
        double shortest = new ScanBand(scan, window: null).ShortestWithout(LackingShare);
        double forItsWaves = Math.Tau * scan.Outline.Reach / shortest;
        double asFineAsADisc = PreparedScan.UsualIndexOfDisc * scan.Outline.Reach / Math.Sqrt(scan.Outline.Area / Math.PI);
        return (int)Math.Min(MostUsualIndex, Math.Ceiling(Math.Max(forItsWaves, asFineAsADisc)));
    }

    /// <summary>The nodes of the scan's grid, continued over the disc, and the area that each stands for.</summary>
    private static (Vector3d[] Measured, Vector3d[] Filling, double NodeArea) Nodes(LevelledScan scan, double radius)
    {
        int block = (int)Math.Ceiling(Math.Sqrt(Math.PI * radius * radius / (scan.Map.SpacingX * scan.Map.SpacingY * MostNodes)));
        HeightMap map = scan.Map.Coarsened(block, block);
        var corner = new Complex(map.Corner.X, map.Corner.Y);

        List<Vector3d> measured = [];
        List<Vector3d> filling = [];
        static IEnumerable<int> Lines(double first, double step, double reach) =>
            Enumerable.Range((int)Math.Floor((-reach - first) / step), 2 + (int)(2 * reach / step));
        foreach (int row in Lines(corner.Imaginary, map.SpacingY, radius))
        {
            foreach (int column in Lines(corner.Real, map.SpacingX, radius))
            {
                Complex place = corner + new Complex(column * map.SpacingX, row * map.SpacingY);
                if (place.Magnitude > radius)
                    continue;
                bool isOnMap = column >= 0 && column < map.Columns && row >= 0 && row < map.Rows;
                bool isMeasured = isOnMap && scan.IsMeasured[block * (row * scan.Map.Columns + column)];
                (isMeasured ? measured : filling).Add(new Vector3d(place.Real, place.Imaginary, map.Mirrored(column, row)));
            }
        }
        return ([.. measured], [.. filling], map.SpacingX * map.SpacingY);
    }
}

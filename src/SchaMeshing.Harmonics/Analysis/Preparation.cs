using System.Runtime.CompilerServices;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Repairs a scan, cuts out the part that was asked for, and has it laid on the cap whole, as a disc, or inside one.</summary>
internal sealed class Preparation
{
    /// <summary>Seen along its normal, a curved patch is narrower than the ball that cut it, so a disc is cut this much wider.</summary>
    public const double DiscMargin = 1.25;

    /// <summary>The fit and the texture both need a scan's repair, and may ask for it at the same time.</summary>
    private static readonly ConditionalWeakTable<TriangleMesh, Once<Repair>> Repairs = [];

    private readonly Scan scan;
    private readonly AnalysisOptions options;
    private readonly List<Diagnostic> diagnostics;
    private readonly PatchMode mode;

    private Preparation(Scan scan, AnalysisOptions options, List<Diagnostic> diagnostics)
    {
        this.scan = StrayPoints.Without(scan);
        this.options = options;
        this.diagnostics = diagnostics;
        mode = options.Patch ?? (scan.Mesh is null ? PatchMode.Disc : PatchMode.Whole);
    }

    /// <summary>What was done to the scan is added to <paramref name="diagnostics"/>.</summary>
    public static PreparedScan Run(Scan scan, AnalysisOptions options, List<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        // Another core looks for faults meanwhile.
        Task<Diagnostic[]> faults = Task.Run(() => ScanFaults.Of(scan), cancellation);
        PreparedScan prepared = new Preparation(scan, options, diagnostics).Run(cancellation);
        diagnostics.AddRange(faults.GetAwaiter().GetResult());
        return prepared;
    }

    /// <summary>A scan's triangles cleaned, and the one sheet that is made of them. A note tells of the repairs.</summary>
    public static (TriangleMesh Clean, Patch Patch) Repaired(TriangleMesh raw, string name, List<Diagnostic> diagnostics)
    {
        Repair repair = Repairs.GetOrAdd(raw, mesh => new Once<Repair>(() => Repair.Of(mesh, name))).Value;
        if (repair.Changes.Count > 0)
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Repaired, $"{name} was repaired: {string.Join(", ", repair.Changes)}."));
        return (repair.Clean, repair.Patch);
    }

    private PreparedScan Run(CancellationToken cancellation)
    {
        if (scan.IsProfile)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{scan.Name} is a line profile, so it is no surface to expand. As the roughness of a face, it is drawn out along the lay."
            );
        }
        RequireEnough(scan.PointCount);
        if (mode == PatchMode.Cover)
            return CoverPatch.Prepare(scan, options, diagnostics);
        Vector3d? centre = AskedCentre();
        if (scan.Mesh is null && mode == PatchMode.Disc)
        {
            Scan sheet = scan.Map is null ? CloudSheet.Of(scan, centre, DiscMargin * options.Radius, diagnostics) : scan;
            return DiscPatch.Prepare(sheet, null, centre, options, diagnostics);
        }

        (TriangleMesh mesh, Patch patch) = Repaired(Triangles(), scan.Name, diagnostics);

        // Cut out a part. A disc of an open patch needs no cut, since its projection picks the points.
        bool isPartAsked = centre is not null || options.Radius is not null;
        if (isPartAsked && (mode == PatchMode.Whole || patch.IsClosed))
            (patch, centre) = Cut(patch, mesh, centre);
        RequireEnough(patch.Mesh.Points.Length);

        // Lay it on the cap.
        if (mode != PatchMode.Whole)
            return DiscPatch.Prepare(scan, patch, centre, options, diagnostics);
        if (patch.IsClosed && options.Basis is null)
            diagnostics.Add(Diagnostic.Note(DiagnosticCode.Assumed, $"{scan.Name} is closed, so it is expanded on the whole sphere."));
        return WholePatch.Prepare(scan, patch, options, diagnostics, cancellation);
    }

    private void RequireEnough(int points)
    {
        if (points < PreparedScan.LeastPoints)
            throw PreparedScan.TooSmall(scan.Name, points);
    }

    /// <summary>A centre that has no z takes that of the point which is nearest in x and y.</summary>
    private Vector3d? AskedCentre()
    {
        if (options.Centre is not { Z: double.NaN } inPlan)
            return options.Centre;
        Vector3d nearest = scan.PointArray.MinBy(p => double.Hypot(p.X - inPlan.X, p.Y - inPlan.Y));
        return inPlan with { Z = nearest.Z };
    }

    private TriangleMesh Triangles()
    {
        if (scan.Mesh is not null)
            return scan.Mesh;
        if (scan.Map is not null)
            return scan.Map.Triangulated();
        throw new InputException(
            DiagnosticCode.UnsuitableScan,
            $"{Option.Patch.Is(PatchMode.Whole)} needs triangles, and {scan.Name} has only points. Use {Option.Patch.Is(PatchMode.Disc)}."
        );
    }

    /// <summary>The piece of the mesh within a ball around the point of it that is nearest to the centre, and that point.</summary>
    private (Patch Part, Vector3d Centre) Cut(Patch whole, TriangleMesh mesh, Vector3d? centre)
    {
        if (whole.IsClosed && (centre is null || options.Radius is null))
        {
            throw new InputException(
                DiagnosticCode.MissingOption,
                $"{scan.Name} is closed, so a patch of it needs both {Option.Centre} and {Option.Radius}."
            );
        }

        // By default the ball lies around the centroid, and reaches to the rim.
        Vector3d wanted = centre ?? Forms.BestPlane(whole.Mesh.Points, whole.VertexShares().Areas, default).Origin;
        Triangle nearest = mesh.Triangles().MinBy(triangle => triangle.DistanceSquared(wanted));
        Vector3d onSurface = nearest.At(nearest.ClosestWeights(wanted));
        double radius = options.Radius ?? whole.Rim.Min(v => whole.Mesh.Points[v].DistanceTo(onSurface));
        diagnostics.Add(Diagnostic.Note(DiagnosticCode.Converted, $"Cut out the surface within {radius} of {onSurface}."));

        TriangleMesh part = PatchRepair.Clip(mesh, onSurface, mode == PatchMode.Disc ? DiscMargin * radius : radius);
        if (part.TriangleCount == 0)
            throw PreparedScan.TooSmall(scan.Name, 0);
        return (PatchRepair.Run(part, [], scan.Name, onSurface), onSurface);
    }

    private sealed record Repair(TriangleMesh Clean, Patch Patch, List<string> Changes)
    {
        public static Repair Of(TriangleMesh raw, string name)
        {
            var changes = new List<string>();
            TriangleMesh clean = PatchRepair.Clean(raw, changes);
            return new Repair(clean, PatchRepair.Run(clean, changes, name), changes);
        }
    }
}

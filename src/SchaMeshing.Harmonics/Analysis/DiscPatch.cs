using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Prepares a disc of a scan by projecting it on its best-fit plane.</summary>
internal sealed class DiscPatch
{
    /// <summary>A disc that was asked for may overhang the scan by this factor, as over a ragged rim.</summary>
    private const double Overhang = 1.05;

    /// <summary>A point counts as inside up to this share beyond the square of the radius, to allow for rounding.</summary>
    private const double RimTolerance = 1e-9;

    /// <summary>A height map whose plane is tilted beyond this cosine, of 60°, most likely has a wrong unit or spacing.</summary>
    private const double LeastTiltCosine = 0.5;

    /// <summary>A disc that holds less than this share of the points gets a warning. That of a scan of 16 to 9 holds 44%.</summary>
    private const double SmallShare = 0.4;

    /// <summary>The points that a plane needs.</summary>
    private const int LeastInside = 3;

    private readonly Scan scan;
    private readonly Patch? patch;
    private readonly AnalysisOptions options;
    private readonly List<Diagnostic> diagnostics;

    /// <summary>The points of the whole scan.</summary>
    private readonly Vector3d[] points;

    /// <summary>For a mesh, the area vector and the area around each point.</summary>
    private readonly (Vector3d[] Normals, double[] Areas)? shares;

    private DiscPatch(Scan scan, Patch? patch, AnalysisOptions options, List<Diagnostic> diagnostics)
    {
        this.scan = scan;
        this.patch = patch;
        this.options = options;
        this.diagnostics = diagnostics;
        points = patch?.Mesh.Points ?? scan.PointArray;
        shares = patch?.VertexShares();
    }

    /// <summary><paramref name="patch"/> is the scan's mesh, if it has one, and <paramref name="centre"/> the point asked for.</summary>
    public static PreparedScan Prepare(Scan scan, Patch? patch, Vector3d? centre, AnalysisOptions options, List<Diagnostic> diagnostics)
    {
        if (options.Basis == Basis.Sphere)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{Option.Basis.Is(Basis.Sphere)} needs a closed mesh, not a disc of {scan.Name}."
            );
        }
        if (patch is { IsClosed: true })
        {
            throw new InputException(
                DiagnosticCode.MissingOption,
                $"{scan.Name} is a closed surface. Say where to cut the disc, with {Option.Centre} and {Option.Radius}."
            );
        }
        var discPatch = new DiscPatch(scan, patch, options, diagnostics);
        Disc disc = discPatch.Choose(centre);
        if (centre is null && options.Radius is null)
            discPatch.WarnIfSmall(disc);
        return discPatch.LayOnCap(disc);
    }

    /// <summary>Refuses a height map whose plane has this normal, if that is implausible.</summary>
    public static void CheckTilt(Scan scan, Vector3d normal)
    {
        if (normal.Z < LeastTiltCosine)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"The heights of {scan.Name} are larger than its extent. Check {Option.HeightUnit}, {Option.ScanUnit} and {Option.Spacing}."
            );
        }
    }

    private Disc Choose(Vector3d? centre)
    {
        // Start in the plane of the whole scan.
        Vector3d up = shares?.Normals.Aggregate((a, b) => a + b) ?? scan.Up ?? Vector3d.UnitZ;
        Frame whole = Forms.BestPlane(points, shares?.Areas, up);
        if (scan.Map is not null)
            CheckTilt(scan, whole.Z);
        Vector3d[] outline = OutlineIn(whole);
        Disc first = DiscAround(whole with { Origin = centre ?? Outline.Centroid(outline, whole) }, outline);

        // The plane that counts is that of the disc alone, so move the centre into it and cut again.
        Vector3d[] inside = Array.ConvertAll(first.Inside, i => points[i]);
        double[]? weights = shares is { } known ? Array.ConvertAll(first.Inside, i => known.Areas[i]) : null;
        Frame plane = Forms.BestPlane(inside, weights, whole.Z);
        Vector3d centreInPlane = plane.ToWorld(plane.ToLocal(first.Frame.Origin) with { Z = 0 });
        return DiscAround(plane with { Origin = centreInPlane }, outline);
    }

    private void WarnIfSmall(Disc disc)
    {
        if (disc.Inside.Length >= SmallShare * points.Length)
            return;
        diagnostics.Add(
            Diagnostic.Warning(
                DiagnosticCode.IncompleteBand,
                $"The largest disc holds only {disc.Inside.Length} of the {points.Length} points of {scan.Name}, and lacks its longer waves. "
                    + $"{Option.Patch.Is(PatchMode.Cover)} uses all of them."
            )
        );
    }

    /// <summary>The rim of a mesh, or else the convex hull of the points.</summary>
    private Vector3d[] OutlineIn(Frame plane)
    {
        if (patch is not null)
            return Array.ConvertAll(patch.Rim, v => points[v]);
        return Outline.Hull([.. scan.Map?.Border() ?? points], plane);
    }

    private Disc DiscAround(Frame frame, Vector3d[] outline)
    {
        double radius = RadiusAround(frame, outline);
        bool IsInside(int i) => (points[i] - frame.Origin).Across(frame.Z).LengthSquared <= radius * radius * (1 + RimTolerance);
        int[] inside = [.. Enumerable.Range(0, points.Length).Where(IsInside)];
        if (inside.Length < LeastInside)
            throw PreparedScan.TooSmall(scan.Name, inside.Length);
        return new Disc(frame, radius, inside);
    }

    /// <summary>The radius that was asked for, or else the largest that fits.</summary>
    private double RadiusAround(Frame frame, Vector3d[] outline)
    {
        double largest = Outline.Clearance(outline, frame);
        if (!(largest > 0))
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"The centre {frame.Origin} is not inside {scan.Name}, or its points lie on a line. Give a {Option.Centre} on the scan."
            );
        }
        if (options.Radius > Overhang * largest)
        {
            throw new InputException(
                DiagnosticCode.UnsuitableScan,
                $"{Option.Radius.Is($"{options.Radius}")} reaches beyond {scan.Name}: "
                    + $"around {frame.Origin} the largest disc has the radius {largest}."
            );
        }
        return options.Radius ?? largest;
    }

    private PreparedScan LayOnCap(Disc disc)
    {
        // Move the points to the disc's frame, and remove the form.
        Frame frame = disc.Frame;
        Vector3d[] withForm = Batches.Map(disc.Inside.Length, i => frame.ToLocal(points[disc.Inside[i]]), PreparedScan.PointsPerBatch);
        double[] areas = AreasIn(disc, withForm);
        Vector3d[] local = new FormRemoval(scan, diagnostics).Remove(options.Form, withForm, areas);

        // Each point is a sample of z, and counts by its share of the cap.
        Basis basis = options.Basis ?? Basis.Cap;
        double degrees = HarmonicBasis.HalfAngleOf(basis, options.HalfAngleDegrees ?? AnalysisOptions.UsualHalfAngle);
        var map = new Stereographic(disc.Radius, Cap.FlatRadius(degrees));
        double discArea = Math.PI * disc.Radius * disc.Radius;
        var samples = Samples.OfDisc(map, local, i => areas[i], discArea);

        return new PreparedScan(basis, degrees, frame, disc.Radius, samples, local, areas)
        {
            // The map of a flat disc is exactly conformal.
            Distortions = (Area: map.AreaDistortion(), Angle: 0),
            EvenCount = local.Length * Evenness(),
            Filler = FillerFor(frame, map),
        };
    }

    /// <summary>The area of the disc that each point inside it stands for.</summary>
    private double[] AreasIn(Disc disc, Vector3d[] local)
    {
        Vector3d normal = disc.Frame.Z;
        if (shares is { } known)
            return Array.ConvertAll(disc.Inside, i => Math.Abs(known.Normals[i].Dot(normal)));
        if (scan.Map is { } grid)
            return [.. Enumerable.Repeat(grid.SpacingX * grid.SpacingY / normal.Z, local.Length)];
        return PointAreas.Of(local, disc.Radius);
    }

    /// <summary>What a point is worth against one of an even spread. A grid resolves no more than its wider spacing does.</summary>
    private double Evenness() => scan.Map is { } grid ? Math.Min(grid.SpacingX, grid.SpacingY) / Math.Max(grid.SpacingX, grid.SpacingY) : 1;

    /// <summary>A mesh's facets still have their form, so they can fill gaps only where that is the plane.</summary>
    private GapFiller? FillerFor(Frame frame, Stereographic map)
    {
        if (patch is null || options.Form != Form.Plane)
            return null;
        Patch local = patch with { Mesh = patch.Mesh.Moved(frame.ToLocal) };
        return FacetFiller.Of(local, Array.ConvertAll(local.Mesh.Points, map.ToCap), p => [p.Z]);
    }

    /// <summary>A disc around the origin of a frame, and the numbers of the points that lie over it.</summary>
    private sealed record Disc(Frame Frame, double Radius, int[] Inside);
}

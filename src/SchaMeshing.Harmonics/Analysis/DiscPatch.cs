using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Prepares a disc of a scan by projecting it on its best-fit plane.</summary>
internal static class DiscPatch
{
    /// <summary>A disc that was asked for may overhang the scan by this factor, as over a ragged rim.</summary>
    private const double Overhang = 1.05;

    /// <summary><paramref name="patch"/> is the scan's mesh, if it has one, and <paramref name="centre"/> the point asked for.</summary>
    public static PreparedScan Prepare(Scan scan, Patch? patch, Vector3d? centre, AnalysisOptions options)
    {
        if (options.Basis == Basis.Sphere)
            throw new InputException($"--basis sphere needs a closed mesh, not a disc of {scan.Name}.");
        if (patch?.IsClosed == true)
            throw new InputException($"{scan.Name} is a closed surface. Say where to cut the disc, with --centre and --radius.");
        Vector3d[] all = patch?.Mesh.Points ?? scan.PointArray;
        (Vector3d[] Normals, double[] Areas)? shares = patch?.VertexShares();
        Vector3d up = shares?.Normals.Aggregate((a, b) => a + b) ?? Vector3d.UnitZ;
        Frame frame = Forms.BestPlane(all, shares?.Areas, up);
        if (scan.Map is not null && frame.Z.Z < 0.5)
            throw new InputException($"The heights of {scan.Name} are larger than its extent. Check --scan-unit and --spacing.");
        Vector3d[] outline = patch is not null
            ? Array.ConvertAll(patch.Rim, v => all[v])
            : Outline.Hull([.. scan.Map?.Border() ?? all], frame);
        frame = frame with { Origin = centre ?? Outline.Centroid(outline, frame) };

        // The plane that counts is that of the disc alone.
        int[] inside = Inside(all, frame, Radius(outline, frame, options, scan.Name));
        if (inside.Length < 3)
            throw TooSmall(scan.Name, inside.Length);
        Frame plane = Forms.BestPlane(
            Array.ConvertAll(inside, i => all[i]),
            shares is var (_, whole) ? Array.ConvertAll(inside, i => whole[i]) : null,
            frame.Z
        );
        frame = plane with { Origin = plane.ToWorld(plane.ToLocal(frame.Origin) with { Z = 0 }) };
        double radius = Radius(outline, frame, options, scan.Name);
        inside = Inside(all, frame, radius);
        if (inside.Length < 3)
            throw TooSmall(scan.Name, inside.Length);

        Vector3d[] local = Batches.Map(inside.Length, i => frame.ToLocal(all[inside[i]]), 65536);
        double[] areas =
            shares is var (normals, _) ? Array.ConvertAll(inside, i => Math.Abs(normals[i].Dot(frame.Z)))
            : scan.Map is { } map ? [.. Enumerable.Repeat(map.SpacingX * map.SpacingY / frame.Z.Z, inside.Length)]
            : PointAreas.Of(local, radius);
        Vector3d[] points = Forms.Remove(options.Form, local, areas);

        Basis basis = options.Basis ?? Basis.Cap;
        double degrees = HarmonicBasis.HalfAngleOf(basis, options.HalfAngleDegrees ?? 10),
            rim = Math.Tan(double.DegreesToRadians(degrees) / 2);
        Vector3d Lift(Vector3d p) => Cap.Lift(rim / radius * new Complex(p.X, p.Y));
        double Stretch(Vector3d p) => (1 + rim * rim) / Math.Pow(1 + rim * rim * (p.X * p.X + p.Y * p.Y) / (radius * radius), 2);
        double[] weights = Batches.Map(points.Length, i => Stretch(points[i]) * areas[i] / (Math.PI * radius * radius), 65536);
        var samples = new Samples(Batches.Map(points.Length, i => Lift(points[i]), 65536), weights, [Array.ConvertAll(points, p => p.Z)]);
        var prepared = new PreparedScan(basis, degrees, frame, radius, samples, points, areas)
        {
            // The lift of a flat disc is exactly conformal.
            Distortions = (
                Enumerable.Range(0, 1000).Average(i => Math.Abs(Math.Log(Stretch(radius * Math.Sqrt((i + 0.5) / 1000) * Vector3d.UnitX)))),
                0
            ),
            EvenCount =
                points.Length
                * (scan.Map is { } grid ? Math.Min(grid.SpacingX, grid.SpacingY) / Math.Max(grid.SpacingX, grid.SpacingY) : 1),
        };
        if (patch is null || options.Form != Form.Plane)
            return prepared;
        Patch laid = patch with { Mesh = patch.Mesh.Moved(frame.ToLocal) };
        return prepared with { Filler = WholePatch.Filler(laid, Array.ConvertAll(laid.Mesh.Points, Lift), p => [p.Z]) };
    }

    public static InputException TooSmall(string name, int points) =>
        new(
            $"{name} is too small to analyse: the patch has {Phrase.Count(points, "point")}, and even the lowest indices need {Analyzer.LeastPoints}."
        );

    private static int[] Inside(Vector3d[] points, Frame frame, double radius) =>
        [
            .. Enumerable
                .Range(0, points.Length)
                .Where(i => (points[i] - frame.Origin).Across(frame.Z).LengthSquared <= radius * radius * (1 + 1e-9)),
        ];

    private static double Radius(Vector3d[] outline, Frame frame, AnalysisOptions options, string name)
    {
        double largest = Outline.Clearance(outline, frame);
        if (!(largest > 0))
            throw new InputException(
                $"The centre {frame.Origin} is not inside {name}, or its points lie on a line. Give a --centre on the scan."
            );
        return options.Radius is not { } asked ? largest
            : asked <= Overhang * largest ? asked
            : throw new InputException(
                $"--radius {asked} reaches beyond {name}: around {frame.Origin} the largest disc has the radius {largest}."
            );
    }
}

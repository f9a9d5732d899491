using System.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A map of part of the surface to the plane, as nearly as it can be without stretching, with its centre at 0.</summary>
internal sealed class Chart
{
    /// <summary>The RMS change of lengths, and the shortening of any one wave, up to which a chart counts as true to scale.</summary>
    public const double AllowedDistortion = 0.05;
    private const double AllowedSqueeze = 1.5;

    /// <summary>Triangles are unfolded to this multiple of the radius, so that the chart's own edge lies beyond that.</summary>
    private const double Overreach = 1.2;

    /// <summary>A toll for each edge crossed, as a share of the reach, keeps the front even where many edges are equally near.</summary>
    private const double Toll = 1e-6;

    /// <summary>
    /// The tears between unfolded triangles, as shares of the radius, that are relaxed. Below them the surface unrolls,
    /// and the triangles already agree. Above them it has wrapped around, beyond repair.
    /// </summary>
    private const double LeastTear = 1e-5;
    private const double MostTear = 1.5;

    private const int Relaxations = 3;

    /// <summary>A triangle of a lower quality has no shape whose change could be measured.</summary>
    private const double LeastQuality = 1e-6;

    /// <summary>A triangle with less than this share of the chart's area does not count for the worst squeeze.</summary>
    private const double NegligibleArea = 1e-4;

    /// <summary>The number in <see cref="part"/> of each triangle of the mesh that the chart holds.</summary>
    private readonly Dictionary<int, int> numberOf = [];
    private readonly TriangleMesh part;

    /// <summary>The place in the plane of each vertex of <see cref="part"/>.</summary>
    private readonly Complex[] flat;

    /// <summary>Covers the surface within <paramref name="radius"/> of a location, along it. The plane's x lies towards <paramref name="east"/>.</summary>
    public Chart(ChartMesh mesh, SurfaceLocation centre, Vector3d east, double radius)
    {
        // Lay each triangle flat by itself.
        List<Unfolded> triangles = Unfold(mesh, centre, east, Overreach * radius);
        part = PartOf(mesh.Mesh, triangles);
        var unfolded = new Complex[part.Corners.Length];
        for (int h = 0; h < unfolded.Length; h++)
            unfolded[h] = InPlane(triangles[h / 3].Frame.ToLocal(part.Points[part.Corners[h]]));

        // Each vertex goes where its first triangle has it, unless that tears it from the others.
        flat = new Complex[part.Points.Length];
        for (int h = unfolded.Length - 1; h >= 0; h--)
            flat[part.Corners[h]] = unfolded[h];
        double tear = part.Corners.Select((vertex, h) => (flat[vertex] - unfolded[h]).Magnitude).Max() / radius;
        if (tear is > LeastTear and < MostTear)
            flat = Relaxed(unfolded, centre.Weights);

        Radius = DistancesToCut(mesh, triangles).Append(radius).Min();
        IsWhole = triangles.Count == mesh.Mesh.TriangleCount;
        (Distortion, WorstSqueeze) = Measure();
    }

    /// <summary>The radius within which the chart has no edge but the selection's own.</summary>
    public double Radius { get; }

    /// <summary>Whether it holds all of the mesh.</summary>
    public bool IsWhole { get; }

    /// <summary>The RMS relative change of lengths.</summary>
    public double Distortion { get; }

    /// <summary>The most by which a wave is shortened anywhere.</summary>
    public double WorstSqueeze { get; }

    public bool KeepsLengths => Distortion < AllowedDistortion && WorstSqueeze < AllowedSqueeze;

    /// <summary>The place of a location in the plane; null if the chart does not hold it.</summary>
    public Complex? At(SurfaceLocation location)
    {
        if (!numberOf.TryGetValue(location.Triangle, out int t))
            return null;
        ReadOnlySpan<int> corners = part.Corners.AsSpan(3 * t, 3);
        Vector3d weights = location.Weights;
        return weights.X * flat[corners[0]] + weights.Y * flat[corners[1]] + weights.Z * flat[corners[2]];
    }

    private static Complex InPlane(Vector3d p) => new(p.X, p.Y);

    private static double DistanceToSide(Triangle triangle, int side, Vector3d p) =>
        Math.Sqrt(Triangle.Segment(triangle[side], triangle[(side + 1) % 3]).DistanceSquared(p));

    /// <summary>The triangles as a mesh of their own, with the vertices numbered as they are first met.</summary>
    private static TriangleMesh PartOf(TriangleMesh mesh, List<Unfolded> triangles)
    {
        var numbers = new Dictionary<int, int>();
        var points = new List<Vector3d>();
        var corners = new int[3 * triangles.Count];
        for (int h = 0; h < corners.Length; h++)
        {
            int vertex = mesh.Corners[3 * triangles[h / 3].Triangle + h % 3];
            if (numbers.TryAdd(vertex, points.Count))
                points.Add(mesh.Points[vertex]);
            corners[h] = numbers[vertex];
        }
        return TriangleMesh.Own([.. points], corners);
    }

    /// <summary>A frame, rotated about the edge from <paramref name="a"/> to <paramref name="b"/> until its z is the given normal.</summary>
    private static Frame Hinged(Frame frame, Vector3d a, Vector3d b, Vector3d normal)
    {
        Vector3d hinge = (b - a).Unit();
        double bend = Math.Atan2(frame.Z.Cross(normal).Dot(hinge), frame.Z.Dot(normal));
        Vector3d Rotated(Vector3d v) => v.Rotated(hinge, bend);
        return new Frame(a + Rotated(frame.Origin - a), Rotated(frame.X), Rotated(frame.Y), Rotated(frame.Z));
    }

    /// <summary>The sizes of the two parts of a triangle's map, whose sum and difference are its singular values.</summary>
    private static (double Conformal, double Anticonformal) Stretch(Triangle source, Triangle image)
    {
        Vector3d along = source.B - source.A;
        Vector3d across = source.C - source.A;
        Complex shape = new Complex(along.Dot(across), along.Cross(across).Length) / along.LengthSquared;
        Complex first = InPlane(image.B - image.A);
        Complex second = InPlane(image.C - image.A);
        double scale = 2 * shape.Imaginary * along.Length;
        double conformal = (second - Complex.Conjugate(shape) * first).Magnitude / scale;
        double anticonformal = (second - shape * first).Magnitude / scale;
        return (conformal, anticonformal);
    }

    private Triangle Image(int t) => new(Corner(3 * t), Corner(3 * t + 1), Corner(3 * t + 2));

    private Vector3d Corner(int h) => new(flat[part.Corners[h]].Real, flat[part.Corners[h]].Imaginary, 0);

    /// <summary>Lays the triangles flat one after another, nearest first, and numbers them in that order.</summary>
    private List<Unfolded> Unfold(ChartMesh mesh, SurfaceLocation centre, Vector3d east, double reach)
    {
        var triangles = new List<Unfolded>();

        // The front holds the sides of laid triangles, as 3 × their number + the side.
        var front = new PriorityQueue<int, double>();
        void Lay(Unfolded next, double distance)
        {
            Triangle triangle = mesh.Mesh[next.Triangle];
            numberOf.Add(next.Triangle, triangles.Count);
            for (int side = 0; side < 3; side++)
            {
                if (!LeadsOffChart(mesh.Twins[3 * next.Triangle + side]))
                    continue;
                double further = Math.Max(distance + Toll * reach, DistanceToSide(triangle, side, next.Frame.Origin));
                if (!(further > reach))
                    front.Enqueue(3 * triangles.Count + side, further);
            }
            triangles.Add(next);
        }

        Triangle first = mesh.Mesh[centre.Triangle];
        Lay(new Unfolded(centre.Triangle, Frame.Along(first.At(centre.Weights), first.Normal, east)), distance: 0);
        while (front.TryDequeue(out int crossed, out double distance))
        {
            Unfolded from = triangles[crossed / 3];
            int side = crossed % 3;
            int twin = mesh.Twins[3 * from.Triangle + side];
            if (!LeadsOffChart(twin))
                continue;
            Triangle triangle = mesh.Mesh[from.Triangle];
            Frame frame = Hinged(from.Frame, triangle[side], triangle[(side + 1) % 3], mesh.Mesh[twin / 3].Normal);
            Lay(new Unfolded(twin / 3, frame), distance);
        }
        return triangles;
    }

    /// <summary>Whether there is a triangle beyond an edge, and the chart does not hold it.</summary>
    private bool LeadsOffChart(int twin) => twin >= 0 && !numberOf.ContainsKey(twin / 3);

    /// <summary>From the centre to each edge at which the chart ends and the mesh goes on.</summary>
    private IEnumerable<double> DistancesToCut(ChartMesh mesh, List<Unfolded> triangles)
    {
        for (int t = 0; t < triangles.Count; t++)
        {
            for (int side = 0; side < 3; side++)
            {
                if (LeadsOffChart(mesh.Twins[3 * triangles[t].Triangle + side]))
                    yield return DistanceToSide(Image(t), side, default);
            }
        }
    }

    /// <summary>The as-rigid-as-possible map (Liu et al., 2008), starting from each triangle as it was unfolded.</summary>
    private Complex[] Relaxed(Complex[] unfolded, Vector3d centre)
    {
        var laplacian = new CotangentLaplacian(part);
        laplacian.Fix(vertex => vertex == 0);
        Vector3d[] weights = [.. part.Triangles().Select(CotangentLaplacian.Weights)];

        // In turn, fit the vertices to the rotated triangles, and the rotations to the vertices.
        var map = new Complex[flat.Length];
        Complex[] rotations = [.. Enumerable.Repeat(Complex.One, part.TriangleCount)];
        for (int round = 0; round < Relaxations; round++)
        {
            Complex[] pulls = Pulls(unfolded, weights, rotations);
            map = laplacian.Solve(map, vertex => pulls[vertex]);
            rotations = BestRotations(unfolded, weights, map);
        }

        // The centre, which lies in the first triangle, goes back to 0 and to its direction.
        Complex origin = centre.X * map[part.Corners[0]] + centre.Y * map[part.Corners[1]] + centre.Z * map[part.Corners[2]];
        return Array.ConvertAll(map, place => (place - origin) * Complex.Conjugate(rotations[0]));
    }

    /// <summary>The right-hand side of the fit: at each vertex, the weighted sum of its triangles' rotated edges.</summary>
    private Complex[] Pulls(Complex[] unfolded, Vector3d[] weights, Complex[] rotations)
    {
        var pulls = new Complex[part.Points.Length];
        for (int h = 0; h < unfolded.Length; h++)
        {
            int next = HalfEdges.Next(h);
            Complex pull = weights[h / 3][h % 3] * rotations[h / 3] * (unfolded[h] - unfolded[next]);
            pulls[part.Corners[h]] += pull;
            pulls[part.Corners[next]] -= pull;
        }
        return pulls;
    }

    /// <summary>The rotation that brings each unfolded triangle closest to its image in the map.</summary>
    private Complex[] BestRotations(Complex[] unfolded, Vector3d[] weights, Complex[] map)
    {
        var sums = new Complex[part.TriangleCount];
        for (int h = 0; h < unfolded.Length; h++)
        {
            int next = HalfEdges.Next(h);
            Complex mapped = map[part.Corners[h]] - map[part.Corners[next]];
            sums[h / 3] += weights[h / 3][h % 3] * mapped * Complex.Conjugate(unfolded[h] - unfolded[next]);
        }
        return Array.ConvertAll(sums, sum => Complex.FromPolarCoordinates(1, sum.Phase));
    }

    private (double Distortion, double WorstSqueeze) Measure()
    {
        double negligible = NegligibleArea * Math.Min(Radius * Radius, part.Triangles().Sum(t => t.Area));
        double sumOfSquares = 0;
        double area = 0;
        double squeeze = 1;
        for (int t = 0; t < part.TriangleCount; t++)
        {
            Triangle source = part[t];
            Triangle image = Image(t);
            if (image.DistanceSquared(default) > Radius * Radius || source.Quality < LeastQuality)
                continue;
            (double conformal, double anticonformal) = Stretch(source, image);
            sumOfSquares += source.Area * (Math.Pow(conformal - 1, 2) + anticonformal * anticonformal);
            area += source.Area;
            if (source.Area > negligible)
                squeeze = Math.Max(squeeze, conformal + anticonformal);
        }
        double distortion = area > 0 ? Math.Sqrt(sumOfSquares / area) : 0;
        return (distortion, squeeze);
    }

    /// <summary>A triangle of the mesh, and the frame in which it has its place in the plane.</summary>
    private readonly record struct Unfolded(int Triangle, Frame Frame);
}

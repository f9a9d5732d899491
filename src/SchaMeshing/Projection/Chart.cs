using System.Numerics;
using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A map of part of the surface to the plane, as nearly as it can be without stretching, with its centre at 0.</summary>
internal sealed class Chart
{
    /// <summary>The RMS change of lengths, and the shortening of any one wave, up to which a chart counts as true to scale.</summary>
    public const double AllowedDistortion = 0.05;
    private const double AllowedSqueeze = 1.5;

    private const int Relaxations = 3;
    private readonly Dictionary<int, int> places = [];
    private readonly TriangleMesh part;
    private readonly Complex[] flat;

    /// <summary>Covers the surface within <paramref name="radius"/> of a spot, along it. The plane's x lies towards <paramref name="east"/>.</summary>
    public Chart(ChartMesh mesh, SurfaceLocation centre, Vector3d east, double radius)
    {
        (List<int> triangles, List<Frame> frames) = Unfold(mesh, centre, east, 1.2 * radius);
        var numbers = new Dictionary<int, int>();
        int[] corners =
        [
            .. triangles
                .SelectMany(t => mesh.Mesh.Corners[(3 * t)..(3 * t + 3)])
                .Select(v => numbers.TryAdd(v, numbers.Count) ? numbers.Count - 1 : numbers[v]),
        ];
        part = TriangleMesh.Own([.. numbers.OrderBy(pair => pair.Value).Select(pair => mesh.Mesh.Points[pair.Key])], corners);
        Complex[] shapes = [.. corners.Select((v, h) => frames[h / 3].ToLocal(part.Points[v])).Select(p => new Complex(p.X, p.Y))];
        flat = new Complex[part.Points.Length];
        for (int h = corners.Length - 1; h >= 0; h--)
            flat[corners[h]] = shapes[h];

        // On a surface that unrolls, the triangles already agree. Where they are far apart it has wrapped around, beyond repair.
        double tear = corners.Select((v, h) => (flat[v] - shapes[h]).Magnitude).Max() / radius;
        if (tear is > 1e-5 and < 1.5)
            flat = Relaxed(shapes, centre.Weights);
        Radius = Enumerable
            .Range(0, corners.Length)
            .Where(h => mesh.Twins[3 * triangles[h / 3] + h % 3] is var twin and >= 0 && !places.ContainsKey(twin / 3))
            .Select(h => Distance(Image(h / 3), h % 3))
            .Append(radius)
            .Min();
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

    public Complex? At(SurfaceLocation spot) =>
        places.TryGetValue(spot.Triangle, out int t) && Image(t).At(spot.Weights) is var p ? new Complex(p.X, p.Y) : null;

    private static double Distance(Triangle image, int side) =>
        Math.Sqrt(Triangle.Segment(image[side], image[(side + 1) % 3]).DistanceSquared(default));

    private Triangle Image(int t) => new(Corner(3 * t), Corner(3 * t + 1), Corner(3 * t + 2));

    private Vector3d Corner(int h) => new(flat[part.Corners[h]].Real, flat[part.Corners[h]].Imaginary, 0);

    /// <summary>Lays the triangles flat one after another, nearest first. Each gets the frame in which it has its place in the plane.</summary>
    private (List<int>, List<Frame>) Unfold(ChartMesh mesh, SurfaceLocation centre, Vector3d east, double reach)
    {
        var (triangles, frames) = (new List<int>(), new List<Frame>());
        Triangle first = mesh.Mesh[centre.Triangle];
        var front = new PriorityQueue<(int Triangle, Frame Frame), double>([
            ((centre.Triangle, Frame.Along(first.At(centre.Weights), first.Normal, east)), 0),
        ]);
        while (front.TryDequeue(out (int Triangle, Frame Frame) next, out double distance))
        {
            (int t, Frame frame) = next;
            if (!places.TryAdd(t, triangles.Count))
                continue;
            triangles.Add(t);
            frames.Add(frame);
            Triangle triangle = mesh.Mesh[t];
            for (int side = 0; side < 3; side++)
            {
                if (mesh.Twins[3 * t + side] is not (var twin and >= 0) || places.ContainsKey(twin / 3))
                    continue;
                Vector3d a = triangle[side],
                    b = triangle[(side + 1) % 3],
                    hinge = (b - a).Unit(),
                    normal = mesh.Mesh[twin / 3].Normal;

                // The small toll keeps the front even where many edges are equally near.
                double further = Math.Max(distance + 1e-6 * reach, Math.Sqrt(Triangle.Segment(a, b).DistanceSquared(frame.Origin)));
                if (further > reach)
                    continue;
                double bend = Math.Atan2(frame.Z.Cross(normal).Dot(hinge), frame.Z.Dot(normal));
                Vector3d Rotated(Vector3d v) => v.Rotated(hinge, bend);
                front.Enqueue(
                    (twin / 3, new Frame(a + Rotated(frame.Origin - a), Rotated(frame.X), Rotated(frame.Y), Rotated(frame.Z))),
                    further
                );
            }
        }
        return (triangles, frames);
    }

    /// <summary>The as-rigid-as-possible map (Liu et al., 2008), starting from each triangle as it was unfolded.</summary>
    private Complex[] Relaxed(Complex[] shapes, Vector3d centre)
    {
        var laplacian = new CotangentLaplacian(part);
        laplacian.Fix(v => v == 0);
        Complex[] map = new Complex[flat.Length],
            turns = [.. Enumerable.Repeat(Complex.One, part.TriangleCount)];
        Vector3d[] weights = Batches.Map(part.TriangleCount, t => CotangentLaplacian.Weights(part[t]), int.MaxValue);
        for (int round = 0; round < Relaxations; round++)
        {
            var flux = new Complex[map.Length];
            for (int h = 0; h < shapes.Length; h++)
            {
                Complex pull = weights[h / 3][h % 3] * turns[h / 3] * (shapes[h] - shapes[HalfEdges.Next(h)]);
                flux[part.Corners[h]] += pull;
                flux[part.Corners[HalfEdges.Next(h)]] -= pull;
            }
            map = laplacian.Solve(map, v => flux[v]);
            Array.Clear(turns);
            for (int h = 0; h < shapes.Length; h++)
                turns[h / 3] +=
                    weights[h / 3][h % 3]
                    * (map[part.Corners[h]] - map[part.Corners[HalfEdges.Next(h)]])
                    * Complex.Conjugate(shapes[h] - shapes[HalfEdges.Next(h)]);
            turns = Array.ConvertAll(turns, turn => Complex.FromPolarCoordinates(1, turn.Phase));
        }
        Complex origin = centre.X * map[part.Corners[0]] + centre.Y * map[part.Corners[1]] + centre.Z * map[part.Corners[2]];
        return Array.ConvertAll(map, w => (w - origin) * Complex.Conjugate(turns[0]));
    }

    private (double Distortion, double Squeeze) Measure()
    {
        double sum = 0,
            area = 0,
            squeeze = 1,
            speck = 1e-4 * Math.Min(Radius * Radius, part.Triangles().Sum(t => t.Area));
        for (int t = 0; t < part.TriangleCount; t++)
        {
            Triangle source = part[t],
                image = Image(t);
            if (image.DistanceSquared(default) > Radius * Radius || source.Quality < 1e-6)
                continue;

            // The singular values of the map, from its conformal and anticonformal parts.
            Vector3d along = source.B - source.A,
                across = source.C - source.A;
            Complex shape = new Complex(along.Dot(across), along.Cross(across).Length) / along.LengthSquared;
            Complex first = new(image.B.X - image.A.X, image.B.Y - image.A.Y),
                second = new(image.C.X - image.A.X, image.C.Y - image.A.Y);
            double scale = 2 * shape.Imaginary * along.Length,
                keeps = (second - Complex.Conjugate(shape) * first).Magnitude / scale,
                mirrors = (second - shape * first).Magnitude / scale;
            (sum, area) = (sum + source.Area * (Math.Pow(keeps - 1, 2) + mirrors * mirrors), area + source.Area);
            if (source.Area > speck)
                squeeze = Math.Max(squeeze, keeps + mirrors);
        }
        return (area > 0 ? Math.Sqrt(sum / area) : 0, squeeze);
    }
}

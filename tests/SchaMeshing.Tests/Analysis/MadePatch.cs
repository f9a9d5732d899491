using System.Numerics;

namespace SchaMeshing.Tests;

/// <summary>A patch that is made from a triangulated unit disc by a conformal map, so that its exact flattening is known.</summary>
/// <param name="Surface">The conformal map, from the disc into space.</param>
/// <param name="Rings">The rings of vertices around the disc's centre.</param>
internal sealed record MadePatch(Func<Complex, Vector3d> Surface, int Rings)
{
    private const int VerticesOfFirstRing = 6;

    /// <summary>The rings' radii go as their numbers to this power, so above 1 the facets are finer in the middle.</summary>
    public double Grading { get; init; } = 1;

    /// <summary>A Möbius transformation by this point makes the facets finer on one side.</summary>
    public Complex Shift { get; init; }

    /// <summary>The most that a vertex strays from its place, in spacings.</summary>
    public double Jitter { get; init; }

    /// <summary>The share of the rim's edges that get an ear.</summary>
    public double Ears { get; init; }

    /// <summary>The patch, and where each of its vertices lies in the disc.</summary>
    public (Patch Patch, Complex[] Disc) Build()
    {
        var random = new KeyedRandom(Rings);
        double Stray() => Jitter * (2 * random.Uniform() - 1);

        // Each ring is joined to the one before.
        List<Complex> points = [0];
        List<int> corners = [];
        int[] ring = [0];
        for (int number = 1; number <= Rings; number++)
        {
            int[] next = [.. Enumerable.Range(points.Count, VerticesOfFirstRing * number)];
            for (int i = 0; i < next.Length; i++)
            {
                double radius = number == Rings ? 1 : Math.Pow((number + Stray()) / Rings, Grading);
                points.Add(Complex.FromPolarCoordinates(radius, Math.Tau * (i + Stray()) / next.Length));
            }
            Join(ring, next, corners);
            ring = next;
        }

        // The tip of an ear lies on the circle too.
        List<int> rim = [];
        for (int i = 0; i < ring.Length; i++)
        {
            rim.Add(ring[i]);
            if (random.Uniform() >= Ears)
                continue;
            int following = ring[(i + 1) % ring.Length];
            rim.Add(points.Count);
            corners.AddRange(ring[i], points.Count, following);
            points.Add(Complex.FromPolarCoordinates(1, (points[ring[i]] + points[following]).Phase));
        }

        Complex[] disc = DiscMap.Centred([.. points], Shift);
        var mesh = new TriangleMesh(disc.Select(Surface), corners);
        return (new Patch(mesh, mesh.TriangleCount, [.. rim]), disc);
    }

    /// <summary>Adds the triangles between two rings, each of whose sixths has one vertex more in the outer.</summary>
    private static void Join(int[] inner, int[] outer, List<int> corners)
    {
        int perSector = outer.Length / VerticesOfFirstRing;
        for (int i = 0; i < outer.Length; i++)
        {
            int below = i - i / perSector;
            int following = outer[(i + 1) % outer.Length];
            corners.AddRange(inner[below % inner.Length], outer[i], following);
            if ((i + 1) % perSector != 0)
                corners.AddRange(inner[below % inner.Length], following, inner[(below + 1) % inner.Length]);
        }
    }
}

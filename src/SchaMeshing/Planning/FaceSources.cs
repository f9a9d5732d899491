using System.Runtime.CompilerServices;

namespace SchaMeshing;

/// <summary>
/// The places that keep a size on a footprint. Each reference triangle reaches as far as the true face strays from it, and it does
/// so in all directions. On a large ring or shaft that would keep the size deep into the body, at a cost that grows with the
/// radius. There the true face is covered by triangles of its own instead.
/// </summary>
internal static class FaceSources
{
    /// <summary>A reach of up to so many edge lengths adds few elements.</summary>
    private const double HarmlessReach = 2;

    /// <summary>A traced outline misses the true one by about this share of the bulge over its chord.</summary>
    private const double TraceError = 1.0 / 32;

    /// <summary>
    /// Under a curved face, a reach of more edge lengths than this leaves no room for <c>LatticeLayers</c>. It matters if the
    /// face's area is so many squares of that length.
    /// </summary>
    private const double HarmlessReachOnCurves = 0.25;
    private const double ManySquares = 2600;

    /// <summary>The triangles that then cover it stray by this share of the edge length.</summary>
    private const double CloseReach = 0.1;

    /// <summary>More would leave less of the deviation than the <see cref="TraceError"/>, to which the true face is known.</summary>
    private const int MostCuts = 5;

    /// <summary>The last cover of each curved footprint, since a zone's sources are asked for often.</summary>
    private static readonly ConditionalWeakTable<Footprint, SizeSource[]> CloseCovers = [];

    public static IEnumerable<SizeSource> Of(Footprint footprint, double size)
    {
        IEnumerable<SizeSource> usual = footprint.SizeSources(size);
        if (footprint.Region is not null)
            return usual;
        return footprint.IsCurved ? OnCurves(footprint, size, usual) : OnPlanes(footprint, size, usual);
    }

    private static IEnumerable<SizeSource> OnCurves(Footprint footprint, double size, IEnumerable<SizeSource> usual)
    {
        bool isSmall = footprint.Area < ManySquares * size * size;
        bool isMixed = footprint.Faces.Any(face => footprint.Donor.Faces[face] is { HasFacets: true } or { Type: FaceType.Plane });
        if (isSmall || isMixed || usual.All(source => source.Reach <= HarmlessReachOnCurves * size))
            return usual;
        if (CloseCovers.TryGetValue(footprint, out SizeSource[]? last) && last[0].Size == size)
            return last;

        SizeSource[] coarse = [.. usual];
        IEnumerable<SizeSource> onFace = Batches
            .Map(coarse.Length, t => Subdivided(footprint, t, coarse[t]), batch: 64)
            .SelectMany(parts => parts);
        IEnumerable<SizeSource> onFacets = footprint.Donor.Shape.MeshesReference ? coarse.Select(source => source with { Reach = 0 }) : [];
        SizeSource[] cover = [.. onFace, .. onFacets];
        CloseCovers.AddOrUpdate(footprint, cover);
        return cover;
    }

    /// <summary>A reference triangle as smaller ones on the true face. Cutting its sides in n leaves an n²th of its deviation.</summary>
    private static List<SizeSource> Subdivided(Footprint footprint, int triangle, SizeSource whole)
    {
        int cuts = (int)Math.Clamp(Math.Ceiling(Math.Sqrt(whole.Reach / (CloseReach * whole.Size))), 1, MostCuts);
        double reach = whole.Reach / (cuts * cuts);
        Vector3d At(int i, int j) => footprint.OnTrueSurface(triangle, whole.Shape.At(new Vector3d(cuts - i - j, i, j) / cuts));

        var parts = new List<SizeSource>(cuts * cuts);
        for (int i = 0; i < cuts; i++)
        {
            for (int j = 0; i + j < cuts; j++)
            {
                parts.Add(new SizeSource(new Triangle(At(i, j), At(i + 1, j), At(i, j + 1)), whole.Size, reach));
                if (i + j + 1 < cuts)
                    parts.Add(new SizeSource(new Triangle(At(i + 1, j), At(i + 1, j + 1), At(i, j + 1)), whole.Size, reach));
            }
        }
        return parts;
    }

    private static IEnumerable<SizeSource> OnPlanes(Footprint footprint, double size, IEnumerable<SizeSource> usual)
    {
        double reach = usual.Max(source => source.Reach);
        if (reach <= HarmlessReach * size)
            return usual;
        IEnumerable<Triangle> cover = usual.Select(source => source.Shape).Concat(Bulges(footprint));
        return cover.Select(triangle => new SizeSource(triangle, size, TraceError * reach));
    }

    /// <summary>A fan between each chord of the outline and its curve.</summary>
    private static IEnumerable<Triangle> Bulges(Footprint footprint)
    {
        DonorShape shape = footprint.Donor.Shape;
        int[] triangles = [.. footprint.Faces.SelectMany(face => footprint.Donor.TrianglesOf[face])];
        var edges = new HalfEdges(shape.Reference.Part(triangles).Mesh);
        foreach (int halfEdge in Enumerable.Range(0, 3 * triangles.Length).Where(edges.IsRim))
        {
            Vector3d[] curve = shape.Trace(3 * triangles[halfEdge / 3] + halfEdge % 3);
            for (int i = 2; i < curve.Length; i++)
                yield return new Triangle(curve[0], curve[i - 1], curve[i]);
        }
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Tells the faces on which Gmsh would be slow: its first triangulation costs the square of the nodes on a face's rim.</summary>
internal static class LongRims
{
    /// <summary>With this many edges on a rim, that triangulation takes about as long as all the rest of a thin face.</summary>
    private const double ManyEdges = 10_000;

    /// <summary>A curve counts as no longer than this many diagonals of its box, which spares measuring those of ordinary parts.</summary>
    private const double LengthPerDiagonal = 4;

    private const int Chords = 32;

    /// <summary>Whether any of the faces has such a rim at the given sizes, which are in the user's unit.</summary>
    public static bool Any(IEnumerable<int> faceTags, SizeField field, double scale)
    {
        double least = field.Layers.SelectMany(layer => layer.Sources).Min(source => (double?)source.Size) ?? field.MaxSize;
        double MostEdges(int curve) => LengthPerDiagonal * scale * Api.BoundsOf(1, curve).Diagonal / least;
        double EdgesOn(int[] rim) => rim.Where(curve => MostEdges(curve) > 1).Sum(curve => Edges(curve, field, scale));

        IEnumerable<int[]> suspects = faceTags.Select(face => Api.Boundary(2, face)).Where(rim => rim.Sum(MostEdges) > ManyEdges);
        return suspects.Any(rim => EdgesOn(rim) > ManyEdges);
    }

    private static double Edges(int curve, SizeField field, double scale)
    {
        Bounds range = Api.ParameterBounds(1, curve);
        double[] parameters = [.. Enumerable.Range(0, Chords + 1).Select(i => range.Min.X + range.Size.X * i / Chords)];
        Vector3d[] points = Array.ConvertAll(Api.Values(1, curve, parameters), point => scale * point);
        return points.Zip(points.Skip(1), (from, to) => 2 * from.DistanceTo(to) / (field.At(from) + field.At(to))).Sum();
    }
}

namespace SchaMeshing;

/// <summary>
/// The facets that the outlines of faces force, beyond those that their areas need. Each segment of an outline has a facet,
/// however narrow its face is; each edge has a segment, however short; and a curved one has several, however coarse the sizes.
/// </summary>
internal static class OutlineFacets
{
    /// <summary>Gmsh gives a circle at least twelve segments.</summary>
    private const double MostTurn = Math.Tau / 12;

    /// <summary>A polygon has this many triangles fewer than sides.</summary>
    private const int SidesOverTriangles = 2;

    public static double Of(Part part, SkinPiece[] pieces, SizeField field)
    {
        DonorShape shape = part.Donor.Shape;
        int[] faceOf = shape.Reference.FaceOf;
        double OfSolid(IGrouping<int, SkinPiece> solid)
        {
            Dictionary<int, double> byArea = solid
                .AggregateBy(piece => faceOf[piece.Triangle], 0.0, (sum, piece) => sum + piece.Facets)
                .ToDictionary();
            return SidesOf(part.Donor, solid.Key, field).GroupBy(side => side.Face).Sum(outline => Extra(outline, byArea[outline.Key]));
        }

        return pieces.GroupBy(piece => piece.Solid).Sum(OfSolid);
    }

    private static double Extra(IEnumerable<Side> outline, double byArea)
    {
        // An edge is all that the face shares with one neighbour.
        double bySize = outline.Sum(side => side.BySize);
        double forced = outline.GroupBy(side => side.Beyond).Sum(edge => Math.Max(1, edge.Sum(side => Math.Max(side.BySize, side.ByTurn))));
        double facets = Math.Max(byArea, bySize) + forced - bySize - SidesOverTriangles;
        return Math.Max(0, facets - byArea);
    }

    private static Side[] SidesOf(Donor donor, int solid, SizeField field)
    {
        Tessellation reference = donor.Shape.Reference;
        int[] triangles = [.. donor.Shape.Bodies[solid].Faces.SelectMany(face => donor.TrianglesOf[face])];
        int[] twins = new HalfEdges(reference.Mesh.Part(triangles)).Twins();
        int FaceOf(int h) => h < 0 ? -1 : reference.FaceOf[triangles[h / 3]];
        Side Measure(int h)
        {
            Vector3d[] path = donor.Shape.Trace(3 * triangles[h / 3] + h % 3);
            double size = Math.Max(field.At(path[0]), field.At(path[^1]));
            double turn = path.Length > 2 ? (path[1] - path[0]).AngleTo(path[^1] - path[^2]) * (path.Length - 1) / (path.Length - 2) : 0;
            return new Side(FaceOf(h), FaceOf(twins[h]), path[0].DistanceTo(path[^1]) / size, turn / MostTurn);
        }

        int[] onOutlines = [.. Enumerable.Range(0, twins.Length).Where(h => FaceOf(twins[h]) != FaceOf(h))];
        return Batches.Map(onOutlines.Length, i => Measure(onOutlines[i]));
    }

    /// <summary>A side of a reference triangle between two faces, and the segments that the sizes and its curve ask for on it.</summary>
    private readonly record struct Side(int Face, int Beyond, double BySize, double ByTurn);
}

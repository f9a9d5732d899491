namespace SchaMeshing;

/// <summary>A piece of a solid's skin, with about one edge length all over it.</summary>
/// <param name="Solid">The index of the solid.</param>
/// <param name="Triangle">The triangle of the donor's reference that it is a part of.</param>
/// <param name="Shape">That part, facing out of the solid.</param>
/// <param name="Size">The edge length at its centre.</param>
internal readonly record struct SkinPiece(int Solid, int Triangle, Triangle Shape, double Size)
{
    /// <summary>An equilateral triangle has the area h² / 2.31.</summary>
    public const double FacetsPerSquare = 2.31;

    public double Facets => FacetsPerSquare * Shape.Area / (Size * Size);
}

/// <summary>Cuts a part's reference triangles where the size field changes on them, however small a fine place is.</summary>
internal sealed class SkinPieces
{
    /// <summary>Across a piece that is not cut, the size can change by this share at the most.</summary>
    private const double EvenShare = 0.3;

    /// <summary>Cutting ends when the bounds on the facets are this share of their number apart. The error is far less.</summary>
    private const double AllowedDoubt = 0.5;

    /// <summary>It also ends after so many cuts, so that its cost does not grow with the mesh.</summary>
    private const int MostCuts = 4000;

    private const int Batch = 128;

    private readonly DonorShape shape;
    private readonly SizeField field;
    private readonly double steepestGrowth;

    private SkinPieces(DonorShape shape, SizeField field)
    {
        this.shape = shape;
        this.field = field;
        steepestGrowth = field.Layers.Max(layer => layer.Growth);
    }

    public static SkinPiece[] Of(Part part, SizeField field) =>
        new SkinPieces(part.Donor.Shape, field).Cut([.. part.Solids.SelectMany(solid => Whole(part.Donor, solid))]);

    /// <summary>The reference triangles of a solid, as yet without sizes.</summary>
    public static IEnumerable<SkinPiece> Whole(Donor donor, int solid)
    {
        foreach (int face in donor.Shape.Bodies[solid].Faces)
        {
            bool facesInwards = donor.Faces[face].Body != solid + 1;
            foreach (int t in donor.TrianglesOf[face])
            {
                Triangle triangle = donor.Shape.Reference.Mesh[t];
                yield return new SkinPiece(solid, t, facesInwards ? new Triangle(triangle.A, triangle.C, triangle.B) : triangle, Size: 0);
            }
        }
    }

    /// <summary>Across the longest side.</summary>
    private static Triangle[] Halves(Triangle whole)
    {
        int start = Enumerable.Range(0, 3).MaxBy(corner => whole[corner].DistanceTo(whole[(corner + 1) % 3]));
        Vector3d end = whole[(start + 1) % 3];
        Vector3d apex = whole[(start + 2) % 3];
        var middle = Vector3d.Midpoint(whole[start], end);
        return [new Triangle(whole[start], middle, apex), new Triangle(middle, end, apex)];
    }

    /// <summary>Halves the most doubtful piece, again and again.</summary>
    private SkinPiece[] Cut(SkinPiece[] triangles)
    {
        Measured[] whole = Batches.Map(triangles.Length, t => Measure(triangles[t]), Batch);
        var queue = new PriorityQueue<Measured, double>(whole.Select(piece => (piece, -piece.Doubt)));
        double facets = whole.Sum(piece => piece.Piece.Facets);
        double doubt = whole.Sum(piece => piece.Doubt);
        for (int cut = 0; cut < MostCuts && doubt > AllowedDoubt * facets; cut++)
        {
            Watch.Check();
            Measured worst = queue.Dequeue();
            facets -= worst.Piece.Facets;
            doubt -= worst.Doubt;
            foreach (Triangle half in Halves(worst.Piece.Shape))
            {
                Measured piece = Measure(worst.Piece with { Shape = half });
                queue.Enqueue(piece, -piece.Doubt);
                facets += piece.Piece.Facets;
                doubt += piece.Doubt;
            }
        }
        return [.. queue.UnorderedItems.Select(item => item.Element.Piece)];
    }

    private Measured Measure(SkinPiece piece)
    {
        Triangle flat = piece.Shape;
        Vector3d centre = shape.OnTrueSurface(piece.Triangle, flat.Centroid);
        piece = piece with { Size = field.At(centre) };
        double radius = Math.Max(centre.DistanceTo(flat.A), Math.Max(centre.DistanceTo(flat.B), centre.DistanceTo(flat.C)));
        if (steepestGrowth * radius <= EvenShare * piece.Size)
            return new Measured(piece, Doubt: 0);

        double finest = field.LeastWithin(centre, radius);
        double coarsest = Math.Max(Math.Max(piece.Size, field.At(flat.A)), Math.Max(field.At(flat.B), field.At(flat.C)));
        return new Measured(piece, (piece with { Size = finest }).Facets - (piece with { Size = coarsest }).Facets);
    }

    /// <summary>A piece, and how many more facets it would have at its finest size than at its coarsest.</summary>
    private readonly record struct Measured(SkinPiece Piece, double Doubt);
}

namespace SchaMeshing;

/// <summary>The skin of a grid, through the given nodes.</summary>
internal sealed class GridSkin(SmoothGrid grid, Vector3d[] nodes) : IMeshedSkin
{
    public FacetShape Shape { get; } = grid.Facets.Type.FacetShape;

    public int[] FaceOf => grid.FaceOf;

    public FacetSurveys Surveys => field ??= new FacetSurveys(this);

    public double FlatArea(int facet) => Shape.FlatAreaVector(CornersOf(facet, stackalloc Vector3d[Shape.CornerCount])).Length;

    public double SmoothArea(int facet) => FlatArea(facet);

    public double Area(int facet) => new Facet(grid.Facets, facet, nodes).Area;

    public Bounds Reach(int facet) => Bounds.Of(CornersOf(facet, new Vector3d[Shape.CornerCount]).ToArray());

    public FacetPoint Smooth(int facet, Vector3d place)
    {
        ReadOnlySpan<Vector3d> corners = CornersOf(facet, stackalloc Vector3d[Shape.CornerCount]);
        (Vector3d u, Vector3d v) = Shape.Linear.Tangents(corners, place);
        return new FacetPoint(Shape.Linear.At(corners, place), u, v);
    }

    public Vector3d Normal(int facet, Vector3d place) =>
        grid.Cuboid.Normal(CuboidSide.All.First(side => grid.Cuboid.FaceOn(side) == FaceOf[facet]));

    public FacetPoint Moved(int facet, Vector3d place)
    {
        var moved = new Facet(grid.Facets, facet, nodes);
        (Vector3d u, Vector3d v) = moved.Tangents(place);
        return new FacetPoint(moved.At(place), u, v);
    }

    private Span<Vector3d> CornersOf(int facet, Span<Vector3d> corners)
    {
        for (int corner = 0; corner < corners.Length; corner++)
            corners[corner] = grid.Corner(grid.Facets.Element(facet)[corner]);
        return corners;
    }
}

namespace SchaMeshing;

/// <summary>A skin of triangles, before and after it is displaced, as elements of one order have it.</summary>
internal sealed class TriangleSkin(FacedSurface smooth, FacedSurface moved, int order) : IMeshedSkin
{
    public FacetShape Shape => TriangleShape.OfSixNodes;

    public int[] FaceOf => smooth.FaceOf;

    public FacetSurveys Surveys => field ??= new FacetSurveys(this);

    public double FlatArea(int facet) => smooth[facet].Flat.Area;

    public double SmoothArea(int facet) => AreaOf(smooth[facet]);

    public double Area(int facet) => AreaOf(moved[facet]);

    public Bounds Reach(int facet) => smooth[facet].Flat.Bounds.Grown(smooth[facet].Flat.LongestEdge / 4);

    public FacetPoint Smooth(int facet, Vector3d place) => PointOf(smooth[facet], place);

    public Vector3d Normal(int facet, Vector3d place) => smooth.NormalsOf(facet).At(place).Unit();

    public FacetPoint Moved(int facet, Vector3d place) =>
        PointOf(order == 2 ? moved[facet] : CurvedFacet.Straight(moved[facet].Flat), place);

    private static FacetPoint PointOf(CurvedFacet facet, Vector3d place)
    {
        (Vector3d u, Vector3d v) = facet.Tangents(place);
        return new FacetPoint(facet.At(place), u, v);
    }

    private double AreaOf(CurvedFacet facet) => order == 2 ? facet.Area : facet.Flat.Area;
}

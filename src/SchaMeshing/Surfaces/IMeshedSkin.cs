namespace SchaMeshing;

/// <summary>A point of a facet, and the derivatives there along its two directions.</summary>
internal readonly record struct FacetPoint(Vector3d Position, Vector3d U, Vector3d V);

/// <summary>The facets of a part as they will be written, all of one shape, and the same before it was roughened.</summary>
internal interface IMeshedSkin
{
    FacetShape Shape { get; }

    /// <summary>The index of the donor's face that each is on.</summary>
    int[] FaceOf { get; }

    FacetSurveys Surveys { get; }

    /// <summary>Through its smooth corners.</summary>
    double FlatArea(int facet);

    double SmoothArea(int facet);

    double Area(int facet);

    /// <summary>A box that the smooth facet lies in.</summary>
    Bounds Reach(int facet);

    /// <summary>On the donor.</summary>
    FacetPoint Smooth(int facet, Vector3d place);

    /// <summary>That of the donor's face.</summary>
    Vector3d Normal(int facet, Vector3d place);

    FacetPoint Moved(int facet, Vector3d place);
}

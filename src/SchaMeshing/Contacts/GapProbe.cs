namespace SchaMeshing;

/// <summary>Measures the gap from places on the facets of one face of a contact to the other face.</summary>
/// <param name="from">The face that the places are on.</param>
/// <param name="to">The other.</param>
/// <param name="normal">The direction; where it is zero, each facet looks along its own.</param>
internal sealed class GapProbe(ContactSurface from, ContactSurface to, Vector3d normal)
{
    /// <summary>Faces that wrap around each other may overlap by this share of their extent; further back lies their other side.</summary>
    private const double WrappedOverlap = 0.05;

    private readonly double extent = from.Bounds.With(to.Bounds).Diagonal;

    /// <summary>The centres of the equal triangles that a facet falls into when each edge is cut into that many parts.</summary>
    public static Vector3d[] EvenPlaces(int cuts)
    {
        var places = new List<Vector3d>();
        for (int i = 0; i < cuts; i++)
        {
            for (int j = 0; i + j < cuts; j++)
            {
                places.Add(new Vector3d(i + 1.0 / 3, j + 1.0 / 3, cuts - i - j - 2.0 / 3) / cuts);
                if (i + j < cuts - 1)
                    places.Add(new Vector3d(i + 2.0 / 3, j + 2.0 / 3, cuts - i - j - 4.0 / 3) / cuts);
            }
        }
        return [.. places];
    }

    /// <summary>NaN if the other face is not opposite.</summary>
    public double GapAt(int facet, Vector3d weights)
    {
        Vector3d point = from.Facets[facet].At(weights);
        Vector3d outwards = from.Facets[facet].AreaVector(weights).Unit();
        if (normal == default)
            return to.DistanceFrom(point, outwards, WrappedOverlap * extent);
        return outwards.Dot(normal) > 0 ? to.DistanceFrom(point, normal, extent) : double.NaN;
    }

    public double ProjectedArea(int facet) =>
        normal == default ? from.Facets[facet].Flat.Area : Math.Abs(from.Facets[facet].Flat.AreaVector.Dot(normal));
}

namespace SchaMeshing;

/// <summary>A face that is a plane rectangle, as that of a rigid flat is. Distances to it need no search among its facets.</summary>
/// <param name="frame">At a corner, with x and y along the edges, and z outwards.</param>
/// <param name="extent">Of the face in that frame, and a little more.</param>
internal sealed class PlaneRectangle(Frame frame, Bounds extent)
{
    /// <summary>Of the diagonal: how far nodes may lie off the plane, and how far outside the edges a line may pass and still hit.</summary>
    private const double Flatness = 1e-13;
    private const double EdgeSlack = 1e-10;

    /// <summary>The facets fill the rectangle if they lack no more than this share of its area.</summary>
    private const double MostUnfilled = 1e-9;

    /// <summary>Null for any other face.</summary>
    public static PlaneRectangle? Of(Vector3d[] points, MeshFace face)
    {
        Vector3d roughly = new Facet(face.Facets, 0, points).FlatAreaVector.Unit();
        if (face.FromFlatAreaVectors(points, area => area.Dot(roughly) < (1 - MostUnfilled) * area.Length).Contains(true))
            return null;

        // The farthest point from any other is a corner, and so is the farthest from a diagonal.
        Vector3d[] own = [.. face.Nodes.Select(node => points[node])];
        Vector3d first = own.MaxBy(own[0].DistanceTo);
        Vector3d diagonal = own.MaxBy(first.DistanceTo) - first;
        Vector3d edge = own.MaxBy(point => (point - first).Cross(diagonal).LengthSquared) - first;
        Vector3d normal = edge.Cross(diagonal).Unit();
        var frame = Frame.Along(first, normal.Dot(roughly) < 0 ? -normal : normal, edge);

        var extent = Bounds.Of(own.Select(frame.ToLocal));
        double unfilled = 1 - face.FromFlatAreaVectors(points, area => area.Length).Sum() / (extent.Size.X * extent.Size.Y);
        bool isRectangle = extent.Size.Z <= Flatness * diagonal.Length && Math.Abs(unfilled) <= MostUnfilled;
        return isRectangle ? new PlaneRectangle(frame, extent.Grown(EdgeSlack * diagonal.Length)) : null;
    }

    /// <inheritdoc cref="ContactSurface.DistanceFrom"/>
    public double DistanceFrom(Vector3d point, Vector3d direction, double back)
    {
        Vector3d offset = point - frame.Origin;
        double approach = -direction.Dot(frame.Z);
        double distance = offset.Dot(frame.Z) / approach;
        Vector3d crossing = offset + distance * direction;
        double x = crossing.Dot(frame.X);
        double y = crossing.Dot(frame.Y);
        bool isInside = x >= extent.Min.X && x <= extent.Max.X && y >= extent.Min.Y && y <= extent.Max.Y;
        return approach > 0 && distance >= -back && isInside ? distance : double.NaN;
    }
}

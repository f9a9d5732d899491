namespace SchaMeshing;

/// <summary>Makes one face the counterpart of another: the same displacement, and where they coincide the same mesh.</summary>
internal static class Mating
{
    public static Zone Zone(Face face, Footprint own, Zone mate, MeshOptions options)
    {
        Footprint other = mate.Footprint;
        var locator = new ChartMesh(other.Surface);
        Vector3d apart = Separation(own, other);
        SurfacePoint Nearest(SurfacePoint point, out double tolerance)
        {
            Spot spot = locator.Locate(new SurfacePoint(point.Position - apart, -point.Normal));
            tolerance = other.Tolerance(spot.Triangle);
            return other.Surface.At(spot.Triangle, spot.Weights);
        }

        // The reference triangles only come near the true face; a point that is as near as that lies on it.
        SurfacePoint Counterpart(SurfacePoint point) =>
            Nearest(point, out double tolerance) is var near && near.Position.DistanceTo(point.Position - apart) <= tolerance
                ? new SurfacePoint(point.Position - apart, -point.Normal)
                : near;
        bool Answers(SurfacePoint point) =>
            Nearest(point, out _) is var near
            && near.Normal.Dot(point.Normal) < -0.9
            && near.Position.DistanceTo(point.Position - apart) < 0.05 * Math.Sqrt(other.Area);
        if (
            !own.Sample(2000).Any(Answers)
            && !(own.IsFlat && other.IsFlat && other.Sample(2000).Any(p => Answers(own.Nearest(p.Position + apart))))
        )
            throw new InputException(
                $"it does not face its mate {mate.Name}. Place the two smooth faces against each other; flat ones may be apart but must be parallel."
            );
        if (face.Bonded && apart != default)
            throw new InputException($"to be bonded it must touch its mate {mate.Name}, but it is {apart.Length} away.");
        RoughnessField? field = face.Mismatch is { } wavelength ? mate.Field!.IndependentBelow(wavelength) : mate.Field;
        return SchaMeshing.Zone.Sized(face, own, field, null, options) with { Counterpart = field is null ? null : Counterpart };
    }

    /// <summary>The step from the other face's plane to this one's, if both are flat.</summary>
    public static Vector3d Separation(Footprint own, Footprint other)
    {
        if (!own.IsFlat || !other.IsFlat)
            return default;
        Vector3d normal = other.Anchor(null).Normal,
            apart = (own.Centroid - other.Centroid).Dot(normal) * normal;
        return apart.Length > 10 * Slivers.Rounding(other.Donor.Bounds) ? apart : default;
    }

    /// <summary>Whether all of one face lies on the other, so that its mesh can be laid into that.</summary>
    public static bool Covers(Footprint outer, Footprint inner)
    {
        var tree = new TriangleTree(outer.Surface.Mesh.Triangles());
        Vector3d apart = Separation(inner, outer);
        return Enumerable
            .Range(0, inner.Surface.Mesh.TriangleCount)
            .All(t =>
                inner.Surface.Mesh[t] is var triangle
                && new[] { triangle.A, triangle.B, triangle.C, triangle.Centroid }.All(p =>
                    tree.Closest(p - apart) is var hit && hit.Distance <= outer.Tolerance(hit.Triangle) + inner.Tolerance(t)
                )
            );
    }
}

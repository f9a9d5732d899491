namespace SchaMeshing;

/// <summary>Refuses, before there is a mesh, a model whose coordinates will not fit the digits of its formats.</summary>
internal static class PlannedPrecision
{
    /// <summary>Enough normals to tell which axes a face's heights go along.</summary>
    private const int NormalSamples = 200;

    /// <summary>No default size is under this share of a part's diagonal, so sizes need not be worked out where it is held.</summary>
    private const double LeastDefaultSize = 1e-3;

    /// <summary>Before a body is placed, since far from the origin its shape would be lost, and its selectors would fail.</summary>
    public static void CheckPlace(Body body, Donor unplaced, MeshOptions options)
    {
        Frame frame = PlacedShape.FrameOf(body.RotateDegrees, body.Translate);
        var box = Bounds.Of(unplaced.Shape.Reference.Mesh.Points.Select(frame.ToWorld));

        // Some edge is no longer than the part is thick.
        Vector3d size = unplaced.Bounds.Size;
        double thickness = Math.Min(size.X, Math.Min(size.Y, size.Z));
        new RoundingCheck(unplaced.Name, box, unplaced.Unit).CheckEdge(thickness, options.Formats);
    }

    /// <summary>With the edge lengths and the heights that are planned.</summary>
    public static void Check(ModelPlan plan)
    {
        IReadOnlyList<CoordinateFormat> formats = plan.Model.Mesh.Formats;
        foreach (Zone zone in plan.Parts.SelectMany(part => part.Zones))
            CheckZone(zone, formats);
        if (plan.Parts.All(part => HoldsAnySize(part, plan.Model.Mesh)))
            return;
        foreach (SizedPart sized in SizedPart.AllOf(plan))
        {
            Donor donor = sized.Part.Donor;
            new RoundingCheck(donor.Name, donor.Bounds, donor.Unit).CheckEdge(sized.MaxSize, formats);
        }
    }

    private static void CheckZone(Zone zone, IReadOnlyList<CoordinateFormat> formats)
    {
        if (zone.Size is null && zone.Field is null)
            return;
        SurfacePoint[] samples = zone.Refined.Probes(NormalSamples);
        if (samples.Length == 0)
            return;
        var rounding = new RoundingCheck(
            $"the face {zone.Name}",
            Bounds.Of(samples.Select(point => point.Position)),
            zone.Footprint.Donor.Unit
        );
        if (zone.Size is { } size)
            rounding.CheckEdge(size, formats);
        if (zone.Field is { } field)
            rounding.CheckHeights(field.Sq, field.Sdq, Array.ConvertAll(samples, point => point.Normal), formats);
    }

    private static bool HoldsAnySize(Part part, MeshOptions options)
    {
        Bounds box = part.Donor.Bounds;
        double?[] sizes = [LeastDefaultSize * box.Diagonal, part.Body.MaxSize, options.MaxSize, options.Size];
        return options.Formats.Append(CoordinateFormat.Double).All(format => format.LargestStepIn(box) <= format.ShareOfEdge * sizes.Min());
    }
}

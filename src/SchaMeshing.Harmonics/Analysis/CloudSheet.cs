using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Checks that a cloud is one sheet over its plane, and tells which side of that is up.</summary>
internal static class CloudSheet
{
    private const int SampleSize = 12_000;

    /// <summary>The cloud is judged in cells of about this many points.</summary>
    private const int PointsPerCell = 25;
    private const int FewestInCell = 12;

    /// <summary>A cell holds no one sheet if its points scatter about their plane by more than this share of its side.</summary>
    private const double MostScatter = 0.5;

    /// <summary>A cloud is no sheet if more than this share of its cells hold none.</summary>
    private const double MostThickShare = 0.4;

    /// <summary>Where the normal has less than this cosine with z, of 60°, +z says little about which side is up.</summary>
    private const double LeastTellingCosine = 0.5;

    /// <summary>The cloud, or the side of it around the centre if it is closed.</summary>
    /// <param name="cloud">Without stray points.</param>
    /// <param name="centre">The point asked for, if any.</param>
    /// <param name="reach">How far from it the points are needed.</param>
    /// <param name="diagnostics">Where a warning goes.</param>
    public static Scan Of(Scan cloud, Vector3d? centre, double? reach, List<Diagnostic> diagnostics)
    {
        if (!IsSheet(cloud.PointArray))
        {
            cloud = centre is { } wanted && reach is { } radius ? Side(cloud, wanted, radius) : cloud;
            if (!IsSheet(cloud.PointArray))
            {
                throw new InputException(
                    DiagnosticCode.UnsuitableScan,
                    $"{cloud.Name} is no height map: its points lie over each other, as those of a closed surface do. "
                        + $"Analyse one side of it, with {Option.Centre} and {Option.Radius}, or triangulate it to expand it on the sphere. "
                        + $"If it is open, check {Option.HeightUnit} and {Option.Columns}."
                );
            }
        }

        Vector3d normal = FittedPlane.Of(Sampling.Of(cloud.PointArray, SampleSize)).Z;
        if (cloud.Up is null && Math.Abs(normal.Z) < LeastTellingCosine)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    DiagnosticCode.Assumed,
                    $"{cloud.Name} stands steeply and has no normals, so its side towards {(normal.Z < 0 ? -normal : normal)} was taken for the "
                        + $"outside. From the other, peaks are pits. Give the outside with {Option.Up}, or check {Option.Columns}."
                )
            );
        }
        return cloud;
    }

    /// <summary>The points in a ball around the one that is nearest to the centre. Its outside faces away from the whole.</summary>
    private static Scan Side(Scan cloud, Vector3d centre, double radius)
    {
        Vector3d nearest = cloud.PointArray.MinBy(centre.DistanceTo);
        Vector3d[] side = Array.FindAll(cloud.PointArray, point => point.DistanceTo(nearest) <= radius);
        if (side.Length < PreparedScan.LeastPoints)
            throw PreparedScan.TooSmall(cloud.Name, side.Length);
        return Scan.Of(cloud.Name, cloud.Unit, side, [], cloud.Up ?? nearest - FittedPlane.Of(cloud.PointArray).Origin);
    }

    private static bool IsSheet(Vector3d[] points)
    {
        Vector3d[] sample = Sampling.Of(points, SampleSize);
        Vector3d[] local = Array.ConvertAll(sample, FittedPlane.Of(sample).ToLocal);
        Vector3d size = Bounds.Of(local).Size;
        double side = Math.Sqrt(PointsPerCell * size.X * size.Y / local.Length);
        bool IsThick(Vector3d[] cell)
        {
            var plane = new PolynomialForm(degree: 1, cell, [.. cell.Select(_ => 1.0)]);
            return Statistics.Spread(cell.Select(plane.HeightOf)) > MostScatter * side;
        }

        Vector3d[][] cells =
        [
            .. local
                .GroupBy(p => (Math.Floor(p.X / side), Math.Floor(p.Y / side)))
                .Select(cell => cell.ToArray())
                .Where(cell => cell.Length >= FewestInCell),
        ];
        return !(side > 0) || cells.Count(IsThick) <= MostThickShare * cells.Length;
    }
}

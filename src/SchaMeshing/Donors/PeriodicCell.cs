namespace SchaMeshing;

/// <summary>A cuboid that repeats along two of its axes.</summary>
/// <param name="Cuboid">As it is placed.</param>
/// <param name="DepthAxis">The one along which it does not.</param>
internal sealed record PeriodicCell(Cuboid Cuboid, int DepthAxis)
{
    /// <summary>The two that repeat. With <see cref="DepthAxis"/> after them they are right-handed.</summary>
    public int[] RepeatingAxes => [(DepthAxis + 1) % 3, (DepthAxis + 2) % 3];

    /// <summary>From each point to its next image, along each of those.</summary>
    public Vector3d[] Periods => Array.ConvertAll(RepeatingAxes, axis => Cuboid.Size[axis] * Cuboid.Axis(axis));

    /// <summary>The indices of the donor's four faces that are tied to each other.</summary>
    public IEnumerable<int> TiedFaces => CuboidSide.All.Where(side => side.Axis != DepthAxis).Select(Cuboid.FaceOn);
}

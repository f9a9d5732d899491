namespace SchaMeshing.Geometry;

/// <summary>An origin with three orthonormal axes.</summary>
/// <param name="Origin">The origin.</param>
/// <param name="X">The first axis.</param>
/// <param name="Y">The second axis.</param>
/// <param name="Z">The third axis.</param>
public readonly record struct Frame(Vector3d Origin, Vector3d X, Vector3d Y, Vector3d Z)
{
    /// <summary>Keeps a normal at exactly 45° to x on one side of the choice in <see cref="OnSurface"/>, however it was rounded.</summary>
    private const double TieBreak = 1e-9;

    internal static Frame Identity => new(default, Vector3d.UnitX, Vector3d.UnitY, Vector3d.UnitZ);

    /// <summary>The point with the given coordinates in this frame.</summary>
    public Vector3d ToWorld(Vector3d local) => Origin + DirectionToWorld(local);

    /// <summary>The coordinates of a point in this frame.</summary>
    public Vector3d ToLocal(Vector3d world) => DirectionToLocal(world - Origin);

    /// <summary>
    /// The frame of a patch on a surface: x is the model's x projected on the surface, or its y where the normal is
    /// within 45° of ±x.
    /// </summary>
    internal static Frame OnSurface(Vector3d origin, Vector3d normal)
    {
        bool isNearX = Math.Abs(normal.X) >= Math.Sqrt(0.5) - TieBreak;
        return Along(origin, normal, isNearX ? Vector3d.UnitY : Vector3d.UnitX);
    }

    /// <summary>The frame whose z is the unit normal, and whose x is as near to <paramref name="towardsX"/> as that allows.</summary>
    internal static Frame Along(Vector3d origin, Vector3d normal, Vector3d towardsX)
    {
        Vector3d x = towardsX.Across(normal).Unit();
        return new Frame(origin, x, normal.Cross(x), normal);
    }

    internal Vector3d DirectionToWorld(Vector3d local) => local.X * X + local.Y * Y + local.Z * Z;

    internal Vector3d DirectionToLocal(Vector3d world) => new(world.Dot(X), world.Dot(Y), world.Dot(Z));

    internal Frame Rotated(double angle) => this with { X = X.Rotated(Z, angle), Y = Y.Rotated(Z, angle) };
}

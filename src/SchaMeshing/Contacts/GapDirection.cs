using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>How a contact's gap is measured, and how its main body can be moved to change it.</summary>
internal sealed class GapDirection
{
    private const int Samples = 2000;

    /// <summary>Mean normals that differ by more than this show which way the faces look.</summary>
    private const double ClearFacing = 0.3;

    /// <summary>
    /// Closed faces stand side by side if their centroids are this share of their width apart, and they look along that line.
    /// </summary>
    private const double ClearOffset = 0.2;
    private const double AlongLineCosine = 0.9;

    /// <summary>The place where two curved faces touch is known to about a degree, so directions this close count as one.</summary>
    private static readonly double SameDirection = double.DegreesToRadians(2);

    /// <summary>A shift opens a fit evenly if no place differs from the mean by more than this share.</summary>
    private const double Evenness = 0.02;

    public GapDirection(SmoothModel smooth, Contact contact)
    {
        Footprint secondary = smooth[contact.Secondary].Zone.Footprint;
        Footprint main = smooth[contact.Main].Zone.Footprint;
        if (secondary.IsFlat || main.IsFlat)
        {
            Normal = secondary.IsFlat ? secondary.Anchor(null).Normal : -main.Anchor(null).Normal;
            EvenShift = Normal;
            return;
        }

        ContactPatch patch = smooth.PatchOf(contact);
        Vector3d facing = Facing(secondary, main);
        if (
            patch is { Kind: PatchKind.Concentrated, MeanNormal.Length: > AlongLineCosine }
            && (facing == default || facing.AngleTo(patch.MeanNormal) > SameDirection)
        )
            facing = OnAxisIfNear(patch.MeanNormal.Unit());
        if (!patch.IsFit && facing != default)
        {
            Normal = facing;
            EvenShift = facing;
            return;
        }
        EvenShift = ShiftThatOpensEvenly(patch.Touches);
        ClosingShift = facing;
    }

    /// <summary>From the secondary face towards the main one. Zero for a fit, whose gap is taken along the normal at each place.</summary>
    public Vector3d Normal { get; }

    /// <summary>The shift of the main body that widens the gap by 1 everywhere; zero if there is none, as on a cylinder.</summary>
    public Vector3d EvenShift { get; }

    /// <summary>
    /// Otherwise, the direction against which a journal drops into an open bearing; zero if the faces wrap around each other.
    /// </summary>
    public Vector3d ClosingShift { get; }

    /// <summary>The side that the faces mostly face; zero if one wraps around the other.</summary>
    private static Vector3d Facing(Footprint secondary, Footprint main)
    {
        Vector3d facing = MeanNormal(secondary) - MeanNormal(main);
        if (facing.Length > ClearFacing)
            return facing.Unit();
        Vector3d between = main.Centroid - secondary.Centroid;
        bool standSideBySide =
            between.Length > ClearOffset * Math.Sqrt(Math.Min(main.Area, secondary.Area))
            && main.Nearest(secondary.Centroid).Normal.Dot(between.Unit()) < -AlongLineCosine
            && secondary.Nearest(main.Centroid).Normal.Dot(between.Unit()) > AlongLineCosine;
        return standSideBySide ? between.Unit() : default;
    }

    private static Vector3d MeanNormal(Footprint footprint)
    {
        SurfacePoint[] samples = footprint.Sample(Samples);
        return samples.Aggregate(default(Vector3d), (sum, point) => sum + point.Normal) / samples.Length;
    }

    private static Vector3d OnAxisIfNear(Vector3d direction)
    {
        int axis = Enumerable.Range(0, 3).MaxBy(a => Math.Abs(direction[a]));
        Vector3d along = Math.Sign(direction[axis]) * Vector3d.Axis(axis);
        return direction.AngleTo(along) < SameDirection ? direction.Length * along : direction;
    }

    /// <summary>The least-squares solution of normal · shift = 1, if that nearly holds everywhere. On a cone it lies along the axis.</summary>
    private static Vector3d ShiftThatOpensEvenly(Touch[] touches)
    {
        if (touches.Length == 0)
            return default;

        // A little damping keeps the shift from running along a cylinder's axis, where it does nothing.
        Matrix<double> normals = Matrix<double>.Build.Dense(touches.Length, 3, (row, axis) => touches[row].Normal[axis]);
        Matrix<double> gram = normals.TransposeThisAndMultiply(normals) + 1e-9 * touches.Length * Matrix<double>.Build.DenseIdentity(3);
        Vector<double> solution = gram.Solve(normals.ColumnSums());
        var shift = new Vector3d(solution[0], solution[1], solution[2]);
        return touches.All(touch => Math.Abs(touch.Normal.Dot(shift) - 1) <= Evenness) ? OnAxisIfNear(shift) : default;
    }
}

using MathNet.Numerics.LinearAlgebra;

namespace SchaMeshing;

/// <summary>Where a point lies on a surface of revolution.</summary>
/// <param name="Piece">The connected piece of the faces that it is on.</param>
/// <param name="Angle">About the axis, from −π to π.</param>
/// <param name="Radius">Its distance from the axis.</param>
/// <param name="Along">The length along the meridian, which runs along the normal × the way round.</param>
internal readonly record struct RevolvedPlace(int Piece, double Angle, double Radius, double Along);

/// <summary>Coordinates on faces that a lathe could have made: planes about a point, and shafts, cones and fillets about one axis.</summary>
internal sealed class Revolution
{
    private const int Samples = 2000;

    /// <summary>On such faces, the RMS sine of the angle by which the normals miss the axis is under this.</summary>
    private const double MostSkew = 0.03;

    /// <summary>Keeps the axis from sliding along a cylinder, where that changes nothing.</summary>
    private const double Damping = 1e-9;

    /// <summary>A meridian whose lengths disagree by this share of their range is a closed loop.</summary>
    private const double MostMismatch = 0.05;

    /// <summary>Null on a plane, where the meridian is the radius.</summary>
    private readonly ChartMesh? mesh;

    // For each vertex of the mesh.
    private readonly double[] along = [];
    private readonly int[] pieces = [];

    private Revolution(Frame axes, ChartMesh? mesh)
    {
        Axes = axes;
        this.mesh = mesh;
        if (mesh is not null)
            (along, pieces) = WalkMeridians(mesh.Mesh);
    }

    /// <summary>Its z is the axis, and angles count from its x.</summary>
    public Frame Axes { get; }

    /// <summary>Null unless the faces lie about one axis, and their meridian has two ends. On a plane, that axis is the normal at the centre.</summary>
    public static Revolution? Of(Footprint footprint, Frame centre, bool isCentreGiven)
    {
        if (footprint.IsFlat)
            return new Revolution(centre, null);
        SurfacePoint[] samples = footprint.Surface.Sample(Samples);
        bool isBall = footprint.Faces.All(face => footprint.Donor.Faces[face].Type == FaceType.Sphere);
        Vector3d meanNormal = footprint.Donor.Faces[footprint.Faces.Min()].Normal;
        Vector3d poleOfBall =
            isCentreGiven ? centre.Z
            : meanNormal == default ? Vector3d.UnitZ
            : meanNormal;
        (Vector3d point, Vector3d direction) = FitAxis(samples, isBall ? poleOfBall : null);

        double Skew(SurfacePoint sample) => direction.Cross(sample.Position - point).Unit().Dot(sample.Normal);
        if (!(Math.Sqrt(samples.Average(sample => Math.Pow(Skew(sample), 2))) < MostSkew))
            return null;
        Vector3d farthest = samples.MaxBy(sample => (sample.Position - point).Across(direction).Length).Position;
        bool isCentreOnAxis = (centre.Origin - point).Across(direction).Length < MostSkew * (farthest - point).Across(direction).Length;
        Frame axes = Frame.Along(point, direction, (isCentreOnAxis ? farthest : centre.Origin) - point);
        var revolution = new Revolution(axes, new ChartMesh(footprint.Surface));
        return revolution.HasOpenMeridian() ? revolution : null;
    }

    public RevolvedPlace PlaceOf(SurfacePoint point)
    {
        Vector3d local = Axes.ToLocal(point.Position);
        double angle = Math.Atan2(local.Y, local.X);
        double radius = double.Hypot(local.X, local.Y);
        if (mesh is null)
            return new RevolvedPlace(0, angle, radius, -radius);

        SurfaceLocation location = mesh.Locate(point);
        MeridianPoint own = InMeridian(point);
        double length = 0;
        for (int corner = 0; corner < 3; corner++)
        {
            int h = 3 * location.Triangle + corner;
            length += location.Weights[corner] * (along[mesh.Mesh.Corners[h]] + Arc(CornerAt(h), own));
        }
        return new RevolvedPlace(pieces[mesh.Mesh.Corners[3 * location.Triangle]], angle, radius, length);
    }

    /// <summary>Its x runs round the axis, and its y along the meridian.</summary>
    public Frame FrameAt(SurfacePoint point)
    {
        Vector3d round = Axes.Z.Cross(point.Position - Axes.Origin);
        return Frame.Along(point.Position, point.Normal, round == default ? Axes.Y : round);
    }

    /// <summary>The turning motion that slides the faces most nearly within themselves (Pottmann and Randrup, 1998).</summary>
    private static (Vector3d Point, Vector3d Direction) FitAxis(SurfacePoint[] samples, Vector3d? given)
    {
        Bounds box = Bounds.Of(samples.Select(sample => sample.Position));
        Vector3d MomentOf(SurfacePoint sample) => ((sample.Position - box.Centre) / box.Diagonal).Cross(sample.Normal);
        Matrix<double> moments = Matrix<double>.Build.Dense(samples.Length, 3, (row, axis) => MomentOf(samples[row])[axis]);
        Matrix<double> normals = Matrix<double>.Build.Dense(samples.Length, 3, (row, axis) => samples[row].Normal[axis]);

        // For each direction there is a best shift. What that leaves is least for the axis.
        Matrix<double> damped =
            normals.TransposeThisAndMultiply(normals) + Damping * samples.Length * Matrix<double>.Build.DenseIdentity(3);
        Matrix<double> shifts = -damped.Solve(normals.TransposeThisAndMultiply(moments));
        Matrix<double> left = moments + normals * shifts;
        Vector3d direction = given
            ?? LeastSquares.ThinnestDirection(left.EnumerateRows().Select(row => (new Vector3d(row[0], row[1], row[2]), 1.0)));
        int nearestAxis = Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(direction[axis]));
        direction = Math.Sign(direction[nearestAxis]) * direction;

        Vector<double> shift = shifts * Vector<double>.Build.Dense([direction.X, direction.Y, direction.Z]);
        return (box.Centre + box.Diagonal * direction.Cross(new Vector3d(shift[0], shift[1], shift[2])), direction);
    }

    /// <summary>The signed length along the meridian between two near points, where that is a line or a circle.</summary>
    private static double Arc(MeridianPoint from, MeridianPoint to)
    {
        double halfTurn = from.Tangent.AngleTo(to.Tangent) / 2;
        double chord = (to.Position - from.Position).Dot((from.Tangent + to.Tangent).Unit());
        return halfTurn > 0 ? chord * halfTurn / Math.Sin(halfTurn) : chord;
    }

    private MeridianPoint InMeridian(SurfacePoint point)
    {
        Vector3d fromAxis = (point.Position - Axes.Origin).Across(Axes.Z);
        var position = new Vector3d(fromAxis.Length, (point.Position - Axes.Origin).Dot(Axes.Z), 0);
        double axial = point.Normal.Dot(Axes.Z);
        double radial = Math.CopySign(point.Normal.Across(Axes.Z).Length, point.Normal.Dot(fromAxis));
        return new MeridianPoint(position, new Vector3d(-axial, radial, 0));
    }

    private MeridianPoint CornerAt(int h) => InMeridian(mesh!.Surface.At(h / 3, Vector3d.Axis(h % 3)));

    /// <summary>The length along the meridian at each vertex, and its piece. Pieces of one cylinder or cone get the same lengths.</summary>
    private (double[] Along, int[] Pieces) WalkMeridians(TriangleMesh triangles)
    {
        var cornersAt = new Groups(triangles.Corners, triangles.Points.Length);
        var lengths = new double[triangles.Points.Length];
        int[] pieceOf = [.. lengths.Select(_ => -1)];
        var front = new Queue<int>();
        foreach ((int first, int start) in triangles.Corners.Index().Where(corner => pieceOf[corner.Item] < 0))
        {
            pieceOf[start] = start;
            lengths[start] = CornerAt(first).Position.Dot(CornerAt(first).Tangent);
            for (front.Enqueue(start); front.TryDequeue(out int vertex); )
            {
                foreach (int h in cornersAt[vertex].Where(h => pieceOf[triangles.Corners[HalfEdges.Next(h)]] < 0))
                {
                    int next = triangles.Corners[HalfEdges.Next(h)];
                    pieceOf[next] = start;
                    lengths[next] = lengths[vertex] + Arc(CornerAt(h), CornerAt(HalfEdges.Next(h)));
                    front.Enqueue(next);
                }
            }
        }
        return (lengths, pieceOf);
    }

    private bool HasOpenMeridian()
    {
        int[] corners = mesh!.Mesh.Corners;
        double Mismatch(int h) =>
            Math.Abs(along[corners[HalfEdges.Next(h)]] - along[corners[h]] - Arc(CornerAt(h), CornerAt(HalfEdges.Next(h))));
        return Enumerable.Range(0, corners.Length).Max(Mismatch) <= MostMismatch * (along.Max() - along.Min());
    }

    /// <summary>In the half-plane through the axis: x is the radius, and y runs along the axis.</summary>
    private readonly record struct MeridianPoint(Vector3d Position, Vector3d Tangent);
}

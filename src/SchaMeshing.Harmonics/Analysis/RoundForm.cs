using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The sphere or the cylinder of least squared distance from points that lie about the xy plane. It is held by its curvature k and
/// not by its centre, so that it passes smoothly into a plane: in its own frame, z = k (x² + y² + z²) / 2, without y for a cylinder.
/// </summary>
internal sealed class RoundForm
{
    private const int MostPoints = 20_000;

    /// <summary>Keeps the root of a first guess above zero.</summary>
    private const double LeastSquare = 1e-6;

    /// <summary>The fit ends once a step gains less than this share of the sum of squares.</summary>
    private const double LeastGain = 1e-9;

    private readonly bool isCylinder;

    /// <summary>The fit works on points that are centred, and have a diagonal of 1.</summary>
    private readonly Bounds box;
    private readonly Shape shape;

    public RoundForm(bool isCylinder, Vector3d[] points, double[] weights)
    {
        this.isCylinder = isCylinder;
        box = Bounds.Of(points);
        int[] sample = Sampling.Indices(points.Length, MostPoints);
        Vector3d[] scaled = Array.ConvertAll(sample, i => Scaled(points[i]));
        double[] sampleWeights = Array.ConvertAll(sample, i => weights[i]);
        double[] Misses(double[] unknowns) =>
            [.. scaled.Select(ShapeOf(unknowns).Distance).Zip(sampleWeights, (miss, weight) => miss * Math.Sqrt(weight))];
        shape = ShapeOf(GaussNewton.Minimise(Misses, FirstGuess(scaled, sampleWeights), LeastGain));
    }

    /// <summary>Positive for a convex form, such as a ball.</summary>
    public double Radius => -box.Diagonal / shape.Curvature;

    /// <summary>The distance of a point from the form, along its normal, and the cosine between that normal and z.</summary>
    public (double Height, double Cosine) At(Vector3d point)
    {
        Vector3d local = shape.Local(Scaled(point));
        Vector3d normal = shape.Frame.DirectionToWorld(Vector3d.UnitZ - shape.Curvature * local).Unit();
        return (box.Diagonal * shape.Distance(Scaled(point)), normal.Z);
    }

    private Vector3d Scaled(Vector3d point) => (point - box.Centre) / box.Diagonal;

    /// <summary>From the unknowns: the height at the centre, the two slopes there, the curvature, and for a cylinder the azimuth across it.</summary>
    private Shape ShapeOf(double[] unknowns)
    {
        Vector3d normal = new Vector3d(-unknowns[1], -unknowns[2], 1).Unit();
        Vector3d across = isCylinder ? new(Math.Cos(unknowns[4]), Math.Sin(unknowns[4]), 0) : Vector3d.UnitX;
        return new Shape(Frame.Along(unknowns[0] * Vector3d.UnitZ, normal, across), unknowns[3], isCylinder);
    }

    private double[] FirstGuess(Vector3d[] points, double[] weights)
    {
        double[] Fit(int count, Func<Vector3d, double[]> terms)
        {
            var fit = new LeastSquares(count);
            for (int i = 0; i < points.Length; i++)
                fit.Add(terms(points[i]), points[i].Z, weights[i]);
            return fit.Solve();
        }

        // A cylinder runs square to the greater curvature of the best quadric.
        double[] quadric = Fit(6, p => [1, p.X, p.Y, p.X * p.X, p.X * p.Y, p.Y * p.Y]);
        double sign = quadric[3] + quadric[5] < 0 ? -1 : 1;
        double azimuth = Math.Atan2(sign * quadric[4], sign * (quadric[3] - quadric[5])) / 2;
        Vector3d axis = isCylinder ? new(-Math.Sin(azimuth), Math.Cos(azimuth), 0) : default;

        // The equation of the form is linear in its factors. Over the centre it gives a quadratic for z.
        double[] c = Fit(4, p => [1, p.X, p.Y, p.Across(axis).LengthSquared / 2]);
        double root = Math.Sqrt(Math.Max(LeastSquare, 1 - 2 * c[3] * c[0]));
        double curvature = c[3] / new Vector3d(c[1], c[2], root).Length;
        double[] sphere = [2 * c[0] / (1 + root), c[1] / root, c[2] / root, curvature];
        return isCylinder ? [.. sphere, azimuth] : sphere;
    }

    private sealed record Shape(Frame Frame, double Curvature, bool IsCylinder)
    {
        public Vector3d Local(Vector3d point) => IsCylinder ? Frame.ToLocal(point) with { Y = 0 } : Frame.ToLocal(point);

        /// <summary>The radius less the distance from the centre, in a form that stays exact as the curvature goes to 0.</summary>
        public double Distance(Vector3d point)
        {
            Vector3d local = Local(point);
            return (2 * local.Z - Curvature * local.LengthSquared) / (1 + (Vector3d.UnitZ - Curvature * local).Length);
        }
    }
}

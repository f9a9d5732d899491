using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>
/// Tells the shape of a CAD face. Its points alone can mislead: a narrow band of a cone, a sphere or a torus lies as close to
/// any of the three. Its true normals do not.
/// </summary>
internal sealed class CadFaceType
{
    /// <summary>The RMS misfit of the true normals that still counts as a fit, in radians.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>A shape that the points suggest is refuted by normals that are this far off it.</summary>
    private const double Refuting = 0.03;

    /// <summary>Centred, and with a diagonal of 1.</summary>
    private readonly SurfacePoint[] samples;

    private CadFaceType(Tessellation face)
    {
        Bounds bounds = face.Mesh.Bounds;
        SurfacePoint SampleAt(int h) => new((face.Mesh.Points[face.Mesh.Corners[h]] - bounds.Centre) / bounds.Diagonal, face.Normals[h]);
        samples = [.. Enumerable.Range(0, face.Normals.Length).DistinctBy(h => face.Mesh.Corners[h]).Select(SampleAt)];
    }

    /// <summary>Null for a surface that the file stores in a general form, such as a spline.</summary>
    public static FaceType? Stated(CadFace face) =>
        face.Surface switch
        {
            "Plane" => FaceType.Plane,
            "Cylinder" => FaceType.Cylinder,
            "Cone" => FaceType.Cone,
            "Sphere" => FaceType.Sphere,
            "Torus" => FaceType.Torus,
            _ => null,
        };

    /// <summary>From the face's reference. A plane's vertices may lie off it by <paramref name="rounding"/>.</summary>
    public static FaceType Measured(Tessellation face, double rounding)
    {
        FaceType byPoints = FaceShape.Of(face.Mesh, rounding);
        if (byPoints == FaceType.Plane)
            return byPoints;

        var shape = new CadFaceType(face);
        double offCone = shape.OffCone();
        double offSphere = shape.OffSphere();
        if (offCone < Tolerance && offCone < offSphere)
            return FaceType.Cone;
        if (offSphere < Tolerance)
            return FaceType.Sphere;
        if (byPoints is FaceType.Cone or FaceType.Sphere && shape.OffTorus() < Tolerance)
            return FaceType.Torus;
        return byPoints == FaceType.Sphere && offSphere > Refuting ? FaceType.Freeform : byPoints;
    }

    private static double Rms(IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    /// <summary>The RMS angle by which the normals miss the point that they all pass closest to.</summary>
    private static double OffCentre(SurfacePoint[] points)
    {
        // Each point is the centre and a multiple of its normal.
        var problem = new LeastSquares(4);
        foreach ((Vector3d p, Vector3d normal) in points)
        {
            problem.Add([1, 0, 0, normal.X], p.X);
            problem.Add([0, 1, 0, normal.Y], p.Y);
            problem.Add([0, 0, 1, normal.Z], p.Z);
        }
        double[] fit = problem.Solve();
        var centre = new Vector3d(fit[0], fit[1], fit[2]);
        return Rms(points.Select(point => (point.Position - centre - fit[3] * point.Normal).Length)) / Math.Abs(fit[3]);
    }

    private double OffSphere() => OffCentre(samples);

    /// <summary>A cone's normals all lean alike towards its axis, and its tangent planes meet in its apex. Infinite for a cylinder.</summary>
    private double OffCone()
    {
        Vector3d mean = samples.Aggregate(default(Vector3d), (sum, sample) => sum + sample.Normal) / samples.Length;
        Vector3d axis = LeastSquares.ThinnestDirection(samples.Select(sample => (sample.Normal - mean, 1.0)));
        if (Math.Abs(mean.Dot(axis)) < Refuting / 10)
            return double.PositiveInfinity;

        // On a small patch any normals lie near a circle, so they are judged against their spread.
        double spread = Rms(samples.Select(sample => (sample.Normal - mean).Length));
        double offLean = Rms(samples.Select(sample => (sample.Normal - mean).Dot(axis))) / spread;

        var planes = new LeastSquares(3);
        foreach ((Vector3d p, Vector3d normal) in samples)
            planes.Add([normal.X, normal.Y, normal.Z], normal.Dot(p));
        double[] fit = planes.Solve();
        var apex = new Vector3d(fit[0], fit[1], fit[2]);
        double offApex = Rms(samples.Select(sample => sample.Normal.Dot(sample.Position - apex)));
        return Math.Max(offLean, offApex);
    }

    /// <summary>The normals of a torus all meet its axis, and in a half-plane through that, one point.</summary>
    private double OffTorus()
    {
        // Find the line that best meets the normals, in Plücker coordinates.
        var lines = new LeastSquares(6);
        foreach ((Vector3d p, Vector3d normal) in samples)
        {
            Vector3d moment = p.Cross(normal);
            lines.Add([moment.X, moment.Y, moment.Z, normal.X, normal.Y, normal.Z], 0);
        }
        double[] line = lines.Modes()[0].Vector;
        var direction = new Vector3d(line[0], line[1], line[2]);
        Vector3d onAxis = direction.Cross(new Vector3d(line[3], line[4], line[5])) / direction.LengthSquared;
        Vector3d axis = direction.Unit();

        SurfacePoint InProfile(SurfacePoint sample)
        {
            Vector3d outwards = (sample.Position - onAxis).Across(axis).Unit();
            Vector3d Turned(Vector3d v) => new(v.Dot(outwards), v.Dot(axis), v.Dot(axis.Cross(outwards)));
            return new SurfacePoint(Turned(sample.Position - onAxis), Turned(sample.Normal));
        }
        return OffCentre(Array.ConvertAll(samples, InProfile));
    }
}

using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Points of the unit sphere, and its conformal map to the plane from the south pole.</summary>
internal static class Cap
{
    /// <summary>Keeps the image of the south pole from being 0 / 0.</summary>
    private const double Tiny = 1e-300;

    /// <summary>The inverse stereographic projection: from the plane to the sphere, with 0 at the north pole.</summary>
    public static Vector3d Lift(Complex w)
    {
        double squared = w.Real * w.Real + w.Imaginary * w.Imaginary;
        return new Vector3d(2 * w.Real, 2 * w.Imaginary, 1 - squared) / (1 + squared);
    }

    /// <summary>The stereographic projection, which undoes <see cref="Lift"/>.</summary>
    public static Complex Flatten(Vector3d p) => new Complex(p.X, p.Y) / Math.Max(1 + p.Z, Tiny);

    /// <summary>The radius of the disc that a cap is projected to.</summary>
    public static double FlatRadius(double halfAngleDegrees) => Math.Tan(double.DegreesToRadians(halfAngleDegrees) / 2);

    /// <summary>The point with a height z = cos θ and an azimuth φ.</summary>
    public static Vector3d AtHeight(double z, double phi)
    {
        double r = Math.Sqrt(Math.Max(0, 1 - z * z));
        return new Vector3d(r * Math.Cos(phi), r * Math.Sin(phi), z);
    }

    /// <summary>The angle from the north pole.</summary>
    public static double Theta(Vector3d p) => Math.Atan2(double.Hypot(p.X, p.Y), p.Z);

    /// <summary>The azimuth, from −π to π.</summary>
    public static double Phi(Vector3d p) => Math.Atan2(p.Y, p.X);
}

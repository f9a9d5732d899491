using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Points of the unit sphere, and its conformal map to the plane from the south pole.</summary>
internal static class Cap
{
    public static Vector3d Lift(Complex w) =>
        w.Real * w.Real + w.Imaginary * w.Imaginary is var s ? new Vector3d(2 * w.Real, 2 * w.Imaginary, 1 - s) / (1 + s) : default;

    public static Complex Flatten(Vector3d p) => new Complex(p.X, p.Y) / Math.Max(1 + p.Z, 1e-300);

    public static Vector3d AtHeight(double z, double phi) =>
        Math.Sqrt(Math.Max(0, 1 - z * z)) is var r ? new(r * Math.Cos(phi), r * Math.Sin(phi), z) : default;

    public static double Theta(Vector3d p) => Math.Atan2(double.Hypot(p.X, p.Y), p.Z);

    public static double Phi(Vector3d p) => Math.Atan2(p.Y, p.X);
}

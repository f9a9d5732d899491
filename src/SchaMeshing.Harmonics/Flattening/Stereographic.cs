using System.Numerics;
using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The conformal map of a disc in the xy plane to a cap.</summary>
/// <param name="radius">That of the disc.</param>
/// <param name="rim">The <see cref="Cap.FlatRadius"/> of the cap.</param>
internal sealed class Stereographic(double radius, double rim)
{
    /// <summary>The rings of equal area that the distortion is averaged over.</summary>
    private const int Rings = 1000;

    public Vector3d ToCap(Vector3d p) => Cap.Lift(rim / radius * new Complex(p.X, p.Y));

    /// <summary>A small area's share of the cap, over its share of the disc.</summary>
    public double AreaStretch(Vector3d p) => (1 + rim * rim) / Math.Pow(1 + rim * rim * (p.X * p.X + p.Y * p.Y) / (radius * radius), 2);

    /// <summary>The paper's d_area.</summary>
    public double AreaDistortion()
    {
        Vector3d OnRing(int ring) => radius * Math.Sqrt((ring + 0.5) / Rings) * Vector3d.UnitX;
        return Enumerable.Range(0, Rings).Average(ring => Math.Abs(Math.Log(AreaStretch(OnRing(ring)))));
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>A scan laid on the cap, ready to be fitted.</summary>
/// <param name="Basis">The basis that suits it.</param>
/// <param name="HalfAngleDegrees">That of the cap.</param>
/// <param name="Frame">The patch's own axes in the scan.</param>
/// <param name="Radius">That of the disc or the sphere that it stands for.</param>
/// <param name="Samples">Its points on the cap.</param>
/// <param name="Points">The same points in the frame, with the form removed.</param>
/// <param name="Areas">The area of the scan that each point stands for.</param>
internal sealed record PreparedScan(
    Basis Basis,
    double HalfAngleDegrees,
    Frame Frame,
    double Radius,
    Samples Samples,
    Vector3d[] Points,
    double[] Areas
)
{
    /// <summary>Where x and y are fitted too: the unit normal at each point, along which its residual counts.</summary>
    public Vector3d[]? Normals { get; init; }

    /// <summary>For a mesh, what gives values between its vertices.</summary>
    public GapFiller? Filler { get; init; }

    /// <summary>How many evenly spread points the samples are worth.</summary>
    public double EvenCount { get; init; } = Points.Length;

    public (double Area, double Angle) Distortions { get; init; }
}

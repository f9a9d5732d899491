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
    /// <summary>The fewest points that even the lowest indices can be fitted to.</summary>
    public const int LeastPoints = 32;

    /// <summary>The highest index where none is given, if the points can carry it.</summary>
    public const int UsualIndexOfDisc = 40;

    /// <summary>Points that one thread takes at a time, in a loop that does little for each.</summary>
    public const int PointsPerBatch = 65536;

    /// <summary>Where x and y are fitted too: the unit normal at each point, along which its residual counts.</summary>
    public Vector3d[]? Normals { get; init; }

    /// <summary>For a mesh, what gives values between its vertices.</summary>
    public GapFiller? Filler { get; init; }

    /// <summary>How many evenly spread points the samples are worth.</summary>
    public double EvenCount { get; init; } = Points.Length;

    /// <summary>The share of the samples that are <see cref="Points"/>. The others follow them, and only fill the disc.</summary>
    public double MeasuredShare { get; init; } = 1;

    /// <summary>The edge of the scan, if that is not the disc's.</summary>
    public ScanOutline? Outline { get; init; }

    public int UsualIndex { get; init; } = UsualIndexOfDisc;

    /// <summary>The paper's d_area and d_angle, of the map to the cap.</summary>
    public (double Area, double Angle) Distortions { get; init; }

    /// <summary>The error for a patch with too few points.</summary>
    public static InputException TooSmall(string name, int points) =>
        new(
            DiagnosticCode.UnsuitableScan,
            $"{name} is too small to analyse: the patch has {Phrase.Count(points, "point")}, and even the lowest indices need {LeastPoints}."
        );
}

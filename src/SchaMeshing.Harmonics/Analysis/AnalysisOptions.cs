using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Which part of a scan is analysed, and how it is laid on the cap.</summary>
public enum PatchMode
{
    /// <summary>All of a triangulated patch, flattened conformally.</summary>
    Whole,

    /// <summary>A disc in the best-fit plane, with lengths as they are there.</summary>
    Disc,

    /// <summary>All of the scan in its best-fit plane, on the disc around it. The coefficients keep its outline.</summary>
    Cover,
}

/// <summary>How to analyse a scan. Lengths are in the scan's unit.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The half-angle where none is given, and that of a disc for which none can be searched.</summary>
    internal const double UsualHalfAngle = 10;

    /// <summary>The highest index K; by default 40, or less where the points cannot carry it.</summary>
    [Option(ValueForm.Integer, "K", "The highest index. Default: 40, or less where the points cannot carry it.")]
    public int? MaxIndex { get; init; }

    /// <summary>By default the cap, or the sphere for a closed scan.</summary>
    [Option(ValueForm.Choice, "cap|hemisphere|sphere", "Default: cap, or sphere for a closed scan.")]
    public Basis? Basis { get; init; }

    /// <summary>The cap's half-angle, from 1° to 160°; null for the one of least area distortion.</summary>
    [Option(
        ValueForm.NumberOrAuto,
        "DEG|auto",
        "The cap's half-angle; auto finds the one of least area distortion. Default: 10.",
        Key = "half-angle"
    )]
    public double? HalfAngleDegrees { get; init; } = UsualHalfAngle;

    /// <summary>The form to remove.</summary>
    [Option(ValueForm.ScanForm, FormNames.Choices, "The shape to remove first. Default: plane.")]
    public Form Form { get; init; }

    /// <summary>By default the whole of a mesh, and a disc of a height map or a cloud of points.</summary>
    [Option(
        ValueForm.Choice,
        "whole|disc|cover",
        "Flatten all of a mesh, project a disc, or project all of the scan on the disc around it. Default: whole for meshes, and otherwise disc."
    )]
    public PatchMode? Patch { get; init; }

    /// <summary>
    /// The centre of the disc to cut out; by default the middle of the scan. With a z of NaN, the scan's point above x and y.
    /// </summary>
    [Option(ValueForm.PointOnScan, "X,Y[,Z]", "The centre of the disc to cut out. Default: the middle of the scan.")]
    public Vector3d? Centre { get; init; }

    /// <summary>The radius of the disc to cut out; by default the largest that fits.</summary>
    [Option(ValueForm.Length, "LENGTH", "The radius of the disc to cut out. Default: the largest that fits.")]
    public double? Radius { get; init; }

    /// <summary>The wavelengths that the Hurst exponent is fitted to; by default all that the points resolve well.</summary>
    [Option(
        ValueForm.WavelengthRange,
        "MIN,MAX",
        "The wavelengths to fit the Hurst exponent to. Default: all that the points resolve well."
    )]
    public Interval? HurstRange { get; init; }

    internal void Check()
    {
        Require.Between(MaxIndex, 1, Modes.MaxIndex, Option.MaxIndex);
        Require.Between(HalfAngleDegrees, HarmonicBasis.LeastHalfAngle, HarmonicBasis.MostHalfAngle, Option.HalfAngle);
        Require.Positive(Radius, Option.Radius);
        Require.Finite(Centre?.X + Centre?.Y, Option.Centre);
        HurstRange?.CheckWavelengths(Option.HurstRange);
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>The shape that is taken away before the heights are fitted.</summary>
public enum Form
{
    /// <summary>The best-fit plane.</summary>
    Plane,

    /// <summary>The best-fit surface of second degree, as for a patch of a ball or a shaft.</summary>
    Quadric,
}

/// <summary>Which part of a scan is analysed, and how it is laid on the cap.</summary>
public enum PatchMode
{
    /// <summary>All of a triangulated patch, flattened conformally.</summary>
    Whole,

    /// <summary>A disc in the best-fit plane, with lengths as they are there.</summary>
    Disc,
}

/// <summary>How to analyse a scan. Lengths are in the scan's unit.</summary>
public sealed record AnalysisOptions
{
    /// <summary>The highest index K; by default 40, or less where the points cannot carry it.</summary>
    public int? MaxIndex { get; init; }

    /// <summary>By default the cap, or the sphere for a closed scan.</summary>
    public Basis? Basis { get; init; }

    /// <summary>The cap's half-angle, from 1° to 160°; null for the one of least area distortion.</summary>
    public double? HalfAngleDegrees { get; init; } = 10;

    /// <summary>The form to remove.</summary>
    public Form Form { get; init; }

    /// <summary>By default the whole of a mesh, and a disc of a height map or a cloud of points.</summary>
    public PatchMode? Patch { get; init; }

    /// <summary>The centre of the disc to cut out; by default the middle of the scan. With a z of NaN, the scan's point above x and y.</summary>
    public Vector3d? Centre { get; init; }

    /// <summary>The radius of the disc to cut out; by default the largest that fits.</summary>
    public double? Radius { get; init; }

    /// <summary>The wavelengths that the Hurst exponent is fitted to; by default all that the points resolve well.</summary>
    public Interval? HurstRange { get; init; }

    internal void Check()
    {
        Require.Between(MaxIndex, 1, Modes.MaxIndex, "--max-index");
        Require.Between(HalfAngleDegrees, HarmonicBasis.LeastHalfAngle, HarmonicBasis.MostHalfAngle, "--half-angle");
        Require.Positive(Radius, "--radius");
        Require.Finite(Centre?.X + Centre?.Y, "--centre");
        HurstRange?.CheckWavelengths("--hurst-range");
    }
}

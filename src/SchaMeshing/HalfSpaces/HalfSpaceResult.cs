using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A rough contact at one mean pressure.</summary>
public sealed record HalfSpacePoint
{
    internal HalfSpacePoint() { }

    /// <summary>The force over the whole area.</summary>
    public double Pressure { get; internal init; }

    /// <summary>The share of the area that touches, corrected for the grid.</summary>
    public double AreaFraction { get; internal init; }

    /// <summary>The volume between the surfaces over the whole area.</summary>
    public double MeanGap { get; internal init; }

    /// <summary>The tangent −dp/dg under a rising load. It is infinite in full contact.</summary>
    public double Stiffness { get; internal init; }

    /// <summary>The separate spots of contact, with those of any mirror images.</summary>
    public int Spots { get; internal init; }

    /// <summary>Whether <see cref="DiagnosticCode.CoarseGrid"/> concerns this pressure.</summary>
    internal bool IsGridCoarse { get; init; }

    /// <summary>Whether <see cref="DiagnosticCode.FewSpots"/> concerns this pressure.</summary>
    internal bool HasFewSpots { get; init; }

    internal int Iterations { get; init; }
}

/// <summary>How a rough surface closes under pressure. With two rough surfaces, the figures of the heights are those of their sum.</summary>
public sealed class HalfSpaceResult
{
    internal HalfSpaceResult() { }

    /// <summary>A point for each pressure, in the order that they were given.</summary>
    public IReadOnlyList<HalfSpacePoint> Curve { get; internal init; } = [];

    /// <summary>The RMS height.</summary>
    public double Sq { get; internal init; }

    /// <summary>The RMS slope.</summary>
    public double Sdq { get; internal init; }

    /// <summary>The mean gap at first touch, which is the height of the highest peak.</summary>
    public double InitialGap { get; internal init; }

    /// <summary>The shortest and the longest wave.</summary>
    public Interval Wavelengths { get; internal init; }

    /// <summary>E*, of both bodies together.</summary>
    public double ContactModulus { get; internal init; }

    /// <summary>The cells along x and y, without those of mirror images.</summary>
    public (int Columns, int Rows) Grid { get; internal init; }

    /// <summary>The lengths that those cells cover. A line profile has one square row.</summary>
    public (double X, double Y) Size { get; internal init; }

    /// <summary>Whether the surface was made to repeat by mirroring it.</summary>
    public bool IsMirrored { get; internal init; }

    /// <summary>The unit of all lengths.</summary>
    public LengthUnit Unit { get; internal init; }

    /// <summary>What was assumed, and what should be known before the curve is trusted.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    internal string Name { get; init; } = "";

    internal double? Hardness { get; init; }

    /// <summary>The contact pressures at a few of the mean pressures, from the lowest up, on a grid that suits a picture.</summary>
    internal IReadOnlyList<(HalfSpacePoint Point, HeightMap Pressures)> Maps { get; init; } = [];

    /// <summary>Writes the curve, with a row for each pressure. In full contact the stiffness is left empty.</summary>
    /// <exception cref="InputException">The path does not end in .csv, or is that of another kind of file.</exception>
    public void SaveCsv(string path) => HalfSpaceTable.Save(Curve, path);
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>What was found in a scan. Lengths are in the scan's unit.</summary>
public sealed partial class ScanAnalysis
{
    internal ScanAnalysis(Coefficients coefficients, PreparedScan prepared, double[] residuals)
    {
        Coefficients = coefficients;
        Prepared = prepared;
        Residuals = residuals;
    }

    /// <summary>The fitted surface, to save or to put on a part.</summary>
    public Coefficients Coefficients { get; }

    /// <summary>The paper's d_area: the mean size of the logarithm of each triangle's change in area.</summary>
    public double AreaDistortion => Prepared.Distortions.Area;

    /// <summary>The paper's d_angle: the mean change of the triangles' angles, over 180°.</summary>
    public double AngleDistortion => Prepared.Distortions.Angle;

    /// <summary>The RMS distance of the scan's points from the fitted surface, along the normal.</summary>
    public double Rmse { get; internal init; }

    /// <summary>The RMS height of the scan's points above the form; for a closed scan, of their distance from its centre.</summary>
    public double Sq { get; internal init; }

    /// <summary>The RMS slope of the fitted surface, from index 2 up.</summary>
    public double Sdq { get; internal init; }

    /// <summary>The skewness of the points' heights, Ssk.</summary>
    public double Skewness { get; internal init; }

    /// <summary>The kurtosis of the points' heights, Sku; 3 for a Gaussian surface.</summary>
    public double Kurtosis { get; internal init; }

    /// <summary>The Hurst exponent; null where there are too few modes to fit one.</summary>
    public HurstFit? Hurst { get; internal init; }

    /// <summary>The first-degree ellipsoidal cap.</summary>
    public Fdec Fdec { get; internal init; }

    /// <summary>The paper's shape descriptors D_k, from x, y and z together, indexed by k. D_1 is 1.</summary>
    public IReadOnlyList<double> Descriptors { get; internal init; } = [];

    /// <summary>The same from the height alone, over the same D_1.</summary>
    public IReadOnlyList<double> HeightDescriptors { get; internal init; } = [];

    /// <summary>What was done to the scan to prepare it.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Messages(Severity.Note);

    /// <summary>What a user should know before trusting the result.</summary>
    public IReadOnlyList<string> Warnings => Diagnostics.Messages(Severity.Warning);

    /// <summary>The <see cref="Notes"/> and the <see cref="Warnings"/>, each with its code and its option.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; internal init; } = [];

    /// <summary>The points that were fitted.</summary>
    internal PreparedScan Prepared { get; }

    /// <summary>For each prepared point, the scan less the fit.</summary>
    internal double[] Residuals { get; }

    /// <summary>What was analysed, for the figures that are worked out only when asked for. The analyzer sets it, once.</summary>
    internal AnalysisRequest? Request { get; set; }
}

/// <summary>A scan, and how it was to be analysed.</summary>
internal sealed record AnalysisRequest(Scan Scan, AnalysisOptions Options);

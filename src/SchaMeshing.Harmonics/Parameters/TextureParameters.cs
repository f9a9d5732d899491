using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>
/// The figures that an instrument's software gives: of a scan's measured points above their form, with no harmonic fit. Lengths are
/// in the scan's unit. A figure that is not defined is null, and one of the <see cref="Diagnostics"/> says why.
/// </summary>
public sealed class TextureParameters
{
    internal TextureParameters(LengthUnit unit, TextureOptions options, IReadOnlyList<Diagnostic> diagnostics)
    {
        Unit = unit;
        Options = options;
        Diagnostics = diagnostics;
    }

    /// <summary>That of the scan.</summary>
    public LengthUnit Unit { get; }

    /// <summary>The cut-offs that the figures were taken with.</summary>
    public TextureOptions Options { get; }

    /// <summary>Those of ISO 25178-2; null for a line profile, and for a scan that is no heights over a plane.</summary>
    public ArealParameters? Areal { get; internal init; }

    /// <summary>Z2 and JRC by direction; null where <see cref="Areal"/> is.</summary>
    public JointRoughness? Rock { get; internal init; }

    /// <summary>Those of a line profile; null for other scans.</summary>
    public ProfileParameters? Profile { get; internal init; }

    /// <summary>What was assumed, resampled or left out, and why a figure is null.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics { get; }

    /// <summary>Removes the form, applies the filters, and takes the figures.</summary>
    /// <param name="scan">A surface or a line profile.</param>
    /// <param name="options">The cut-offs and the step; by default there is no filter.</param>
    /// <param name="analysis">Gives the form, and with a centre or a radius the disc; by default all of the scan above its plane.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">An option is out of range, or a line profile is too short or is given a disc.</exception>
    public static TextureParameters Of(
        Scan scan,
        TextureOptions? options = null,
        AnalysisOptions? analysis = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(scan);
        options ??= new TextureOptions();
        analysis ??= new AnalysisOptions();
        options.Check();
        analysis.Check();
        using var watch = new Watch(progress: null, cancellation);
        return new TextureEvaluation(scan, options, analysis, cancellation).Run();
    }
}

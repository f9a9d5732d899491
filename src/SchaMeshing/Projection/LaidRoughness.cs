using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>A roughness's source, laid on its faces, before it is faded and brought to its level.</summary>
/// <param name="Heights">On the faces.</param>
/// <param name="Placement">How they got there.</param>
/// <param name="Wavelengths">On the faces, where the source is stretched by its mean factor.</param>
/// <param name="AxesAt">The patch's axes at a point.</param>
internal sealed record LaidRoughness(ISurfaceHeights Heights, Placement Placement, Interval Wavelengths, Func<SurfacePoint, Frame> AxesAt)
{
    /// <summary>The shortest wave where the pattern squeezes it most.</summary>
    public double ShortestWave { get; init; } = Wavelengths.Min;

    /// <summary>Null for a function of position.</summary>
    public RoughnessSource? Source { get; init; }

    /// <summary>Whether the mean height is only chance, and is to be taken off.</summary>
    public bool HasZeroMean { get; init; }

    /// <summary>Gives the heights with the source's short waves changed; null if they have no waves.</summary>
    public Func<ShortWaves, ISurfaceHeights>? WithShortWaves { get; init; }

    /// <summary>Without the waves below a wavelength.</summary>
    public LaidRoughness LongerThan(double wavelength) =>
        this with
        {
            Heights = WithShortWaves!(new ShortWaves(wavelength, Seed: null)),
            Wavelengths = Wavelengths with { Min = wavelength },
            ShortestWave = ShortestWave * wavelength / Wavelengths.Min,
        };
}

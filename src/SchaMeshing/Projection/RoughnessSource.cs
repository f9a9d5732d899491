using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Where a roughness's heights come from.</summary>
internal enum SourceKind
{
    /// <summary>A spectrum that the options give.</summary>
    Synthetic,

    /// <summary>A file of an isotropic Gaussian surface that we generated.</summary>
    Generated,

    /// <summary>A scan, or the coefficients of one.</summary>
    Scan,

    /// <summary>Any other file, or the user's code.</summary>
    Other,
}

/// <summary>What a roughness stands for, windowed and in the model's unit. It has a field or a texture.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Kind">Where it comes from.</param>
/// <param name="Wavelengths">Those that it holds.</param>
/// <param name="Radius">That of the disc about its centre that it fills.</param>
internal sealed record RoughnessSource(string Name, SourceKind Kind, Interval Wavelengths, double Radius)
{
    /// <summary>Its own heights, if it has any.</summary>
    public IHeightField? Field { get; init; }

    /// <summary>Otherwise, what makes them for any area.</summary>
    public ITexture? Texture { get; init; }

    /// <summary>The edge of the field, if that is no disc.</summary>
    public ScanOutline? Outline { get; init; }

    /// <summary>That of its measured points, where the field is made of those.</summary>
    public double Spacing { get; init; }

    /// <summary>Null for a function on the whole plane. A synthetic source has an RMS height of 1.</summary>
    public SurfaceStatistics? Statistics { get; init; }

    public bool IsWholeSphere => Field is HarmonicField { Source.Basis: Basis.Sphere };
}

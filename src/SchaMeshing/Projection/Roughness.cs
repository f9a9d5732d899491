using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>How a patch is laid on faces of another size and shape.</summary>
public enum Mapping
{
    /// <summary>Wavelengths keep their length. Where one copy of the patch is not enough, several are blended.</summary>
    TrueScale,

    /// <summary>The paper's projection: the faces are mapped conformally onto the whole patch.</summary>
    Stretch,
}

/// <summary>A roughness and how to lay it on a face. Lengths are in the model's unit.</summary>
public sealed record Roughness
{
    /// <summary>The roughness of a coefficient file, as measured unless a level is set.</summary>
    public Roughness(Coefficients coefficients) => Coefficients = coefficients ?? throw new ArgumentNullException(nameof(coefficients));

    private Roughness() { }

    /// <summary>The measured or generated surface; null for <see cref="SelfAffine"/> roughness.</summary>
    public Coefficients? Coefficients { get; }

    /// <summary>The Hurst exponent of <see cref="SelfAffine"/> roughness.</summary>
    public double? Hurst { get; init; }

    /// <summary>For <see cref="SelfAffine"/> roughness, the wavelength above which its spectrum is flat.</summary>
    public double? RollOff { get; init; }

    /// <summary>The wavelengths to keep, ends included.</summary>
    public Interval? Wavelengths { get; init; }

    /// <summary>The indices to keep, ends included. With neither window, every index from 2 up.</summary>
    public IndexRange? Indices { get; init; }

    /// <summary>Picks the random surface. With coefficients, it asks for a new realisation of their spectrum instead of the measured one.</summary>
    public long? Seed { get; init; }

    /// <summary>A factor on the heights.</summary>
    public double? Scale { get; init; }

    /// <summary>The RMS height that the face is to have, faded edge included.</summary>
    public double? Rms { get; init; }

    /// <summary>The RMS slope that the face is to have, faded edge included.</summary>
    public double? RmsSlope { get; init; }

    /// <summary>How the patch is laid on the faces.</summary>
    public Mapping Mapping { get; init; }

    /// <summary>Whether blended copies all lie the same way, as for a machined surface with a lay. By default each is turned at random.</summary>
    public bool KeepDirection { get; init; }

    /// <summary>A fixed direction for the heights to go in, in place of the outward normal.</summary>
    public Vector3d? Direction { get; init; }

    /// <summary>With <see cref="Mapping.Stretch"/>, whether the window's x and y move the surface too, as in the paper.</summary>
    public bool AllChannels { get; init; }

    /// <summary>Where the centre of the patch lies; by default at the face's centroid.</summary>
    public Vector3d? Origin { get; init; }

    /// <summary>The patch's turn about the outward normal, counter-clockwise.</summary>
    public double RotateDegrees { get; init; }

    /// <summary>
    /// The width over which the roughness fades to nothing at the selection's edge. By default the longest wavelength,
    /// and at most a tenth of the face's width. With 0 the edge is rough too, and the neighbouring faces follow it.
    /// </summary>
    public double? Fade { get; init; }

    /// <summary>Random roughness with a power-law spectrum. Give it a level with <see cref="Rms"/> or <see cref="RmsSlope"/>.</summary>
    public static Roughness SelfAffine(double hurst, Interval wavelengths) => new() { Hurst = hurst, Wavelengths = wavelengths };

    internal void Check()
    {
        Require.Finite(Scale, "--scale");
        Require.NotNegative(Rms, "--rms");
        Require.NotNegative(RmsSlope, "--rms-slope");
        Require.NotNegative(Fade, "--fade");
        Require.Finite(RotateDegrees, "--rotate");
        Require.Finite(Origin?.Length, "--origin");
        Wavelengths?.CheckWavelengths("--wavelengths");
        if (new[] { Scale, Rms, RmsSlope }.Count(level => level is not null) > 1)
            throw new InputException("--scale, --rms and --rms-slope each set the heights' level. Give only one of them.");
        if (Coefficients is not null && (Hurst ?? RollOff) is not null)
            throw new InputException(
                "--hurst and --roll-off describe synthetic roughness, and --roughness gives a file. Give one or the other."
            );
        if (Coefficients is null && (Hurst is null || Wavelengths is null || (Rms ?? RmsSlope) is null))
            throw new InputException("Synthetic roughness needs --hurst, --wavelengths MIN,MAX, and --rms or --rms-slope.");
        Require.Positive(Direction?.Length, "The length of --direction");
        if (Mapping == Mapping.Stretch && (Origin is not null || KeepDirection))
            throw new InputException(
                "--origin and --keep-direction are for --mapping true-scale. A stretched patch fills the selection once."
            );
        if (AllChannels && (Mapping != Mapping.Stretch || Direction is not null))
            throw new InputException("--channels xyz needs --mapping stretch, and no --direction.");
        if (Coefficients is null && Indices is not null)
            throw new InputException("--indices picks modes of a --roughness file. Synthetic roughness takes only --wavelengths.");
    }
}

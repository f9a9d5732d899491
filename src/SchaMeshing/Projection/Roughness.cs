using System.Runtime.CompilerServices;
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
    [OverloadResolutionPriority(1)]
    public Roughness(Coefficients coefficients) => Coefficients = coefficients ?? throw new ArgumentNullException(nameof(coefficients));

    /// <inheritdoc cref="SelfAffine"/>
    public Roughness(double hurst, Interval wavelengths)
    {
        Hurst = hurst;
        Wavelengths = wavelengths;
    }

    /// <summary>Any height field, in the model's unit. Where its disc is too small for the faces, blended copies cover them.</summary>
    public Roughness(IHeightField field)
    {
        ArgumentNullException.ThrowIfNull(field);
        UserHeights = new UserHeightField(field);
    }

    /// <summary>Your own heights over the patch's x and y, which are placed as those of coefficients are. The faces must be flat, or unroll.</summary>
    /// <param name="height">The height at an x and a y from the patch's centre. It is called from several threads at once.</param>
    /// <param name="wavelengths">Its shortest and longest wavelength, from which the default edge length and fade follow.</param>
    public Roughness(Func<double, double, double> height, Interval wavelengths)
    {
        ArgumentNullException.ThrowIfNull(height);
        UserHeights = new UserHeightField(new FunctionField(height, wavelengths));
    }

    /// <summary>Your own heights at the points of the smooth faces, which may have any shape.</summary>
    /// <param name="height">The height at a point of the body as it is placed. It is called from several threads at once.</param>
    /// <param name="wavelengths">Its shortest and longest wavelength, from which the default edge length and fade follow.</param>
    public Roughness(Func<Vector3d, double> height, Interval wavelengths)
    {
        ArgumentNullException.ThrowIfNull(height);
        UserHeights = new UserHeightsInSpace(height, wavelengths);
    }

    private Roughness() { }

    /// <summary>The measured or generated surface; null for any other roughness.</summary>
    [Option(ValueForm.CoefficientFile, "FILE", "The surface to put on: a coefficient file or a workspace.", Key = "roughness")]
    public Coefficients? Coefficients { get; private init; }

    /// <summary>The Hurst exponent of <see cref="SelfAffine"/> roughness.</summary>
    [Option(ValueForm.Number, "H", "Synthetic roughness with this Hurst exponent; needs --wavelengths and --rms.")]
    public double? Hurst { get; init; }

    /// <summary>For <see cref="SelfAffine"/> roughness, the wavelength above which its spectrum is flat.</summary>
    [Option(ValueForm.Length, "LENGTH", "The wavelength above which a synthetic spectrum is flat.")]
    public double? RollOff { get; init; }

    /// <summary>The wavelengths to keep, ends included.</summary>
    [Option(ValueForm.WavelengthRange, "MIN,MAX", "Use only these wavelengths, ends included.")]
    public Interval? Wavelengths { get; init; }

    /// <summary>The indices to keep, ends included. With neither window, every index from 2 up.</summary>
    [Option(ValueForm.IndexRange, "MIN,MAX", "Use only these indices. With no window: every index from 2 up.")]
    public IndexRange? Indices { get; init; }

    /// <summary>Picks the random surface. With coefficients, it asks for a new realisation of their spectrum instead of the measured one.</summary>
    [Option(ValueForm.Integer, "N", "Picks the synthetic surface, or a new realisation of the file's spectrum.")]
    public long? Seed { get; init; }

    /// <summary>A factor on the heights.</summary>
    [Option(ValueForm.Number, "F", "Multiply the heights.")]
    public double? Scale { get; init; }

    /// <summary>The RMS height that the face is to have, faded edge included.</summary>
    [Option(ValueForm.Length, "LENGTH", "Set the RMS height of the face.")]
    public double? Rms { get; init; }

    /// <summary>The RMS slope that the face is to have, faded edge included.</summary>
    [Option(ValueForm.Number, "G", "Set the RMS slope of the face.")]
    public double? RmsSlope { get; init; }

    /// <summary>How the patch is laid on the faces.</summary>
    [Option(
        ValueForm.Choice,
        "true-scale|stretch",
        "Keep the wavelengths, with blended copies if needed (default), or map the selection onto the whole patch."
    )]
    public Mapping Mapping { get; init; }

    /// <summary>Whether blended copies all lie the same way, as for a machined surface with a lay. By default each is rotated at random.</summary>
    [Option(ValueForm.Switch, null, "Lay all copies the same way, for a surface with a lay.")]
    public bool KeepDirection { get; init; }

    /// <summary>A fixed direction for the heights to go in, in place of the outward normal.</summary>
    [Option(ValueForm.Direction, "normal|+z|X,Y,Z", "The way that the heights go. Default: along the outward normal.")]
    public Vector3d? Direction { get; init; }

    /// <summary>With <see cref="Mapping.Stretch"/>, whether the window's x and y move the surface too, as in the paper.</summary>
    [Option(ValueForm.Choice, "z|xyz", "With stretch: also move the surface by the window's x and y. Default: z.", Key = "channels")]
    public bool AllChannels { get; init; }

    /// <summary>Where the centre of the patch lies; by default at the face's centroid.</summary>
    [Option(ValueForm.Point, "X,Y,Z", "Where the patch's centre lies. Default: the face's centroid.")]
    public Vector3d? Origin { get; init; }

    /// <summary>The patch's rotation about the outward normal, counter-clockwise.</summary>
    [Option(ValueForm.Number, "DEG", "Rotate the patch about the outward normal.", Key = "rotate")]
    public double RotateDegrees { get; init; }

    /// <summary>
    /// The width over which the roughness fades to nothing at the selection's edge. By default the longest wavelength,
    /// and at most a tenth of the face's width. With 0 the edge is rough too, and the neighbouring faces follow it.
    /// </summary>
    [Option(
        ValueForm.Length,
        "WIDTH",
        "Fade to smooth over this width at the edge; 0 makes the edge rough. Default: the longest wavelength, at most a tenth of the face's width."
    )]
    public double? Fade { get; init; }

    /// <summary>
    /// For heights from your own code, any text that you change whenever they do. Without it a family cannot tell whether
    /// its stored members still hold, and builds them again on every run.
    /// </summary>
    public string? Revision { get; init; }

    /// <summary>The heights, if they come from the user's code.</summary>
    internal UserHeights? UserHeights { get; }

    internal Window Window => new() { Wavelengths = Wavelengths, Indices = Indices };

    /// <summary>Random roughness with a power-law spectrum. Give it a level with <see cref="Rms"/> or <see cref="RmsSlope"/>.</summary>
    public static Roughness SelfAffine(double hurst, Interval wavelengths) => new(hurst, wavelengths);

    /// <summary>With no source yet, for users' options to be read into.</summary>
    internal static Roughness Blank() => new();

    internal void Check()
    {
        Require.Finite(Scale, Option.Scale);
        Require.NotNegative(Rms, Option.Rms);
        Require.NotNegative(RmsSlope, Option.RmsSlope);
        Require.NotNegative(Fade, Option.Fade);
        Require.Finite(RotateDegrees, Option.Rotate);
        Require.Finite(Origin?.Length, Option.Origin);
        Wavelengths?.CheckWavelengths(Option.Wavelengths);
        if (new[] { Scale, Rms, RmsSlope }.Count(level => level is not null) > 1)
            throw Conflict($"{Option.Scale}, {Option.Rms} and {Option.RmsSlope} each set the heights' level. Give only one of them.");
        CheckSource();
        CheckPlacing();
    }

    private static InputException Conflict(Phrase message) => new(DiagnosticCode.ConflictingOptions, message);

    private static void RequireForSynthetic(bool isGiven, OptionName option)
    {
        if (!isGiven)
            throw new InputException(
                DiagnosticCode.MissingOption,
                $"{option} is missing. Synthetic roughness needs {Option.Hurst}, {Option.Wavelengths}, and {Option.Rms} or {Option.RmsSlope}."
            );
    }

    private void CheckSource()
    {
        if (UserHeights is not null)
        {
            UserHeights.Check(this);
            return;
        }
        if (Coefficients is not null)
        {
            if ((Hurst ?? RollOff) is not null)
                throw Conflict(
                    $"{Option.Hurst} and {Option.RollOff} describe synthetic roughness, and {Option.Roughness} gives a file. Give one or the other."
                );
            return;
        }
        RequireForSynthetic(Hurst is not null, Option.Hurst);
        RequireForSynthetic(Wavelengths is not null, Option.Wavelengths);
        RequireForSynthetic((Rms ?? RmsSlope) is not null, Option.Rms);
        if (Indices is not null)
            throw Conflict($"{Option.Indices} picks modes of a coefficient file. Synthetic roughness takes only {Option.Wavelengths}.");
    }

    private void CheckPlacing()
    {
        Require.Positive(Direction?.Length, $"The length of {Option.Direction}");
        if (Mapping == Mapping.Stretch && (Origin is not null || KeepDirection))
            throw Conflict(
                $"{Option.Origin} and {Option.KeepDirection} are for {Option.Mapping.Is(Mapping.TrueScale)}. A stretched patch fills the selection once."
            );
        if (AllChannels && (Mapping != Mapping.Stretch || Direction is not null))
            throw Conflict(
                $"{Option.Channels.IsWord("xyz", "true")} needs {Option.Mapping.Is(Mapping.Stretch)}, and no {Option.Direction}."
            );
    }
}

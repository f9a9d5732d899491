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

/// <summary>How the grooves of a surface run over its faces.</summary>
public enum Lay
{
    /// <summary>As they lie on the patch.</summary>
    Straight,

    /// <summary>Round the origin of a plane face, or round the axis of a shaft, as after turning.</summary>
    Circular,
}

/// <summary>A roughness and how to lay it on a face. Lengths are in the model's unit.</summary>
public sealed record Roughness
{
    /// <summary>The roughness of a coefficient file, as measured unless a level is set.</summary>
    [OverloadResolutionPriority(1)]
    public Roughness(Coefficients coefficients) => Coefficients = coefficients ?? throw new ArgumentNullException(nameof(coefficients));

    /// <summary>A scan itself, as measured unless a level is set. A line profile is drawn out along the lay.</summary>
    public Roughness(Scan scan) => Scan = scan ?? throw new ArgumentNullException(nameof(scan));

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
    [Option(
        ValueForm.CoefficientFile,
        "FILE",
        "The surface to put on: a coefficient file, a workspace, a scan or a line profile.",
        Key = "roughness"
    )]
    public Coefficients? Coefficients { get; private init; }

    /// <summary>The scan that is put on; null for any other roughness.</summary>
    public Scan? Scan { get; private init; }

    /// <summary>The shape to take off a <see cref="Scan"/>.</summary>
    [Option(ValueForm.ScanForm, FormNames.Choices, "The shape to take off a scan. Default: plane.")]
    public Form Form { get; init; }

    /// <summary>The Hurst exponent of <see cref="SelfAffine"/> roughness.</summary>
    [Option(ValueForm.Number, "H", "Synthetic roughness with this Hurst exponent; needs --wavelengths and a level.")]
    public double? Hurst { get; init; }

    /// <summary>For <see cref="SelfAffine"/> roughness, the wavelength above which its spectrum is flat.</summary>
    [Option(ValueForm.Length, "LENGTH", "The wavelength above which a synthetic spectrum is flat.")]
    public double? RollOff { get; init; }

    /// <summary>For <see cref="SelfAffine"/> roughness, the skewness that the face is to have, faded edge included.</summary>
    [Option(ValueForm.Number, "SSK", "The skewness of synthetic heights; negative for plateaus with valleys.")]
    public double? Skewness { get; init; }

    /// <summary>The same for the kurtosis, which must exceed the square of the skewness plus 1.</summary>
    [Option(ValueForm.Number, "SKU", "The kurtosis of synthetic heights; 3 is Gaussian.")]
    public double? Kurtosis { get; init; }

    /// <summary>The same for the RMS slope along the patch's y over that along its x. Above 1, the grooves run along x.</summary>
    [Option(ValueForm.Number, "R", "For synthetic roughness, the RMS slope along the patch's y over that along its x.")]
    public double? Anisotropy { get; init; }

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

    /// <summary>The mean distance from the mean height that the face is to have, faded edge included.</summary>
    [Option(ValueForm.Length, "LENGTH", "Set the arithmetic mean height of the face.")]
    public double? Sa { get; init; }

    /// <summary><see cref="Sa"/>, by the name that drawings give it.</summary>
    [Option(ValueForm.Length, "LENGTH", "The same as --sa.")]
    public double? Ra { get; init; }

    /// <summary>The height from its deepest pit to its highest peak that the face is to have.</summary>
    [Option(ValueForm.Length, "LENGTH", "Set the height from the face's deepest pit to its highest peak.")]
    public double? Sz { get; init; }

    /// <summary>How the grooves run over the faces.</summary>
    [Option(ValueForm.Choice, "straight|circular", "With circular, the grooves run round the origin or the axis, as after turning.")]
    public Lay Lay { get; init; }

    /// <summary>How the patch is laid on the faces.</summary>
    [Option(
        ValueForm.Choice,
        "true-scale|stretch",
        "Keep the wavelengths, with blended copies if needed (default), or map the selection onto the whole patch."
    )]
    public Mapping Mapping { get; init; }

    /// <summary>Whether blended copies all lie the same way even if the source has no lay. By default only those of one that has do.</summary>
    [Option(ValueForm.Switch, null, "Lay all copies the same way, even of a surface with no lay.")]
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

    /// <summary>That of its face, once it is laid; see <see cref="Face.Split"/>.</summary>
    internal double? Split { get; init; }

    /// <summary>The seed that holds where none is given.</summary>
    internal long DefaultSeed { get; init; }

    internal long RandomSeed => Seed ?? DefaultSeed;

    /// <summary>Null where the heights are as measured, or only multiplied.</summary>
    internal AskedLevel? Level => AskedLevels.FirstOrDefault();

    internal AskedShape Shape => new(Skewness, Kurtosis, Anisotropy);

    internal IEnumerable<AskedLevel> AskedLevels
    {
        get
        {
            if (Rms is { } rms)
                yield return new AskedLevel(Option.Rms, rms, figures => figures.Sq);
            if (RmsSlope is { } slope)
                yield return new AskedLevel(Option.RmsSlope, slope, figures => figures.Sdq);
            if (Sa is { } sa)
                yield return new AskedLevel(Option.Sa, sa, figures => figures.Sa);
            if (Ra is { } ra)
                yield return new AskedLevel(Option.Ra, ra, figures => figures.Sa);
            if (Sz is { } sz)
                yield return new AskedLevel(Option.Sz, sz, figures => figures.Sz);
        }
    }

    /// <summary>Random roughness with a power-law spectrum. Give it a level, such as <see cref="Rms"/> or <see cref="Sa"/>.</summary>
    public static Roughness SelfAffine(double hurst, Interval wavelengths) => new(hurst, wavelengths);

    /// <summary>With no source yet, for users' options to be read into.</summary>
    internal static Roughness Blank() => new();

    /// <summary>With nothing that sets or multiplies its heights.</summary>
    internal Roughness WithoutLevel() => this with { Scale = null, Rms = null, RmsSlope = null, Sa = null, Ra = null, Sz = null };

    internal void Check() => RoughnessRules.Check(this);
}

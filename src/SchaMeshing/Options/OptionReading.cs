using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Builds the library's option records from users' options, the same for the command line and for job files.</summary>
internal static class OptionReading
{
    /// <summary>The options that mean nothing without a roughness.</summary>
    public static readonly string[] RoughnessKeys =
    [
        "wavelengths",
        "indices",
        "seed",
        "scale",
        "rms",
        "rms-slope",
        "roll-off",
        "origin",
        "rotate",
        "fade",
        "mapping",
        "keep-direction",
        "direction",
        "channels",
    ];

    public static DonorOptions DonorOptions(this OptionValues values)
    {
        var options = new DonorOptions
        {
            Unit = values.ModelUnit,
            DonorUnit = values.UnitOf("donor-unit"),
            MaxFileSize = values.MaxFileSize(),
        };
        return options with { Timeout = values.Seconds("timeout") ?? options.Timeout };
    }

    public static MeshOptions MeshOptions(this OptionValues values)
    {
        var usual = new MeshOptions();
        return new MeshOptions
        {
            Order = values.Count("order") ?? usual.Order,
            Size = values.Length("size"),
            Growth = values.Number("growth") ?? usual.Growth,
            MaxSize = values.Length("max-size"),
            MaxElements = values.Integer("max-elements") ?? usual.MaxElements,
            Timeout = values.Seconds("timeout") ?? usual.Timeout,
        };
    }

    public static SaveOptions SaveOptions(this OptionValues values) =>
        new()
        {
            MshVersion = values.Choice("msh-version", ("4.1", MshVersion.Msh41), ("2.2", MshVersion.Msh22)) ?? default,
            Solver = values.Choice("solver", ("calculix", Solver.Calculix), ("abaqus", Solver.Abaqus)) ?? default,
            ElementType = values.Text("element-type"),
        };

    public static FaceOptions FaceOptions(this OptionValues values, string selector, Func<string, Coefficients> load) =>
        new(selector)
        {
            Roughness = values.Roughness(load),
            Region = values.Text("region") is { } region ? Region.Parse(region, values.ModelUnit, values.Place("region")) : null,
            Size = values.Length("size"),
            Growth = values.Number("growth"),
        };

    private static Roughness? Roughness(this OptionValues values, Func<string, Coefficients> load)
    {
        Roughness? source =
            values.Text("roughness") is { } path ? new Roughness(load(path))
            : values.Number("hurst") is { } hurst ? SchaMeshing.Roughness.SelfAffine(hurst, default)
            : null;
        if (source is null && RoughnessKeys.FirstOrDefault(key => values.Text(key) is not null) is { } idle)
            throw new InputException(
                $"{values.Place(idle)} has no roughness to act on. Give a roughness file, or hurst for a synthetic one."
            );
        Roughness? roughness = source is null
            ? null
            : source with
            {
                Hurst = values.Number("hurst"),
                RollOff = values.Length("roll-off"),
                Wavelengths = values.Wavelengths("wavelengths"),
                Indices = values.Indices("indices"),
                Seed = values.Integer("seed"),
                Scale = values.Number("scale"),
                Rms = values.Length("rms"),
                RmsSlope = values.Number("rms-slope"),
                Origin = values.Point("origin"),
                RotateDegrees = values.Number("rotate") ?? 0,
                Mapping = values.Choice("mapping", ("true-scale", Mapping.TrueScale), ("stretch", Mapping.Stretch)) ?? default,
                KeepDirection = values.Switch("keep-direction"),
                Direction = values.Text("direction") is { } direction and not "normal"
                    ? Units.Direction(direction, values.Place("direction"))
                    : null,
                AllChannels = values.Choice("channels", ("z", false), ("xyz", true)) ?? false,
                Fade = values.Length("fade"),
            };
        roughness?.Check();
        return roughness;
    }
}

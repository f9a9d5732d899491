namespace SchaMeshing.Cli;

/// <summary>The flags of one of the two surfaces of <c>halfspace</c>, as the options of a roughness.</summary>
/// <param name="call">The command line.</param>
/// <param name="prefix">What this surface's flags begin with.</param>
/// <param name="path">Its file, if it has one.</param>
/// <param name="takesScanFlags">Whether the flags for reading a scan, which the two share, are for this one.</param>
internal sealed class SurfaceValues(Call call, string prefix, string? path, bool takesScanFlags) : OptionValues
{
    public const string SecondPrefix = "second-";

    public static OptionName Second { get; } = OptionName.Of(nameof(HalfSpaceOptions.SecondRoughness));

    public override LengthUnit ModelUnit => call.ModelUnit;

    /// <summary>The first surface must have a file or a spectrum.</summary>
    public static (Roughness First, Roughness? Second) Read(Call call, string? firstPath, string? secondPath)
    {
        static bool IsScan(string? path) => path is not null && !RoughnessFiles.HoldsCoefficients(path);
        using var watch = new Watch(call, call.Cancellation);
        watch.Begin("Reading the inputs", 0, 0.01);
        bool isSecondScan = IsScan(secondPath);
        Roughness first = new SurfaceValues(call, "", firstPath, !isSecondScan || IsScan(firstPath)).Roughness()!;
        try
        {
            return (first, new SurfaceValues(call, SecondPrefix, secondPath, isSecondScan).Roughness());
        }
        catch (InputException error)
        {
            throw new InputException(
                error.Diagnostic.Code,
                $"The second surface, whose flags begin with --{SecondPrefix}: {error.Text}",
                error
            );
        }
    }

    public override string? Text(OptionName option)
    {
        if (option == Option.Roughness)
            return path;
        if (IsForScans(option))
            return takesScanFlags ? call.Text(option) : null;
        return call.Text(Own(option));
    }

    public override Phrase Place(OptionName option) => IsForScans(option) ? option : Own(option);

    private static bool IsForScans(OptionName option) => RoughnessFiles.ScanRows.Any(row => row.Name == option);

    private OptionName Own(OptionName option) => option with { Key = prefix + option.Key };
}

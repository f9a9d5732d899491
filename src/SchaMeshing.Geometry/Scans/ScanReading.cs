namespace SchaMeshing.Geometry;

/// <summary>
/// The reading of one scan file. A reader asks it for whatever the file leaves open, and has it make the scan. So it can say what
/// was assumed, and which options had nothing to act on.
/// </summary>
internal sealed class ScanReading(string path, ScanOptions options)
{
    private readonly HashSet<OptionName> used = [];
    private bool statesAUnit;
    private bool assumesLateralUnit;
    private bool assumesHeightUnit;

    public string Path => path;

    public ScanOptions Options => options;

    /// <summary>The notes and the warnings so far.</summary>
    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>Whether a unit that neither the file nor the options give was needed.</summary>
    public bool AssumesAUnit => assumesLateralUnit || assumesHeightUnit;

    public void Note(DiagnosticCode code, Phrase text) => Diagnostics.Add(Diagnostic.Note(code, text));

    public void Warn(DiagnosticCode code, Phrase text) => Diagnostics.Add(Diagnostic.Warning(code, text));

    /// <summary>Says once that numbers of 32 bits are too coarse for the scan.</summary>
    public void WarnOfPrecision(Phrase coarseness)
    {
        if (Diagnostics.Exists(earlier => earlier.Code == DiagnosticCode.LowPrecision))
            return;
        Warn(
            DiagnosticCode.LowPrecision,
            $"{path} has coordinates of 32 bits, whose precision is too low so far from the origin: {coarseness}. "
                + $"That rounding passes as roughness and as gaps. Export it again near the origin, or with 64 bits."
        );
    }

    /// <summary>Records that an option was acted on.</summary>
    public void Use(OptionName option) => used.Add(option);

    /// <summary>What turns the file's x or y into the model's unit, given the unit that it states for them, if any.</summary>
    public double LateralFactor(StatedUnit? stated)
    {
        if (stated is not null)
            return Stated(stated);
        Use(Option.ScanUnit);
        assumesLateralUnit |= options.ScanUnit is null;
        return (options.ScanUnit ?? options.Unit).In(options.Unit);
    }

    /// <summary>What turns the file's z into the model's unit.</summary>
    /// <param name="stated">The unit that the file states for z in particular.</param>
    /// <param name="general">The unit that it states for all its lengths, which <see cref="ScanOptions.HeightUnit"/> overrules.</param>
    public double HeightFactor(StatedUnit? stated, StatedUnit? general = null)
    {
        Use(Option.HeightUnit);
        if (options.HeightUnit is not { } given)
        {
            if ((stated ?? general) is { } known)
                return Stated(known);
            Use(Option.ScanUnit);
            assumesHeightUnit = options.ScanUnit is null;
            return (options.ScanUnit ?? options.Unit).In(options.Unit);
        }

        if (stated is not null && stated.In(given) != 1)
            Warn(
                DiagnosticCode.OptionIgnored,
                $"{path} states that its heights are in {stated.Symbol}, so {Option.HeightUnit} was not used."
            );
        if (stated is null && general is not null && general.In(given) != 1)
            Note(
                DiagnosticCode.Converted,
                $"{path} states {general.Symbol} as its unit. For its heights, {Option.HeightUnit} overrules that."
            );
        return stated is null ? given.In(options.Unit) : Stated(stated);
    }

    /// <summary>The spacing along x (axis 0) or y (axis 1) of a file that states none.</summary>
    /// <param name="axis">0 or 1.</param>
    /// <param name="hint">What else to say if none was given, with a leading space.</param>
    public double Spacing(int axis, Phrase? hint = null)
    {
        Use(Option.Spacing);
        if (options.Spacing is { } spacing)
            return axis == 0 ? spacing.X : spacing.Y;
        var form = new Term(Library: "Spacing = (dx, dy)", CommandLine: "--spacing DX[,DY], such as --spacing 2.5um", JobFile: "spacing")
        {
            Option = Option.Spacing,
        };
        throw new InputException(
            DiagnosticCode.MissingOption,
            $"{path} is a matrix of heights that states no spacing. Give it with {form}.{hint ?? ""}"
        );
    }

    public Scan ToScan(HeightMap map) => Scan.Of(path, options.Unit, map, Finished());

    /// <summary>A mesh, or a cloud if it has no triangles.</summary>
    public Scan ToScan(TriangleMesh mesh, Vector3d? up = null) => Scan.Of(path, options.Unit, mesh, Finished(), up);

    /// <summary>A cloud, which is a height map too if its points stand on a grid.</summary>
    public Scan ToScan(Vector3d[] points, Vector3d? up = null) => Scan.OfList(path, options.Unit, points, Finished(), up);

    public Scan ToProfile(IEnumerable<(double X, double Z)> points) => Scan.OfProfile(path, options.Unit, points, Finished());

    private double Stated(StatedUnit unit)
    {
        statesAUnit = true;
        return unit.In(options.Unit);
    }

    private List<Diagnostic> Finished() => [.. Diagnostics, .. AssumedUnits(), .. IdleOptions()];

    /// <summary>Where one unit is stated, the model's is seldom right for the other, so that gets a warning.</summary>
    private IEnumerable<Diagnostic> AssumedUnits()
    {
        if (!AssumesAUnit)
            yield break;
        string unit = options.Unit.Symbol();
        Phrase text = (assumesLateralUnit, assumesHeightUnit) switch
        {
            (true, true) => Phrase.Compose($"{path} states no unit, so {unit} was assumed. {Option.ScanUnit} gives another."),
            (true, false) => Phrase.Compose($"{path} states no unit for x and y, so {unit} was assumed. {Option.ScanUnit} gives another."),
            _ => Phrase.Compose($"{path} states no unit for its heights, so {unit} was assumed. {Option.HeightUnit} gives another."),
        };
        yield return statesAUnit ? Diagnostic.Warning(DiagnosticCode.Assumed, text) : Diagnostic.Note(DiagnosticCode.Assumed, text);
    }

    private IEnumerable<Diagnostic> IdleOptions()
    {
        (OptionName Name, object? Value, string Reason)[] given =
        [
            (Option.ScanUnit, options.ScanUnit, "states its own unit"),
            (Option.Spacing, options.Spacing, "places its own points"),
            (Option.Columns, options.Columns, "is no table"),
            (Option.Channel, options.Channel, "has no channels"),
        ];
        return given
            .Where(option => option.Value is not null && !used.Contains(option.Name))
            .Select(option => Diagnostic.Note(DiagnosticCode.OptionIgnored, $"{path} {option.Reason}, so {option.Name} was not used."));
    }
}

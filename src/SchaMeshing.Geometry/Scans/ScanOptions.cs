namespace SchaMeshing.Geometry;

/// <summary>How to read a scan.</summary>
public sealed record ScanOptions
{
    /// <summary>The model's unit: that of every length given or returned.</summary>
    public LengthUnit Unit { get; init; }

    /// <summary>The unit of a file that states none; by default the model's.</summary>
    [Option(ValueForm.Unit, "U", "The unit of a scan that states none. Default: --unit.")]
    public LengthUnit? ScanUnit { get; init; }

    /// <summary>The distance between the columns and between the rows of a bare matrix, in the model's unit.</summary>
    [Option(ValueForm.Spacing, "DX[,DY]", "The spacing of a bare matrix, such as 2.5um.")]
    public (double X, double Y)? Spacing { get; init; }

    /// <summary>A file with more bytes than this, packed or unpacked, is refused.</summary>
    [Option(ValueForm.FileSize, "MB", "Refuse a larger input, packed or unpacked. Default: 1000.", IsLimit = true)]
    public long MaxFileSize { get; init; } = InputFile.UsualMaxSize;

    /// <summary>A scan with more points than this is refused.</summary>
    [Option(ValueForm.Integer, "N", "Refuse a scan with more points. Default: 50000000.", IsLimit = true)]
    public int MaxPoints { get; init; } = 50_000_000;

    /// <summary>What turns a file's lengths into the model's, given the unit that the file states, if any.</summary>
    internal double FactorFor(LengthUnit? stated) => (stated ?? ScanUnit ?? Unit).In(Unit);

    /// <summary>The spacing along x (axis 0) or y (axis 1) of a file that states none.</summary>
    internal double SpacingFor(string path, int axis)
    {
        if (Spacing is { } spacing)
            return axis == 0 ? spacing.X : spacing.Y;
        var form = new Term(Library: "Spacing = (dx, dy)", CommandLine: "--spacing DX[,DY], such as --spacing 2.5um")
        {
            Option = Option.Spacing,
        };
        throw new InputException(
            DiagnosticCode.MissingOption,
            $"{path} is a matrix of heights that states no spacing. Give it with {form}."
        );
    }

    internal void CheckPoints(string path, long count)
    {
        if (count <= MaxPoints)
            return;
        throw new InputException(
            DiagnosticCode.LimitExceeded,
            $"{path} counts {count} points, and the limit is {MaxPoints}. Raise {Option.MaxPoints}, or crop the scan."
        );
    }

    /// <summary>Notes on the options that the file's own content overrules.</summary>
    internal List<Diagnostic> Overruled(string path, bool statesUnit, bool statesSpacing)
    {
        var notes = new List<Diagnostic>();
        if (statesUnit && ScanUnit is not null)
            notes.Add(Diagnostic.Note(DiagnosticCode.OptionIgnored, $"{path} states its own unit, so {Option.ScanUnit} was not used."));
        if (statesSpacing && Spacing is not null)
            notes.Add(Diagnostic.Note(DiagnosticCode.OptionIgnored, $"{path} places its own points, so {Option.Spacing} was not used."));
        return notes;
    }
}

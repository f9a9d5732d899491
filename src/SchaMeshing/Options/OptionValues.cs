namespace SchaMeshing;

/// <summary>Options as users write them, on the command line or in a job file, read into the library's records.</summary>
internal abstract class OptionValues
{
    /// <summary>The unit of bare lengths.</summary>
    public abstract LengthUnit ModelUnit { get; }

    /// <summary>The value as text, with the items of a list joined by commas; null if it was not given.</summary>
    public abstract string? Text(OptionName option);

    /// <summary>Where the option was written, for a message.</summary>
    public abstract Phrase Place(OptionName option);

    /// <summary>Sets each option of a new record that was given, and returns the record.</summary>
    public T Fill<T>(T record)
        where T : class
    {
        foreach (OptionRow row in OptionTable.Of<T>())
        {
            if (row.Form != ValueForm.CoefficientFile && Text(row.Name) is { } text)
                row.SetIn(record, new WrittenValue(text, Place(row.Name), ModelUnit).As(row));
            else if (row.Declaration.IsRequiredKey)
                RequireKey(row.Name);
        }
        return record;
    }

    public FaceOptions FaceOptions() => Fill(new FaceOptions("") { Roughness = Roughness() });

    public DonorOptions DonorOptions() => Fill(new DonorOptions { Unit = ModelUnit });

    /// <summary>Reads the files that the options name.</summary>
    protected virtual RoughnessFiles Files => new(path => path);

    /// <summary>Called for an option that job files must give, and that was not given.</summary>
    protected virtual void RequireKey(OptionName option) { }

    /// <summary>Null if there is neither a file nor a spectrum.</summary>
    public Roughness? Roughness()
    {
        string? path = Text(Option.Roughness);
        OptionRow? forScans = RoughnessFiles.ScanRows.FirstOrDefault(row => Text(row.Name) is not null);
        if (path is not null || Text(Option.Hurst) is not null)
        {
            Roughness roughness = Fill(
                path is null ? SchaMeshing.Roughness.Blank() : Files.Load(path, Fill(new ScanOptions { Unit = ModelUnit }))
            );
            if (roughness.Scan is null && forScans is not null)
                throw new InputException(
                    DiagnosticCode.ConflictingOptions,
                    $"{Place(forScans.Name)} is for a scan, and this roughness is none. Leave it out."
                );
            roughness.Check();
            return roughness;
        }
        if ((OptionTable.Of<Roughness>().FirstOrDefault(row => Text(row.Name) is not null) ?? forScans) is { } idle)
        {
            throw new InputException(
                DiagnosticCode.MissingOption,
                $"{Place(idle.Name)} has no roughness to act on. Give a roughness file, or {Option.Hurst} for a synthetic one."
            );
        }
        return null;
    }
}

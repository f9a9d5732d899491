using SchaMeshing.Harmonics;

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
            if (Text(row.Name) is { } text)
                row.SetIn(record, Parse(row, text));
            else if (row.Declaration.IsRequiredKey)
                RequireKey(row.Name);
        }
        return record;
    }

    public FaceOptions FaceOptions() => Fill(new FaceOptions("") { Roughness = Roughness() });

    public DonorOptions DonorOptions() => Fill(new DonorOptions { Unit = ModelUnit });

    protected virtual Coefficients LoadCoefficients(string path) => Coefficients.Load(path);

    /// <summary>Called for an option that job files must give, and that was not given.</summary>
    protected virtual void RequireKey(OptionName option) { }

    private object? Parse(OptionRow row, string text) =>
        row.Form == ValueForm.CoefficientFile ? LoadCoefficients(text) : new WrittenValue(text, Place(row.Name), ModelUnit).As(row);

    /// <summary>Null if there is neither a file nor a spectrum.</summary>
    private Roughness? Roughness()
    {
        if (Text(Option.Roughness) is not null || Text(Option.Hurst) is not null)
        {
            Roughness roughness = Fill(SchaMeshing.Roughness.Blank());
            roughness.Check();
            return roughness;
        }
        if (OptionTable.Of<Roughness>().FirstOrDefault(row => Text(row.Name) is not null) is { } idle)
        {
            throw new InputException(
                DiagnosticCode.MissingOption,
                $"{Place(idle.Name)} has no roughness to act on. Give a roughness file, or {Option.Hurst} for a synthetic one."
            );
        }
        return null;
    }
}

namespace SchaMeshing.Harmonics;

/// <summary>A range of numbers, ends included.</summary>
/// <param name="Min">The lower end.</param>
/// <param name="Max">The upper end.</param>
public readonly record struct Interval(double Min, double Max)
{
    internal bool Contains(double value) => value >= Min && value <= Max;

    internal Interval Times(double factor) => new(factor * Min, factor * Max);

    /// <summary>Refuses a range that cannot be one of wavelengths. <paramref name="name"/> is the option that it was given for.</summary>
    internal void CheckWavelengths(Phrase name)
    {
        Require.Positive(Min, $"The shortest of {name}");
        if (Min <= Max)
            return;
        Phrase given = name.FirstOption is { } option ? Phrase.Compose($"{option.Is(Min, Max)}") : Phrase.Compose($"{name} {Min},{Max}");
        throw new InputException(DiagnosticCode.InvalidValue, $"{given} is empty: give the shortest wavelength first.");
    }
}

/// <summary>A range of mode indices k, ends included.</summary>
/// <param name="Min">The lowest index.</param>
/// <param name="Max">The highest index.</param>
public readonly record struct IndexRange(int Min, int Max)
{
    internal bool Contains(int index) => index >= Min && index <= Max;
}

/// <summary>
/// Which modes to use. Given both ranges, a mode must lie in both. Prefer <see cref="Wavelengths"/>: one index mixes
/// wavelengths that differ threefold, and a window on indices is rougher at the rim than at the centre.
/// </summary>
public sealed record Window
{
    /// <summary>The wavelengths to keep.</summary>
    [Option(ValueForm.WavelengthRange, "MIN,MAX", "Use only these wavelengths, ends included.")]
    public Interval? Wavelengths { get; init; }

    /// <summary>The indices to keep.</summary>
    [Option(ValueForm.IndexRange, "MIN,MAX", "Use only these indices, ends included.")]
    public IndexRange? Indices { get; init; }

    /// <summary>Every index from 2 up: all but the mean, the tilt and the simplest bowl.</summary>
    internal static Window Roughness { get; } = new() { Indices = new(2, int.MaxValue) };

    /// <summary>Whether it sets no limit, so that its user's default applies.</summary>
    internal bool IsOpen => Wavelengths is null && Indices is null;

    internal void Check()
    {
        Wavelengths?.CheckWavelengths(Option.Wavelengths);
        if (Indices is { } indices && (indices.Min < 0 || indices.Min > indices.Max))
        {
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Indices.Is(indices.Min, indices.Max)} is empty: give the lowest index first, from 0 up."
            );
        }
    }

    /// <summary>Whether the mode at an entry of a channel lies in the window.</summary>
    internal bool Holds(Coefficients coefficients, int entry)
    {
        if (Indices is { } indices && !indices.Contains(Modes.IndexOf(entry)))
            return false;
        return Wavelengths is not { } wavelengths || wavelengths.Contains(coefficients.WavelengthOf(entry));
    }
}

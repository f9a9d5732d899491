namespace SchaMeshing.Harmonics;

/// <summary>A range of numbers, ends included.</summary>
/// <param name="Min">The lower end.</param>
/// <param name="Max">The upper end.</param>
public readonly record struct Interval(double Min, double Max)
{
    internal bool Contains(double value) => value >= Min && value <= Max;

    internal void CheckWavelengths(Phrase name)
    {
        Require.Positive(Min, $"The shortest of {name}");
        if (!(Min <= Max))
            throw new InputException($"{name} {Min},{Max} is empty: give the shortest wavelength first.");
    }
}

/// <summary>A range of mode indices k, ends included.</summary>
/// <param name="Min">The lowest index.</param>
/// <param name="Max">The highest index.</param>
public readonly record struct IndexRange(int Min, int Max);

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

    internal bool IsOpen => Wavelengths is null && Indices is null;

    internal void Check()
    {
        Wavelengths?.CheckWavelengths("--wavelengths");
        if (Indices is { } k && (k.Min < 0 || k.Min > k.Max))
            throw new InputException($"--indices {k.Min},{k.Max} is empty: give the lowest index first, from 0 up.");
    }

    internal bool Holds(Coefficients coefficients, int entry) =>
        (Indices is not { } k || Modes.IndexOf(entry) >= k.Min && Modes.IndexOf(entry) <= k.Max)
        && Wavelengths?.Contains(coefficients.WavelengthOf(entry)) != false;
}

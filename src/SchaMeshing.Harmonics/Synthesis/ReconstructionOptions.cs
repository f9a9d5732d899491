namespace SchaMeshing.Harmonics;

/// <summary>How to turn coefficients back into a surface. Lengths are in the coefficients' unit.</summary>
public sealed record ReconstructionOptions
{
    /// <summary>
    /// The modes of the height; by default all. The longer waves of x and y always stay, since they spread the patch out.
    /// </summary>
    public Window? Window { get; init; }

    /// <summary>The edge length; by default a quarter of the shortest wavelength, within half a million vertices.</summary>
    [Option(ValueForm.Length, "H", "The edge length. Default: a quarter of the shortest wavelength.")]
    public double? Size { get; init; }

    /// <summary>The layout of the vertices.</summary>
    [Option(ValueForm.Choice, "equilateral|rosca", "The layout of the dome. Default: equilateral.")]
    public DomeGrid Grid { get; init; }
}

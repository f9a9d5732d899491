namespace SchaMeshing.Harmonics;

/// <summary>Heights over a plane that are made of waves, of which the shorter can be drawn anew. For any thread.</summary>
internal interface IRelief
{
    double HeightAt(double x, double y);

    /// <summary>With the same long waves and the same spectrum, but unrelated below the wavelength.</summary>
    IRelief IndependentBelow(double wavelength, long seed);
}

namespace SchaMeshing.Reports;

/// <summary>
/// The units of force and pressure. A model states only its unit of length, and its moduli set the rest, so these are the ones that
/// usually go with that length.
/// </summary>
internal sealed record LoadUnits(string Force, string Pressure)
{
    /// <summary>For a caption, so that no reader takes the units for granted.</summary>
    public string Proviso => $"Forces are in {Force} if the moduli are in {Pressure}.";

    public static LoadUnits For(LengthUnit? length) =>
        length switch
        {
            LengthUnit.Metre => new("N", "Pa"),
            LengthUnit.Centimetre => new("N", "N/cm²"),
            LengthUnit.Micrometre => new("µN", "MPa"),
            LengthUnit.Nanometre => new("nN", "GPa"),
            LengthUnit.Inch => new("lbf", "psi"),
            LengthUnit.Millimetre => new("N", "MPa"),
            _ => new("force units", "stress units"),
        };
}

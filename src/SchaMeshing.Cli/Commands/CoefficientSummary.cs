using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>What is said of coefficients, within a window.</summary>
internal sealed class CoefficientSummary(Coefficients c, Window? window)
{
    private readonly Spectrum spectrum =
        c.MaxIndex < 2 && window?.IsOpen != false ? new(c, new double[c.Heights.Length]) : c.Spectrum(window);

    private string Unit => c.Unit?.Symbol() ?? "units";

    /// <summary>The paper's one wavelength for the highest index.</summary>
    private double PaperWavelength => Math.Tau * c.Radius / (c.FilledIndex ?? c.MaxIndex);

    public JsonObject Json() =>
        new()
        {
            ["basis"] = c.Basis.Name(),
            ["half_angle_deg"] = c.HalfAngleDegrees,
            ["max_index"] = c.MaxIndex,
            ["unit"] = c.Unit?.Symbol(),
            ["radius"] = c.Radius,
            ["channels"] = c.InPlane is null ? new JsonArray("z") : new JsonArray("x", "y", "z"),
            ["wavelengths"] = spectrum.Wavelengths.Json(),
            ["complete_down_to"] = c.CompleteDownTo.Json(),
            ["paper_wavelength"] = PaperWavelength.Json(),
            ["sq"] = spectrum.Sq,
            ["sdq"] = spectrum.Sdq,
            ["spectrum"] = spectrum
                .Bins.Select(bin => new JsonObject
                {
                    ["wavelength"] = bin.Wavelength,
                    ["psd"] = bin.Density,
                    ["modes"] = bin.ModeCount,
                })
                .Json(),
            ["notes"] = c.Diagnostics.Json(Severity.Note),
        };

    public IEnumerable<string> Lines() =>
        Layout.Table([.. Heading(), ["Sq", Phrase.Of($"{spectrum.Sq} {Unit}")], ["Sdq", Phrase.Of($"{spectrum.Sdq}")]]);

    public string[][] Heading() =>
        [
            [
                "basis",
                Phrase.Of(
                    $"{c.Basis.Name()}{(c.Basis == Basis.Cap ? Phrase.Of($" of {c.HalfAngleDegrees}°") : "")}, indices 0 to {c.MaxIndex}"
                ),
            ],
            ["radius", Phrase.Of($"{c.Radius} {(c.Unit is null ? "(the file states no unit)" : Unit)}")],
            [
                "wavelengths",
                Phrase.Of(
                    $"{spectrum.Wavelengths.Min} to {spectrum.Wavelengths.Max} {Unit}; the indices hold every mode down to "
                        + $"{c.CompleteDownTo} (the paper's formula gives {PaperWavelength})"
                ),
            ],
        ];

    public IEnumerable<string> SpectrumTable() =>
        Layout.Table([
            [$"wavelength ({Unit})", $"PSD ({Unit}⁴)", "modes"],
            .. spectrum.Bins.Select(bin =>
                new[] { Phrase.Of($"{bin.Wavelength}"), Phrase.Of($"{bin.Density:0.00e+00}"), Phrase.Of($"{bin.ModeCount}") }
            ),
        ]);
}

using System.Text.Json.Nodes;

namespace SchaMeshing.Cli;

/// <summary>What is said of coefficients, within a window.</summary>
internal sealed class CoefficientSummary(Coefficients coefficients, Window? window)
{
    private readonly Spectrum spectrum = SpectrumOf(coefficients, window);

    /// <summary>The paper's one wavelength for the highest index.</summary>
    private double PaperWavelength => Math.Tau * coefficients.Radius / (coefficients.FilledIndex ?? coefficients.MaxIndex);

    public JsonObject Json() =>
        new()
        {
            ["basis"] = coefficients.Basis.Name(),
            ["half_angle_deg"] = coefficients.HalfAngleDegrees,
            ["max_index"] = coefficients.MaxIndex,
            ["unit"] = coefficients.Unit?.Symbol(),
            ["radius"] = coefficients.Radius,
            ["channels"] = coefficients.InPlane is null ? new JsonArray("z") : new JsonArray("x", "y", "z"),
            ["wavelengths"] = spectrum.Wavelengths.Json(),
            ["complete_down_to"] = coefficients.CompleteDownTo.Json(),
            ["paper_wavelength"] = PaperWavelength.Json(),
            ["sq"] = spectrum.Sq,
            ["sdq"] = spectrum.Sdq,
            ["spectrum"] = spectrum.Bins.Select(BinJson).Json(),
            ["notes"] = coefficients.Diagnostics.Json(Severity.Note),
            ["warnings"] = coefficients.Diagnostics.Json(Severity.Warning),
            ["outline"] = coefficients.Outline?.Select(corner => new JsonArray(corner.X, corner.Y)).Json(),
        };

    public IEnumerable<string> Lines() => Layout.Table([.. Heading(), ["Sq", Shown(spectrum.Sq)], ["Sdq", Phrase.Of($"{spectrum.Sdq}")]]);

    public string[][] Heading()
    {
        string halfAngle = coefficients.Basis == Basis.Cap ? Phrase.Of($" of {coefficients.HalfAngleDegrees}°") : "";
        string radius = coefficients.Unit is null
            ? Phrase.Of($"{coefficients.Radius} (the file states no unit)")
            : Shown(coefficients.Radius);
        string wavelengths =
            $"{DisplayUnit.Range(spectrum.Wavelengths.Min, spectrum.Wavelengths.Max, coefficients.Unit)}; the indices hold every mode "
            + $"down to {Shown(coefficients.CompleteDownTo)} (the paper's formula gives {Shown(PaperWavelength)})";
        return
        [
            ["basis", Phrase.Of($"{coefficients.Basis.Name()}{halfAngle}, indices 0 to {coefficients.MaxIndex}")],
            ["radius", radius],
            .. OutlineRows(),
            ["wavelengths", wavelengths],
        ];
    }

    public IEnumerable<string> SpectrumTable()
    {
        var unit = DisplayUnit.For(spectrum.Wavelengths.Min, coefficients.Unit);
        return Layout.Table([
            [$"wavelength ({unit.Symbol})", $"PSD ({unit.Symbol}⁴)", "modes"],
            .. spectrum.Bins.Select(bin => BinRow(bin, unit)),
        ]);
    }

    private string Shown(double length) => DisplayUnit.Length(length, coefficients.Unit);

    private string[][] OutlineRows() =>
        coefficients.Edge is { } edge
            ?
            [
                ["outline", Phrase.Of($"{edge.Corners.Count} corners, within {Shown(edge.Width)} × {Shown(edge.Height)}")],
            ]
            : [];

    /// <summary>Indices 0 and 1 hold only the form. A file with no others has a spectrum of zeros, unless a window is asked for.</summary>
    private static Spectrum SpectrumOf(Coefficients coefficients, Window? window)
    {
        bool isFormOnly = coefficients.MaxIndex < 2;
        bool isWindowed = window is { IsOpen: false };
        if (isFormOnly && !isWindowed)
            return new Spectrum(coefficients, new double[coefficients.Heights.Length]);
        return coefficients.Spectrum(window);
    }

    private static JsonObject BinJson(SpectrumBin bin) =>
        new()
        {
            ["wavelength"] = bin.Wavelength,
            ["psd"] = bin.Density,
            ["modes"] = bin.ModeCount,
        };

    private static string[] BinRow(SpectrumBin bin, DisplayUnit unit) =>
        [
            Phrase.Of($"{unit.Of(bin.Wavelength)}"),
            Phrase.Of($"{Math.Pow(unit.Factor, 4) * bin.Density:0.00e+00}"),
            Phrase.Of($"{bin.ModeCount}"),
        ];
}

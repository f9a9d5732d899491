namespace SchaMeshing.Cli;

/// <summary>Loads the files that several commands take.</summary>
internal static class Inputs
{
    /// <summary>The file in its own unit, or in --unit if that is given. The call's bare lengths are in that unit from then on.</summary>
    public static Coefficients LoadCoefficients(this Call call, out Window window)
    {
        var coefficients = Coefficients.Load(call.Argument("FILE"));
        call.Note(coefficients.Notes);
        if (call.UnitOf("unit") is { } unit)
            coefficients = coefficients.In(unit);
        call.UsualUnit = coefficients.Unit ?? call.UsualUnit;
        window = new Window { Wavelengths = call.Wavelengths("wavelengths"), Indices = call.Indices("indices") };
        return coefficients;
    }

    public static Scan LoadScan(this Call call, string path)
    {
        double[]? spacing = call.Text("spacing") is { } text
            ? Units.Lengths(text, text.Contains(',', StringComparison.Ordinal) ? "DX,DY" : "DX", call.ModelUnit, "--spacing")
            : null;
        Require.Positive(spacing?.Min(), "--spacing");
        var options = new ScanOptions
        {
            Unit = call.ModelUnit,
            ScanUnit = call.UnitOf("scan-unit"),
            Spacing = spacing is null ? null : (spacing[0], spacing[^1]),
        };
        return Scan.Load(
            path,
            options with
            {
                MaxFileSize = call.MaxFileSize(),
                MaxPoints = call.Count("max-points") ?? options.MaxPoints,
            }
        );
    }
}

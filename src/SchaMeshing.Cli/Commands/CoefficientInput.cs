namespace SchaMeshing.Cli;

/// <summary>For commands that take a coefficient file and a window.</summary>
internal static class CoefficientInput
{
    /// <summary>The file in its own unit, or in --unit if that is given, with the window in the same unit.</summary>
    public static Coefficients LoadCoefficients(this Call call, out Window window)
    {
        var coefficients = Coefficients.Load(call.Argument("FILE"));
        call.Note(coefficients.Notes);
        if (call.UnitOf("unit") is { } unit) coefficients = coefficients.In(unit);
        window = new Window
        {
            Wavelengths = call.Wavelengths("wavelengths")?.Times(call.ModelUnit.In(coefficients.Unit ?? call.ModelUnit)),
            Indices = call.Indices("indices"),
        };
        return coefficients;
    }
}

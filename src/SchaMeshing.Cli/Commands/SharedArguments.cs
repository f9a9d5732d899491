namespace SchaMeshing.Cli;

/// <summary>The inputs that several commands take, and how they are loaded.</summary>
internal static class SharedArguments
{
    public static readonly Operand Donor = new("DONOR", "The part: .step, .stp, .iges, .igs, .brep, .stl, .obj or .ply.");

    public static readonly Operand CoefficientFile = new(
        "FILE",
        "A coefficient file (.scha.json), or a workspace (.mat) of the paper's code."
    );

    /// <summary>The file in its own unit, or in --unit if that is given. The call's bare lengths are in that unit from then on.</summary>
    public static Coefficients LoadCoefficients(this Call call)
    {
        var coefficients = Coefficients.Load(call.Text(CoefficientFile));
        call.Show(coefficients.Diagnostics);
        if (call.GivenUnit is { } unit)
            coefficients = coefficients.In(unit);
        call.UsualUnit = coefficients.Unit ?? call.UsualUnit;
        return coefficients;
    }

    public static Scan LoadScan(this Call call, Operand operand) =>
        Scan.Load(call.Text(operand), call.Fill(new ScanOptions { Unit = call.ModelUnit }));
}

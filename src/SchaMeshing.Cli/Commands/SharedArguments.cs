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

    /// <summary>Shows at once what was assumed in reading it, since that may be the cause of a later error.</summary>
    public static Scan LoadScan(this Call call, Operand operand)
    {
        var scan = Scan.Load(call.Text(operand), call.Fill(new ScanOptions { Unit = call.ModelUnit }));
        call.Show(scan.Diagnostics);
        return scan;
    }
}

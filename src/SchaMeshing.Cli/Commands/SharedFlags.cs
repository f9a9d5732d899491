namespace SchaMeshing.Cli;

/// <summary>Options that mean the same in several commands.</summary>
internal static class SharedFlags
{
    public static readonly (string, string) Donor = ("DONOR", "The part: .step, .stp, .iges, .igs, .brep, .stl, .obj or .ply.");

    public static readonly (string, string) CoefficientFile = (
        "FILE",
        "A coefficient file (.scha.json), or a workspace (.mat) of the paper's code."
    );

    public static readonly Flag Unit = new(
        "--unit",
        "U",
        "The unit of bare lengths and of the results: m, cm, mm (default), um, nm or in."
    );

    public static readonly Flag DonorUnit = new("--donor-unit", "U", "The unit of a donor file that states none. Default: --unit.");

    public static readonly Flag ScanUnit = new("--scan-unit", "U", "The unit of a scan that states none. Default: --unit.");

    public static readonly Flag Spacing = new("--spacing", "DX[,DY]", "The spacing of a bare matrix, such as 2.5um.");

    public static readonly Flag MaxFileSize = new("--max-file-size", "MB", "Refuse a larger input, packed or unpacked. Default: 1000.");

    public static readonly Flag MaxPoints = new("--max-points", "N", "Refuse a scan with more points. Default: 50000000.");

    public static readonly Flag Timeout = new("--timeout", "SECONDS", "Stop Gmsh if one step takes longer. Default: 3600.");

    public static readonly Flag Wavelengths = new("--wavelengths", "MIN,MAX", "Use only these wavelengths, ends included.");

    public static readonly Flag Indices = new("--indices", "MIN,MAX", "Use only these indices, ends included.");

    public static readonly Flag RollOff = new("--roll-off", "LENGTH", "The wavelength above which a synthetic spectrum is flat.");
}

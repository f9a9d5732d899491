namespace SchaMeshing.Tests;

/// <summary>The exact surface that a roughness gives a part, without the cost of a mesh.</summary>
internal sealed class LaidOn
{
    public LaidOn(Donor donor, string select, Roughness roughness, Region? region = null) =>
        Field = new RoughnessField(roughness, new Footprint(donor, Selector.Match(donor, select), region), Diagnostics, default);

    public RoughnessField Field { get; }

    public List<Diagnostic> Diagnostics { get; } = [];

    public IEnumerable<DiagnosticCode> Warnings => Diagnostics.Where(said => said.Severity == Severity.Warning).Select(said => said.Code);

    /// <summary>The top of a box that is 1 high.</summary>
    public static LaidOn Plate(double width, double length, Roughness roughness) => new(Donor.Box(width, length, 1), "z=max", roughness);

    public double OnPlate(double x, double y) => Field.Height(new(new(x, y, 1), Vector3d.UnitZ));

    /// <summary>On a cylinder about z, by the length round it.</summary>
    public double OnShaft(double radius, double round, double z)
    {
        var normal = new Vector3d(Math.Cos(round / radius), Math.Sin(round / radius), 0);
        return Field.Height(new(radius * normal + z * Vector3d.UnitZ, normal));
    }
}

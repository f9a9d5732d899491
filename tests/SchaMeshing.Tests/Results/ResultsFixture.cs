using System.Globalization;
using CsvHelper;

namespace SchaMeshing.Tests;

/// <summary>For tests that have the program solve a job, and look at the table of its results.</summary>
public abstract class ResultsFixture : Solving
{
    /// <summary>Two smooth blocks under 50 MPa, which solve in a moment.</summary>
    internal const string Pressed = Touching + "[step.press]\nfix = [\"base\"]\npressure = { top = 50 }\nincrements = 2\n";

    protected Outcome Solved(string job, string options = "")
    {
        Put("job.toml", job);
        return Scha($"run @job.toml --solve {options}");
    }

    protected ResultRow[] Rows(string path = "out/job.results.csv")
    {
        using var csv = new CsvParser(new StreamReader(At(path)), CultureInfo.InvariantCulture);
        var rows = new List<string[]>();
        while (csv.Read())
            rows.Add(csv.Record!);
        return [.. rows.Skip(1).Select(row => new ResultRow(rows[0].Zip(row).ToDictionary()))];
    }

    protected void Edit(string path, string old, string changed) => Put(path, File.ReadAllText(At(path)).Changed((old, changed)));

    /// <summary>A rigid flat, with the faces lid and top, on a block of that size whose sides slide on planes of symmetry.</summary>
    protected static string OnRigidFlat(double x, double y, double z, string roughness, string step) =>
        FormattableString.Invariant(
            $"""
            [body.block]
            box = [{x}, {y}, {z}]
            {Steel}
            [body.flat]
            box = [{x + 1}, {y + 1}, 0.5]
            translate = [-0.5, -0.5, {z}]
            rigid = true
            {Face("joint", "block", "z=max", roughness)}{Face("lid", "flat", "z=min")}{Face("top", "flat", "z=max")}{Face(
                "base",
                "block",
                "z=min"
            )}
            {Face("x0", "block", "x=min")}{Face("x1", "block", "x=max")}{Face("y0", "block", "y=min")}{Face("y1", "block", "y=max")}
            [contact.interface]
            main = "lid"
            secondary = "joint"
            gap = 0
            [step.press]
            fix = ["base"]
            symmetry = ["x0", "x1", "y0", "y1"]
            {step}

            """
        );
}

/// <summary>A row of a table, by heading.</summary>
public sealed record ResultRow(IReadOnlyDictionary<string, string> Cells)
{
    public double this[string heading] => Tools.Parse(Cells[heading]);

    public Vector3d Force(string face) => new(this[face + ".fx"], this[face + ".fy"], this[face + ".fz"]);

    public Vector3d Displacement(string face) => new(this[face + ".ux"], this[face + ".uy"], this[face + ".uz"]);
}

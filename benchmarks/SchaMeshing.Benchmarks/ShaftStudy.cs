namespace SchaMeshing.Benchmarks;

/// <summary>The baselines' shaft, whose rough side has the area of the block's top, as a STEP file and as an STL.</summary>
internal static class ShaftStudy
{
    private const double Radius = 5;
    private const double Length = 12.732;

    /// <summary>As a CAD program exports it, the STL has so many flat sides, each of two long triangles.</summary>
    private const int Sides = 64;

    public static void Run(Bench bench)
    {
        MeshStudies.Prepare(bench);
        File.WriteAllText(
            bench.At("shaft.geo"),
            FormattableString.Invariant($"SetFactory(\"OpenCASCADE\");\nCylinder(1) = {{0, 0, 0, 0, 0, {Length}, {Radius}}};\n")
        );
        bench.Run("gmsh", ["shaft.geo", "-0", "-o", "shaft.step"]);
        Prism().Save(bench.At("shaft.stl"));

        Trial Ours(string donor, string deck) => new(donor, () => MeshStudies.Mesh(bench, donor, "type=cylinder", 0.1, deck));
        Trial[] ours = [Ours("shaft.step", "from-step.inp"), Ours("shaft.stl", "from-stl.inp")];
        var script = new Trial("gmsh_shaft.py", () => bench.Script("gmsh_shaft.py", "rough.scha.json 0.1 script.inp"));
        Timing[] runs = Bench.InTurn(rounds: 3, bench.HasBaselines ? [.. ours, script] : ours);

        MeshStudies.JudgeMesh(bench, runs[0], "from-step.inp");
        MeshStudies.JudgeMesh(bench, runs[1], "from-stl.inp");
        if (!bench.HasBaselines)
            return;
        bench.AtLeast("times as fast from STEP", runs[2].Seconds / runs[0].Seconds, 4);
        bench.AtLeast("times as fast from STL", runs[2].Seconds / runs[1].Seconds, 2);
    }

    private static TriangleMesh Prism()
    {
        Vector3d OnRim(int side, double z) =>
            Radius * Vector3d.UnitX.Rotated(Vector3d.UnitZ, Math.Tau * (side % Sides) / Sides) + z * Vector3d.UnitZ;
        Vector3d[] TrianglesAt(int side)
        {
            Vector3d[] low = [OnRim(side, 0), OnRim(side + 1, 0)];
            Vector3d[] high = [OnRim(side, Length), OnRim(side + 1, Length)];
            Vector3d[] wall = [low[0], low[1], high[1], low[0], high[1], high[0]];
            Vector3d[] ends = [default, low[1], low[0], Length * Vector3d.UnitZ, high[0], high[1]];
            return [.. wall, .. ends];
        }

        Vector3d[] corners = [.. Enumerable.Range(0, Sides).SelectMany(TrianglesAt)];
        return new TriangleMesh(corners, Enumerable.Range(0, corners.Length));
    }
}

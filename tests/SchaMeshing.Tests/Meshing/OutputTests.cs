using System.Text.Json.Nodes;

namespace SchaMeshing.Tests;

public class OutputTests : Scratch
{
    private const string Rough = "--face z=max --hurst 0.8 --rms 0.1 --wavelengths 3,8";

    [TestCase(1), TestCase(2)]
    public void In_CalculiX_the_reaction_is_the_pressure_times_the_projected_area(int order)
    {
        Cad(
            "part.step",
            "Box(1) = {-1e-3/3, -5, 0, 10, 10, 5}; Box(2) = {3, -1, -1, 2, 3, 9}; BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};"
        );
        JsonNode summary = Json($"mesh @part.step {Rough} --fade 0 --order {order} -o @mesh.inp");
        string bottom = $"face_{Json("faces @part.step --face z=min")[0]!["id"]}";
        string dat = Calculix.Solve(
            Put(
                "job.inp",
                $"""
                *INCLUDE, INPUT=mesh.inp
                *MATERIAL, NAME=steel
                *ELASTIC
                210000, 0.3
                *SOLID SECTION, ELSET=body_1, MATERIAL=steel
                *STEP
                *STATIC
                *BOUNDARY
                {bottom}, 1, 3
                *DSLOAD
                rough, P, 50
                *NODE PRINT, NSET={bottom}, TOTALS=ONLY
                RF
                *EL PRINT, ELSET=body_1, TOTALS=ONLY
                EVOL
                *END STEP

                """
            )
        );
        Assert.That(Calculix.Reaction(dat, bottom).Z, Is.EqualTo(50 * 94).Within(0.1).Percent);
        Assert.That(Calculix.Tables(dat, "total volume")[0][0][0], Is.EqualTo(summary["volume"].Number()).Within(0.001).Percent);
    }

    [TestCase("4.1", 2), TestCase("2.2", 2), TestCase("4.1", 1)]
    public void Gmsh_and_meshio_read_back_the_same_counts_and_groups(string version, int order)
    {
        Stl("part.stl", Shapes.Revolved(40, (2, 0), (6, 0), (6, 4), (2, 4)));
        JsonNode summary = Json($"mesh @part.stl {Rough} --order {order} --msh-version {version} -o @a.msh -o @a.vtu");
        JsonNode found = Tools.Python("read_back.py", At("a.msh"), At("a.vtu"));
        Dictionary<string, double> groups = summary["faces"]!
            .AsObject()
            .ToDictionary(face => face.Key, face => face.Value!["facets"].Number());
        groups["body_1"] = summary["elements"].Number();
        foreach ((string reader, JsonNode? read) in found.AsObject())
        {
            Assert.That(read!["nodes"].Number(), Is.EqualTo(summary["nodes"].Number()), reader);
            Assert.That(
                read["groups"]!.AsObject().ToDictionary(group => group.Key, group => group.Value.Number()),
                Is.EquivalentTo(groups),
                reader
            );
        }
        Assert.That(File.ReadLines(At("a.msh")).ElementAt(1), Does.StartWith(version));
        Assert.That(found["gmsh"]!["volume"].Number(), Is.EqualTo(summary["volume"].Number()).Within(1e-7).Percent);
        Assert.That(found["gmsh"]!["least_jacobian"].Number(), Is.Positive);
        Assert.That(found["meshio_vtu"]!["same_as_msh"]!.GetValue<bool>());
        Assert.That(found["meshio_vtu"]!["highest"].Number(), Is.InRange(0.15, 0.5));
        Assert.That(found["meshio_vtu"]!["least_quality"].Number(), Is.EqualTo(summary["mean_ratio_min"].Number()).Within(1e-6));
    }

    [Test]
    public void The_STL_is_the_closed_skin_of_the_mesh()
    {
        Stl("part.stl", Shapes.Box(10, 10, 4));
        JsonNode summary = Json($"mesh @part.stl {Rough} -o @skin.STL");
        var skin = Donor.Load(At("skin.STL"));
        Assert.That(skin.Notes, Is.Empty);
        Assert.That(skin.Volume, Is.EqualTo(summary["volume"].Number()).Within(0.02).Percent);
    }

    [Test]
    public void A_failed_write_leaves_every_earlier_result_whole()
    {
        Put("a.inp", "earlier");
        Put("wall", "a file where a folder is needed");
        Stl("part.stl", Shapes.Box(1, 1, 1));
        Outcome outcome = Scha("mesh @part.stl -o @a.inp -o @wall/b.vtu");
        Assert.That((outcome.Status, File.ReadAllText(At("a.inp"))), Is.EqualTo((1, "earlier")));
        Assert.That(outcome.Error, Does.Contain("b.vtu could not be written"));
        Assert.That(Directory.GetFiles(Folder), Has.Length.EqualTo(3));
    }

    [Test]
    public void The_side_check_notices_a_missing_or_a_doubled_element()
    {
        TriangleMesh cube = Shapes.Box(1, 1, 1);
        Tet[] fan = [.. cube.Corners.Chunk(3).Select(c => new Tet(c[0], c[2], c[1], 8))];
        Assert.That(SideMatcher.Match(fan, cube, 9), Is.EqualTo(Enumerable.Range(0, 12).Select(e => new ElementSide(e, 0))));
        Assert.That(SideMatcher.Match(fan[1..], cube, 9), Is.Null);
        Assert.That(SideMatcher.Match([.. fan, fan[0]], cube, 9), Is.Null);
    }

    [Test]
    public void The_Jacobian_check_notices_a_mid_side_node_past_the_quarter_point()
    {
        Vector3d[] corners = [default, Vector3d.UnitX, Vector3d.UnitY, Vector3d.UnitZ];
        Vector3d[] nodes =
        [
            .. corners,
            .. Tetrahedra.Edges.ToArray().Chunk(2).Select(edge => Vector3d.Midpoint(corners[edge[0]], corners[edge[1]])),
        ];
        nodes[4] = new(0.26, 0, 0);
        Assert.That(Tetrahedra.JacobianBounds(nodes), Is.EqualTo((0.04, 1.0)).Within(1e-12));
        nodes[4] = new(0.24, 0, 0);
        var body = new MeshBody("one", 1, null, [new ElementBlock(ElementType.Tetrahedron10, 0, [.. Enumerable.Range(0, 10)])]);
        var mesh = new JoinedMesh(nodes, new double[10], [Range.All], [body], []);
        Assert.That(() => VerifyStage.Run(mesh, []), Throws.TypeOf<SchaMeshingException>().With.Message.Contains("inverted"));
    }
}

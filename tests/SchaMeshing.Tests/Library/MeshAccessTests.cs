namespace SchaMeshing.Tests;

/// <summary>What a user can read of a mesh, through the public API alone.</summary>
public class MeshAccessTests : Scratch
{
    private static readonly Roughness Waves = new(0.8, new(2, 4)) { Rms = 0.03 };

    [Test]
    public void Bodies_faces_and_sides_are_those_of_the_written_deck([Values(1, 2)] int order)
    {
        TriangleMesh two = Shapes.Together(Shapes.Box(4, 4, 2), Shapes.Box(2, 2, 2).Shifted(6, 0, -1));
        VolumeMesh mesh = Mesher.Mesh(Donor.FromMesh(two), new("z=max") { Roughness = Waves }, new() { Order = order, Size = 0.6 });
        mesh.Save(At("a.inp"));
        string deck = File.ReadAllText(At("a.inp"));
        string[] Rows(string keyword) => deck.Split(keyword + "\n")[1].Split("\n*")[0].Trim().Split('\n');

        Assert.That(mesh.Bodies.Select(body => body.Name), Is.EqualTo(new[] { "body_1", "body_2" }));
        foreach (MeshBody body in mesh.Bodies)
        {
            ElementBlock block = body.Blocks.Single();
            string Row(int i) => string.Join(',', block.NodesOf(i).Prepend(block.FirstElement + i).Select(index => index + 1));
            Assert.That(Enumerable.Range(0, body.ElementCount).Select(Row), Is.EqualTo(Rows($"ELSET={body.Name}")));
            Assert.That(mesh.Element(body.FirstElement).ToArray(), Is.EqualTo(block.NodesOf(0)));
        }
        foreach (MeshFace face in mesh.Faces)
        {
            Assert.That(
                face.Sides.Select(side => $"{side.Element + 1},S{side.Side + 1}"),
                Is.EqualTo(Rows($"NAME={face.Name}, TYPE=ELEMENT"))
            );
            Assert.That(string.Join(',', face.Nodes.Select(node => node + 1)), Is.EqualTo(string.Join(',', Rows($"NSET={face.Name}"))));
        }
        Assert.That(mesh.Bodies.Select(body => body.Tag).Concat(mesh.Faces.Select(face => face.Tag)), Is.EqualTo(Enumerable.Range(1, 14)));
    }

    [Test]
    public void Facets_are_their_elements_sides_and_enclose_the_volume_from_outside()
    {
        VolumeMesh mesh = Mesher.Mesh(Donor.Box(4, 3, 2), new("z=max") { Roughness = Waves }, new() { Order = 1, Size = 0.5 });
        double enclosed = 0;
        foreach (MeshFace face in mesh.Faces)
        {
            foreach ((int i, ElementSide side) in face.Sides.Index())
            {
                int[] element = mesh.Element(side.Element).ToArray();
                int[] facet = face.Facets.NodesOf(i);
                Assert.That(facet, Is.EqualTo(mesh.TypeOf(side.Element).SideNodes(side.Side).ToArray().Select(place => element[place])));
                enclosed += mesh.Nodes[facet[0]].Cross(mesh.Nodes[facet[1]]).Dot(mesh.Nodes[facet[2]]) / 6;
            }
        }
        Assert.That(enclosed, Is.EqualTo(mesh.Volume).Within(1e-10));
        Assert.That(mesh.Qualities, Has.Count.EqualTo(mesh.ElementCount));
        Assert.That(mesh.Qualities.Min(), Is.EqualTo(mesh.Quality.Min));
    }

    [Test]
    public void The_surface_of_a_plane_face_is_its_coefficients_between_the_nodes_too()
    {
        Coefficients patch = new SelfAffineSurface
        {
            Hurst = 0.8,
            Rms = 0.05,
            Radius = 4,
            Wavelengths = new(1.5, 4),
        }.Generate();
        VolumeMesh mesh = Mesher.Mesh(
            Donor.Box(4, 4, 2),
            new("z=max")
            {
                Roughness = new(patch) { Fade = 0, Scale = 2 },
                Size = 1,
            }
        );
        RoughSurface surface = mesh.Face("rough").Surface!;
        var random = new Random(1);
        for (int i = 0; i < 200; i++)
        {
            var point = new Vector3d(4 * random.NextDouble(), 4 * random.NextDouble(), 10 * random.NextDouble() - 5);
            double height = 2 * patch.HeightsAt([(point.X - 2, point.Y - 2)])[0];
            Assert.That(surface.At(point).Position.DistanceTo(point with { Z = 2 + height }), Is.LessThan(1e-12));
        }
        Assert.That(surface.At(new(9, 1, 2)).Smooth.DistanceTo(new(4, 1, 2)), Is.LessThan(1e-12));
        Assert.That(mesh.Faces[1].Surface, Is.Null);
    }

    [Test]
    public void The_surface_passes_through_every_node_of_a_shaft_and_a_ball([Values] bool isBall)
    {
        Donor donor = isBall ? Donor.Sphere(2) : Donor.Cylinder(2, 4);
        VolumeMesh mesh = Mesher.Mesh(donor, new("largest") { Roughness = Waves, Size = 0.6 });
        MeshFace face = mesh.Face("rough");
        foreach (int node in face.Nodes)
        {
            RoughPoint found = face.Surface!.At(mesh.Nodes[node]);
            Assert.That(found.Position.DistanceTo(mesh.Nodes[node]), Is.LessThan(1e-6));
            Assert.That(found.Height, Is.EqualTo(mesh.Heights[node]).Within(1e-6));
        }
    }

    [Test]
    public void Surfaces_and_gaps_follow_a_body_that_was_moved_to_set_its_gap()
    {
        var steel = new Material(210000, 0.3);
        var model = new Model
        {
            Bodies =
            [
                new("lower", Donor.Box(4, 4, 2)) { Material = steel },
                new("upper", Donor.Box(4, 4, 2)) { Material = steel, Translate = new(0, 0, 2) },
            ],
            Faces =
            [
                new("joint", "lower", new("z=max") { Roughness = Waves, Size = 0.8 }),
                new("lid", "upper", new("z=min")) { Mate = "joint" },
            ],
            Contacts = [new("interface", Main: "lid", Secondary: "joint") { Gap = 0.25 }],
        };
        VolumeMesh mesh = Mesher.Mesh(model);
        var point = new Vector3d(1.7, 2.1, 0);
        RoughPoint below = mesh.Face("joint").Surface!.At(point);
        RoughPoint above = mesh.Face("lid").Surface!.At(point);

        Assert.That(Math.Abs(below.Height), Is.GreaterThan(1e-3));
        Assert.That(above.Height, Is.EqualTo(-below.Height).Within(1e-12));
        Assert.That(above.Position.Z - below.Position.Z, Is.EqualTo(0.25).Within(1e-9));
        Assert.That(mesh.Face("joint").Nodes.Select(node => mesh.Gaps[node]), Is.All.EqualTo(0.25).Within(1e-9));
        Assert.That(mesh.Gaps.Count(double.IsFinite), Is.EqualTo(mesh.Face("joint").Nodes.Count + mesh.Face("lid").Nodes.Count));
    }

    [Test]
    public void A_donor_from_triangles_is_that_of_the_same_file_and_an_open_one_is_refused()
    {
        TriangleMesh box = Shapes.Box(3, 2, 1);
        Assert.That(Mesher.Mesh(Donor.FromMesh(box)).Nodes, Is.EqualTo(Mesher.Mesh(Donor.Load(Stl("a.obj", box))).Nodes));
        Assert.That(Donor.FromMesh(box).Identity, Is.Not.EqualTo(Donor.FromMesh(Shapes.Box(3, 2, 2)).Identity));
        InputException error = Assert.Throws<InputException>(() => Donor.FromMesh(Shapes.Disc(1, 0.3, (x, y) => x * y)))!;
        Assert.That(error.Diagnostic.Code, Is.EqualTo(DiagnosticCode.InvalidGeometry));
    }
}

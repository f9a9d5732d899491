namespace SchaMeshing.Tests;

public class OwnCodeInFamiliesTests : Scratch
{
    private static Model Block(Roughness? roughness = null) =>
        new()
        {
            Bodies = [new("block", Donor.Box(3, 3, 1)) { MaxSize = 1 }],
            Faces = [new("joint", "block", new("z=max") { Roughness = roughness, Size = 1 })],
        };

    private static int BuiltBy(Job job)
    {
        JobResult result = job.Run();
        Assert.That(result.Members.Select(member => member.Error), Is.All.Null);
        return result.Members.Count(member => member.Built);
    }

    [Test]
    public void Heights_from_code_are_up_to_date_only_under_the_same_revision()
    {
        Job Family(string? revision)
        {
            var roughness = new Roughness((x, _) => 0.02 * Math.Sin(x), new(6, 6)) { Revision = revision };
            return new Job(Block(roughness), new Output(At("out"))).Sweep("scale", [1, 2], (model, scale) =>
                model.WithRoughness("joint", r => r with { Scale = scale })
            );
        }
        int[] built = [.. new[] { null, null, "a", "a", "b" }.Select(revision => BuiltBy(Family(revision)))];
        Assert.That(built, Is.EqualTo(new[] { 2, 2, 2, 0, 2 }));
        Assert.That(File.ReadAllText(At("out/family.csv")), Does.Contain("done,shared"));
    }

    [Test]
    public void A_writer_of_the_users_serves_a_family_and_is_up_to_date_only_under_the_same_revision()
    {
        Job Family(string? revision)
        {
            var output = new Output(At("out"))
            {
                Formats = ["inp", "count"],
                Options = new() { Writers = [new Counter(revision)] },
            };
            return new Job(Block(), output).Sweep("n", [1], (model, _) => model);
        }
        int[] built = [.. new[] { null, null, "a", "a", "b" }.Select(revision => BuiltBy(Family(revision)))];
        Assert.That(built, Is.EqualTo(new[] { 1, 1, 1, 0, 1 }));
        Assert.That(
            Tools.Parse(File.ReadAllText(At("out/n-1/job.count"))),
            Is.EqualTo(WrittenDeck.Audit(At("out/n-1/job.inp"))["elements"].Number())
        );
    }

    [Test]
    public void A_writer_that_fails_or_forgets_to_flush_replaces_no_file()
    {
        VolumeMesh mesh = Mesher.Mesh(Block());
        string[] paths = [Put("a.inp", "earlier"), Put("a.count", "earlier")];
        void Save(Action<StreamWriter> finish) => mesh.Save(paths, new() { Writers = [new Counter(null) { Finish = finish }] });

        Assert.That(() => Save(_ => throw new InvalidOperationException()), Throws.InvalidOperationException);
        Assert.That(() => Save(_ => { }), Throws.TypeOf<SchaMeshingException>().With.Message.Contains("flush"));
        Assert.That(Directory.GetFiles(Folder).Select(File.ReadAllText), Is.EqualTo(new[] { "earlier", "earlier" }));
    }

    [Test]
    public void Labels_name_the_members_and_must_differ()
    {
        Material[] metals = [new(210000, 0.3), new(70000, 0.33)];
        static Model Of(Model model, Material metal) => model with { Bodies = [model.Bodies[0] with { Material = metal }] };
        var job = new Job(Block(), new Output(At("out")));

        JobResult result = job.Sweep("metal", metals, Of, metal => metal.Young > 1e5 ? "steel" : "aluminium").Run();

        Assert.That(result.Members.Select(member => member.Name), Is.EqualTo(new[] { "metal-steel", "metal-aluminium" }));
        Assert.That(result.Members[1].Parameters["metal"], Is.EqualTo("aluminium"));
        Assert.That(File.ReadAllText(result.Members[1].Files[0]), Does.Contain("70000, 0.33"));
        Assert.That(() => job.Sweep("metal", metals, Of, _ => "same"), Throws.TypeOf<InputException>());
    }

    private sealed record Counter(string? Revision) : IMeshWriter
    {
        public string Extension => "count";

        public Action<StreamWriter> Finish { get; init; } = text => text.Dispose();

        public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
        {
            var text = new StreamWriter(stream);
            text.Write(mesh.ElementCount);
            Finish(text);
        }
    }
}

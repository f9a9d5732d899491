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

    [TestCase("Ra<1", "Ra>1", 0), TestCase("α", "β", 0), TestCase("same", "same", 2)]
    public void Members_whose_labels_give_one_name_never_take_each_others_meshes(string low, string high, int builtAgain)
    {
        static Roughness Sine(double amplitude) =>
            new((x, _) => amplitude * Math.Sin(Math.Tau * x / 3), new(3, 3)) { Fade = 0, Revision = "1" };
        Job Family(params Amplitude[] amplitudes) =>
            new Job(Block(Sine(1)), new Output(At("out"))).Sweep("k", amplitudes, (model, amplitude) =>
                model.WithRoughness("joint", _ => Sine(amplitude.Value))
            );
        Family(new(low, 0.01), new(high, 0.05)).Run();

        Job reordered = Family(new(high, 0.05), new(low, 0.01));
        IEnumerable<double> amplitudes = reordered.Run().Members.Select(member => Math.Sqrt(2) * member.Faces["joint"].Sq);

        Assert.That(amplitudes, Is.EqualTo(new[] { 0.05, 0.01 }).Within(1).Percent);
        Assert.That(BuiltBy(reordered), Is.EqualTo(builtAgain));
    }

    [TestCase(0), TestCase(1)]
    public void A_height_function_that_throws_fails_its_own_member_and_leaves_the_others_their_fine_mesh(int faulty)
    {
        var sound = new Roughness((x, _) => 0.1 + 1e-4 * Math.Sin(Math.Tau * x / 3), new(3, 3)) { Fade = 0 };
        var throwing = new Roughness((_, _) => throw new InvalidOperationException("mine"), new(3, 3)) { Fade = 0 };
        Model unsized = Block() with { Faces = [new("joint", "block", new("z=max") { Roughness = sound })] };
        List<MemberResult> Run(string folder, int failing) =>
            [
                .. new Job(unsized, new Output(At(folder)))
                    .Sweep("k", [0, 1, 2], (model, k) => model.WithRoughness("joint", _ => k == failing ? throwing : sound))
                    .Run()
                    .Members,
            ];

        List<MemberResult> members = Run("out", faulty);

        Assert.That(members[faulty].ErrorCode, Is.EqualTo(DiagnosticCode.InvalidValue));
        Assert.That(members[faulty].Error, Does.Contain("height function threw InvalidOperationException").And.EndWith("mine"));
        members.RemoveAt(faulty);
        Assert.That(members.Select(member => member.Mesh), Is.All.EqualTo(MeshOrigin.Shared));
        Assert.That(members.Select(member => member.Elements), Is.All.EqualTo(Run("sound", failing: -1)[0].Elements));
        Assert.That(members[0].Elements, Is.EqualTo(Mesher.Mesh(unsized).ElementCount).Within(20).Percent);
    }

    [Test]
    public void What_a_height_function_throws_is_the_inner_exception()
    {
        var mine = new InvalidOperationException("mine");
        Roughness[] throwing = [new((_, _) => throw mine, new(3, 3)), new(_ => throw mine, new(3, 3))];
        foreach (Roughness roughness in throwing)
            Assert.That(() => Mesher.Mesh(Block(roughness)), Throws.TypeOf<InputException>().With.InnerException.SameAs(mine));
    }

    [Test]
    public void An_extension_may_have_two_parts_but_no_path()
    {
        Output With(string extension) =>
            new(At("out"))
            {
                Formats = [extension],
                Options = new() { Writers = [new Counter(null) { Extension = extension }] },
            };

        VolumeMesh mesh = new Job(Block(), With("mesh.gz")).Run().Mesh!;
        mesh.Save([At("a.1.Count.inp")], With("count.inp").Options);

        Assert.That(Tools.Parse(File.ReadAllText(At("out/job.mesh.gz"))), Is.EqualTo(mesh.ElementCount));
        Assert.That(Tools.Parse(File.ReadAllText(At("a.1.Count.inp"))), Is.EqualTo(mesh.ElementCount));
        Assert.That(() => new Job(Block(), With("a/b")), Throws.TypeOf<InputException>().With.Message.Contains("only letters"));
    }

    [Test]
    public void A_swept_column_gives_way_to_one_of_the_tables_own_and_a_label_cannot_be_null()
    {
        var job = new Job(Block(), new Output(At("out")));
        JobResult result = job.Sweep("status", ["worn"], (model, _) => model).Run();

        Assert.That(
            File.ReadAllText(At("out/family.csv")),
            Does.StartWith("member,sweep.status,status,").And.Contain("status-worn,worn,done")
        );
        Assert.That(result.Members[0].Parameters["status"], Is.EqualTo("worn"));
        Assert.That(() => job.Sweep("k", [1], (model, _) => model, _ => null!), Throws.TypeOf<InputException>());
    }

    private sealed record Amplitude(string Label, double Value)
    {
        public override string ToString() => Label;
    }

    private sealed record Counter(string? Revision) : IMeshWriter
    {
        public string Extension { get; init; } = "count";

        public Action<StreamWriter> Finish { get; init; } = text => text.Dispose();

        public void Write(Stream stream, VolumeMesh mesh, SaveOptions options)
        {
            var text = new StreamWriter(stream);
            text.Write(mesh.ElementCount);
            Finish(text);
        }
    }
}

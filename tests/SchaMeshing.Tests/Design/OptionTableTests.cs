using System.Reflection;

namespace SchaMeshing.Tests;

public class OptionTableTests : Scratch
{
    private static readonly Type[] ModelRecords =
    [
        typeof(Body),
        typeof(Material),
        typeof(Face),
        typeof(FaceOptions),
        typeof(Roughness),
        typeof(Contact),
        typeof(LoadStep),
        typeof(MeshOptions),
    ];

    private static IEnumerable<OptionRow> AllRows =>
        new[] { typeof(Scan), typeof(Coefficients), typeof(Mesher) }
            .SelectMany(type => type.Assembly.GetTypes())
            .SelectMany(OptionTable.Of);

    [Test]
    public void Every_option_that_a_message_can_name_is_a_row()
    {
        IEnumerable<OptionName> named = typeof(Option).GetProperties().Select(property => (OptionName)property.GetValue(null)!);
        Assert.That(
            named.Where(name => name != Option.Unit && name != Option.Law).Select(name => (name.Property, name.Key)),
            Is.SubsetOf(AllRows.Concat(AllRows).Select(row => (row.Name.Property, row.Name.Key)))
        );
    }

    [Test]
    public void Every_row_reads_a_value_of_its_propertys_type()
    {
        foreach (OptionRow row in AllRows.Where(row => row.Form != ValueForm.CoefficientFile))
            Assert.That(Sample(row), Is.InstanceOf(row.ValueType), row.Name.Property);
    }

    [Test]
    public void The_words_of_a_choice_are_in_the_order_of_its_enum()
    {
        static string Plain(string word) => string.Concat(word.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        foreach (OptionRow row in AllRows.Where(row => row.Form == ValueForm.Choice && row.ValueType.IsEnum))
        {
            foreach (string word in row.Declaration.Value!.Split('|'))
                Assert.That(Plain(new WrittenValue(word, "here", default).As(row)!.ToString()!), Does.EndWith(Plain(word)));
        }
    }

    [Test]
    public void Every_roughness_option_is_a_flag_with_help_a_job_key_and_in_the_manual()
    {
        string help = Scha("mesh --help").Succeeded();
        string manual = string.Concat(Directory.GetFiles(Path.Combine(Tools.Root, "docs"), "*.md").Select(File.ReadAllText));
        foreach (OptionRow row in OptionTable.Of<Roughness>())
        {
            Assert.That(help, Does.Contain(row.Name.Flag + " "));
            Assert.That(manual, Does.Contain(row.Name.Flag));
            Put("job.toml", $"[body.a]\nbox = [1, 1, 1]\n[face.b]\nbody = \"a\"\nselect = \"all\"\n{row.Name.JobKey} = \"?\"");
            Assert.That(Refusal("run @job.toml"), Does.Not.Contain("is no key"));
        }
    }

    [Test]
    public void Every_option_of_a_model_changes_its_description_unless_it_is_a_limit()
    {
        foreach (Type record in ModelRecords)
        {
            foreach (OptionRow row in OptionTable.Of(record).Where(row => row.Form != ValueForm.CoefficientFile))
            {
                (Model model, object[] pieces) = NewModel();
                string before = ModelDescription.Of(model);
                row.SetIn(pieces.Single(record.IsInstanceOfType), Sample(row));
                Assert.That(
                    ModelDescription.Of(model) == before,
                    Is.EqualTo(row.Declaration.IsLimit),
                    $"{record.Name}.{row.Name.Property}"
                );
            }
        }
    }

    [Test]
    public void A_property_of_a_model_that_is_no_option_is_one_that_the_description_knows()
    {
        // One that is added here must be added to ModelDescription too, or a family would pass off stale members.
        string[] described =
        [
            "Bodies",
            "Faces",
            "Contacts",
            "Steps",
            "Mesh",
            "Name",
            "Donor",
            "Material",
            "Options",
            "Roughness",
            "Revision",
            "Scan",
            "Fix",
            "Move",
            "Pressure",
            "Force",
            "Symmetry",
            "Law",
            "Pressures",
        ];
        IEnumerable<PropertyInfo> properties = ModelRecords.Append(typeof(Model)).SelectMany(record => record.GetProperties());
        Assert.That(
            properties.Where(property => !property.IsDefined(typeof(OptionAttribute))).Select(property => property.Name).Distinct(),
            Is.EquivalentTo(described)
        );
    }

    [Test]
    public void A_new_option_is_described_only_where_it_is_set()
    {
        static string Describe(Grown record) => Description.Of(record, json => json.Value("old", record.Old));
        Assert.That(Describe(new Grown()), Is.EqualTo("""{"old":0}"""));
        Assert.That(Describe(new Grown { Skewness = 0, IsPeriodic = true }), Is.EqualTo("""{"old":0,"is_periodic":true,"skewness":0}"""));
    }

    private static object? Sample(OptionRow row)
    {
        string text = row.Form switch
        {
            ValueForm.Switch => "true",
            ValueForm.Choice => row.Declaration.Value!.Split('|')[^1],
            ValueForm.Point or ValueForm.PointOnScan or ValueForm.Angles or ValueForm.Direction => "1,2,3",
            ValueForm.WavelengthRange or ValueForm.IndexRange or ValueForm.NumberPairs => "7,8",
            ValueForm.ScanForm => "polynomial:4",
            ValueForm.Region => "ball=1,2,3,4",
            ValueForm.Unit => "um",
            ValueForm.Shard => "1/2",
            _ => "7",
        };
        return new WrittenValue(text, "here", default).As(row);
    }

    /// <summary>One that nobody else holds, and one record of each kind in it.</summary>
    private static (Model Model, object[] Pieces) NewModel()
    {
        var body = new Body("a", Donor.Box(1, 1, 1)) { Material = new(1, 0) };
        var face = new Face("b", "a", new("all") { Roughness = new(0.5, new(1, 2)) });
        var model = new Model
        {
            Bodies = [body],
            Faces = [face],
            Contacts = [new("c", "b", "d")],
            Steps = [new("e")],
        };
        return (model, [body, body.Material, face, face.Options, face.Options.Roughness!, model.Contacts[0], model.Steps[0], model.Mesh]);
    }

    private sealed record Grown
    {
        [Option(ValueForm.Number)]
        public double Old { get; init; }

        [Option(ValueForm.Number)]
        public double? Skewness { get; init; }

        [Option(ValueForm.Switch)]
        public bool IsPeriodic { get; init; }
    }
}

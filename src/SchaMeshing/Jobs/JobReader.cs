using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Turns a job file's values into a model. It reads each donor and each roughness once, however many members name it.</summary>
internal sealed class JobReader(string folder)
{
    public static readonly string[] Sections = ["unit", "body", "face", "contact", "step", "mesh", "sweep", "output"];
    private static readonly string[] Shapes = ["donor", "box", "cylinder", "sphere"];
    private readonly Dictionary<string, Donor> donors = [];
    private readonly Dictionary<string, Coefficients> surfaces = [];

    /// <summary>The files that have been read.</summary>
    public HashSet<string> Inputs { get; } = [];

    /// <summary>A path as the job file gives it, which is relative to that file. Windows' separators work everywhere.</summary>
    public string Resolve(string path) => Path.Combine(folder, File.Exists(Path.Combine(folder, path)) ? path : path.Replace('\\', '/'));

    public Output Output(JobNode root)
    {
        var table = new JobTable(root["output"], "[output]", default, "directory", "formats", "solver", "element-type", "msh-version");
        string[] formats = [.. table.Words("formats").Select(format => format.TrimStart('.').ToLowerInvariant())];
        var output = new Output(Resolve(table.Text("directory") ?? "out")) { Options = table.SaveOptions() };
        return ModelRules.At("output.formats", (table["formats"] is null ? output : output with { Formats = formats }).Checked);
    }

    public Model Model(JobNode root)
    {
        LengthUnit unit = new JobTable(root, "a job", default, Sections).UnitOf("unit") ?? default;
        var job = new JobTable(root, "a job", unit, Sections);
        var mesh = new JobTable(
            root["mesh"],
            "[mesh]",
            unit,
            ["order", "size", "growth", "max-size", "max-elements", "timeout", "roughness", "hurst", .. OptionReading.RoughnessKeys]
        );

        // Names are told apart without case, as solvers do.
        string Name(string section, string name) =>
            job.Named(section).Select(entry => entry.Key).FirstOrDefault(key => key.Equals(name, StringComparison.OrdinalIgnoreCase), name);
        (string Name, JobTable Table)[] faces =
        [
            .. job.Named("face").Select(entry => (entry.Key, FaceTable(entry.Value, $"[face.{entry.Key}]", mesh))),
        ];
        if (
            !faces.Any(face => face.Table.Defaults is not null)
            && OptionReading.RoughnessKeys.Append("roughness").Append("hurst").FirstOrDefault(key => mesh[key] is not null) is { } idle
        )
            throw new InputException($"{mesh.Place(idle)}: no face has a roughness for this to act on.");
        int[] orders = [.. faces.Select(face => face.Table).Append(mesh).Select(table => table.Count("order")).OfType<int>().Distinct()];
        if (orders.Length > 1)
            throw new InputException(
                $"{faces.First(face => face.Table["order"] is not null).Table.Place("order")}: all faces must have one order."
            );
        MeshOptions options = mesh.MeshOptions();

        return new Model
        {
            Bodies =
            [
                .. job.Named("body")
                    .Select(entry => ModelRules.At($"body.{entry.Key}", () => Body(entry.Key, entry.Value, unit)))
                    .Select(body =>
                        body with
                        {
                            MaxSize = faces
                                .Where(face => Name("body", face.Table.Text("body") ?? "") == body.Name)
                                .Select(face => face.Table.Length("max-size"))
                                .Append(body.MaxSize)
                                .Min(),
                        }
                    ),
            ],
            Faces = [.. faces.Select(face => ModelRules.At($"face.{face.Name}", () => new Face(
                            face.Name,
                            Name("body", face.Table.Required("body")),
                            face.Table.FaceOptions(face.Table.Required("select"), Surface)
                        )
                        {
                            Mate = face.Table.Text("mate") is { } mate ? Name("face", mate) : null,
                            Mismatch = face.Table.Length("mismatch"),
                            Bonded = face.Table.Switch("bonded"),
                        }))],
            Contacts = [.. job.Named("contact").Select(entry => Contact(entry.Key, entry.Value, unit, name => Name("face", name)))],
            Steps = [.. job.Named("step").Select(entry => Step(entry.Key, entry.Value, unit, name => Name("face", name)))],
            Mesh = options with { Order = orders.FirstOrDefault(options.Order) },
        };
    }

    /// <summary>What [mesh] says of roughness goes only to faces that say something of it themselves.</summary>
    private static JobTable FaceTable(JobNode node, string title, JobTable mesh)
    {
        string[] rough = ["roughness", "hurst", .. OptionReading.RoughnessKeys];
        string[] keys = ["body", "select", "region", "size", "growth", "max-size", "order", "mate", "mismatch", "bonded", .. rough];
        var own = new JobTable(node, title, mesh.ModelUnit, keys);
        if (!rough.Any(key => own[key] is not null))
            return own;
        JobNode shared = new(
            "",
            Entries: [.. rough.Where(key => mesh[key] is not null).Select(key => KeyValuePair.Create(key.Replace('-', '_'), mesh[key]!))]
        );
        return new JobTable(node, title, mesh.ModelUnit, keys) { Defaults = new JobTable(shared, "[mesh]", mesh.ModelUnit, rough) };
    }

    private static Contact Contact(string name, JobNode node, LengthUnit unit, Func<string, string> face)
    {
        var table = new JobTable(node, $"[contact.{name}]", unit, "main", "secondary", "friction", "gap", "penalty");
        return new Contact(name, face(table.Required("main")), face(table.Required("secondary")))
        {
            Friction = table.Number("friction") ?? 0,
            Gap = table.Length("gap"),
            Penalty = table.Number("penalty"),
        };
    }

    private static LoadStep Step(string name, JobNode node, LengthUnit unit, Func<string, string> face)
    {
        var table = new JobTable(node, $"[step.{name}]", unit, "fix", "move", "pressure", "increments");
        Displacement Move(JobNode value)
        {
            if (value.Entries is not null && new JobTable(value, "a move", unit, "x", "y", "z") is var axes)
                return new(axes.Length("x"), axes.Length("y"), axes.Length("z"));
            double?[] xyz =
            [
                .. Units
                    .Split(value.Flat, "X,Y,Z", $"{value.Place}, move")
                    .Select(part =>
                        part.Trim().Equals("free", StringComparison.OrdinalIgnoreCase)
                            ? (double?)null
                            : Units.Length(part, unit, $"{value.Place}, move")
                    ),
            ];
            return new(xyz[0], xyz[1], xyz[2]);
        }

        return new LoadStep(name)
        {
            Fix = [.. table.Words("fix").Select(face)],
            Move = table.Named("move").ToDictionary(entry => face(entry.Key), entry => Move(entry.Value)),
            Pressure = table
                .Named("pressure")
                .ToDictionary(entry => face(entry.Key), entry => Units.Number(entry.Value.Flat, $"{entry.Value.Place}, pressure")),
            Increments = table.Count("increments"),
        };
    }

    private Body Body(string name, JobNode node, LengthUnit unit)
    {
        var table = new JobTable(
            node,
            $"[body.{name}]",
            unit,
            [.. Shapes, "donor-unit", "max-file-size", "solids", "translate", "rotate", "material", "max-size"]
        );
        if (Shapes.Count(shape => table[shape] is not null) != 1)
            throw table.Missing("exactly one of donor, box, cylinder and sphere");
        if (table["donor-unit"] is not null && table["donor"] is null)
            throw new InputException($"{table.Place("donor-unit")}: this is for a donor file.");
        static double Size(JobTable shape, string key) => shape.Length(key) ?? throw shape.Missing(key);
        Donor donor =
            table.Text("donor") is { } path ? DonorAt(Resolve(path), table.DonorOptions())
            : table.Point("box") is { } box ? Donor.Box(box.X, box.Y, box.Z, unit)
            : table.Table("cylinder", "radius", "height") is { } cylinder
                ? Donor.Cylinder(Size(cylinder, "radius"), Size(cylinder, "height"), unit)
            : Donor.Sphere(Size(table.Table("sphere", "radius")!, "radius"), unit);
        double[] turns =
        [
            .. Units
                .Split(table.Text("rotate") ?? "0,0,0", "X,Y,Z", table.Place("rotate"))
                .Select(part => Units.Number(part, table.Place("rotate"))),
        ];
        return new Body(name, donors.TryAdd(donor.Identity, donor) ? donor : donors[donor.Identity])
        {
            Material = table.Table("material", "young", "poisson") is { } material
                ? new Material(
                    material.Number("young") ?? throw material.Missing("young"),
                    material.Number("poisson") ?? throw material.Missing("poisson")
                )
                : null,
            RotateDegrees = new(turns[0], turns[1], turns[2]),
            Translate = table.Point("translate") ?? default,
            Solids = table.Counts("solids"),
            MaxSize = table.Length("max-size"),
        };
    }

    private Donor DonorAt(string path, DonorOptions options)
    {
        Inputs.Add(path);
        string key = $"{options.Unit} {options.DonorUnit} {path}";
        return donors.TryGetValue(key, out Donor? known) ? known : donors[key] = DonorFile.Read(path, options);
    }

    private Coefficients Surface(string given)
    {
        string path = Resolve(given);
        Inputs.Add(path);
        return surfaces.TryGetValue(path, out Coefficients? known) ? known : surfaces[path] = Coefficients.Load(path);
    }
}

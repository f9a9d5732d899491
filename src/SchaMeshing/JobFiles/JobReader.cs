using SchaMeshing.Harmonics;

namespace SchaMeshing;

/// <summary>Turns a job file's values, with those of one member of its sweep, into a model and an output.</summary>
internal sealed class JobReader
{
    public static readonly string[] Sections = ["unit", "body", "face", "contact", "step", "mesh", "sweep", "output"];
    private static readonly string[] Shapes = ["donor", "box", "cylinder", "sphere", "layer"];
    private static readonly string[] RoughnessKeys = [.. OptionTable.JobKeysOf<Roughness>(), .. OptionTable.JobKeysOf<ScanOptions>()];

    /// <summary>A face takes all the options of a plain mesh, though two of them are its body's and the model's.</summary>
    private static readonly string[] FaceKeys =
    [
        .. OptionTable.JobKeysOf<Face>(),
        .. OptionTable.JobKeysOf<FaceOptions>(),
        "max_size",
        "order",
        .. RoughnessKeys,
    ];

    /// <summary>The keys that a sweep mostly varies, without their tables.</summary>
    public static readonly string[] OptionKeys =
    [
        .. FaceKeys,
        .. Shapes,
        .. OptionTable.JobKeysOf<MeshOptions>(),
        .. OptionTable.JobKeysOf<Body>(),
        .. OptionTable.JobKeysOf<Material>(),
        .. OptionTable.JobKeysOf<Contact>(),
    ];

    private readonly JobInputs inputs;
    private readonly LengthUnit unit;
    private readonly JobTable job;
    private readonly JobTable mesh;

    private JobReader(JobNode root, JobInputs inputs)
    {
        this.inputs = inputs;
        job = TopTable(root);
        unit = job.Value("unit")?.Unit() ?? default;
        mesh = new JobTable(root["mesh"], "[mesh]", unit, [.. OptionTable.JobKeysOf<MeshOptions>(), .. RoughnessKeys]);
    }

    public static Model ReadModel(JobNode root, JobInputs inputs) => new JobReader(root, inputs).ReadModel();

    public static Output ReadOutput(JobNode root, JobInputs inputs)
    {
        var table = new JobTable(
            TopTable(root)["output"],
            "[output]",
            default,
            ["directory", "formats", .. OptionTable.JobKeysOf<SaveOptions>()]
        );
        var output = new Output(inputs.Resolve(table.Text("directory") ?? "out")) { Options = table.Fill(new SaveOptions()) };
        if (table.Has("formats"))
            output = output with { Formats = [.. table.Words("formats").Select(format => format.TrimStart('.').ToLowerInvariant())] };
        return Faults.Within("output.formats", output.Checked);
    }

    private static JobTable TopTable(JobNode root) => new(root, "a job", default, Sections);

    private Model ReadModel()
    {
        NamedTable[] faces = [.. job.Named("face").Select(entry => new NamedTable(entry.Key, FaceTable(entry.Key, entry.Value)))];
        if (RoughnessKeys.FirstOrDefault(mesh.Has) is { } idle && faces.All(face => face.Table.Defaults is null))
            throw new InputException(DiagnosticCode.MissingOption, $"{mesh.Place(idle)}: no face has a roughness for this to act on.");
        MeshOptions options = ReadMeshOptions(faces);
        return new Model
        {
            Bodies =
            [
                .. job.Named("body").Select(entry => Faults.Within($"body.{entry.Key}", () => ReadBody(entry.Key, entry.Value, faces))),
            ],
            Faces = [.. faces.Select(face => Faults.Within($"face.{face.Name}", () => ReadFace(face.Name, face.Table)))],
            Contacts = [.. job.Named("contact").Select(entry => ReadContact(entry.Key, entry.Value))],
            Steps = [.. job.Named("step").Select(entry => ReadStep(entry.Key, entry.Value))],
            Mesh = options,
        };
    }

    /// <summary>A name as its own table spells it, since names are told apart without case, as solvers do.</summary>
    private string Declared(string section, string name) =>
        job.Named(section).Select(entry => entry.Key).FirstOrDefault(key => key.Equals(name, StringComparison.OrdinalIgnoreCase), name);

    private string FaceNamed(string name) => Declared("face", name);

    private MeshOptions ReadMeshOptions(NamedTable[] faces)
    {
        JobTable[] withOrder = [.. faces.Select(face => face.Table).Append(mesh).Where(table => table.Has("order"))];
        int[] orders = [.. withOrder.Select(table => table.Required("order").Count()).Distinct()];
        if (orders.Length > 1)
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{withOrder[0].Place(Option.Order)}: all faces must have one order."
            );
        MeshOptions options = mesh.Fill(new MeshOptions());
        return options with { Order = orders.FirstOrDefault(options.Order) };
    }

    /// <summary>What [mesh] says of roughness goes only to faces that say something of it themselves.</summary>
    private JobTable FaceTable(string name, JobNode node)
    {
        bool isRough = RoughnessKeys.Any(key => node[key] is not null);
        var defaults = new JobNode(
            node.Place,
            Entries: [.. RoughnessKeys.Where(mesh.Has).Select(key => KeyValuePair.Create(key, mesh[key]!))]
        );
        return new JobTable(node, $"[face.{name}]", unit, FaceKeys)
        {
            Defaults = isRough ? defaults : null,
            RoughnessFiles = inputs.RoughnessFiles,
        };
    }

    private Face ReadFace(string name, JobTable table)
    {
        // Read first under its own name, since the errors of a region otherwise speak of that option.
        if (table.Text(Option.Within) is { } within)
            Faults.Within($"face.{name}.within", () => Region.Parse(within, unit, table.Place(Option.Within), Option.Within));
        Face face = table.Fill(new Face(name, "", new FaceOptions("")));
        return face with
        {
            Body = Declared("body", face.Body),
            Options = table.FaceOptions(),
            Mate = face.Mate is null ? null : FaceNamed(face.Mate),
        };
    }

    private Body ReadBody(string name, JobNode node, NamedTable[] faces)
    {
        var table = new JobTable(
            node,
            $"[body.{name}]",
            unit,
            [.. Shapes, .. OptionTable.JobKeysOf<DonorOptions>(), "material", .. OptionTable.JobKeysOf<Body>()]
        );
        Body body = table.Fill(new Body(name, inputs.Shared(ReadDonor(table))));
        Material? material = table.Table("material", OptionTable.JobKeysOf<Material>())?.Fill(new Material(0, 0));

        // The least cap holds, of its own and its faces'.
        IEnumerable<JobTable> ownFaces = faces.Select(face => face.Table).Where(face => Declared("body", face.Text("body") ?? "") == name);
        double? maxSize = ownFaces.Select(face => face.Value("max_size")?.Length()).Append(body.MaxSize).Min();
        return body with { Material = material, MaxSize = maxSize };
    }

    private Donor ReadDonor(JobTable body)
    {
        if (Shapes.Count(body.Has) != 1)
            throw body.Missing("exactly one of donor, box, cylinder, sphere and layer");
        if (body.Text("donor") is { } path)
            return inputs.LoadDonor(path, body.DonorOptions());
        if (body.Text(Option.DonorUnit) is not null)
            throw new InputException(DiagnosticCode.ConflictingOptions, $"{body.Place(Option.DonorUnit)}: this is for a donor file.");
        if (body.Value("box")?.Point() is { } corner)
            return Donor.Box(corner.X, corner.Y, corner.Z, unit);
        if (body.Table("cylinder", "radius", "height", "inner_radius", "angle") is { } cylinder)
            return ReadCylinder(cylinder);
        if (body.Table("layer", "on", "thickness") is { } layer)
            return Donor.Layer(FaceNamed(layer.Text("on") ?? throw layer.Missing("on")), layer.Required("thickness").Length(), unit);
        return Donor.Sphere(body.Table("sphere", "radius")!.Required("radius").Length(), unit);
    }

    private Donor ReadCylinder(JobTable cylinder)
    {
        double radius = cylinder.Required("radius").Length();
        double height = cylinder.Required("height").Length();
        double innerRadius = cylinder.Value("inner_radius")?.Length() ?? 0;
        double degrees = cylinder.Value("angle")?.Number() ?? 360;
        return innerRadius == 0 && degrees == 360
            ? Donor.Cylinder(radius, height, unit)
            : Donor.Tube(radius, innerRadius, height, degrees, unit);
    }

    private Contact ReadContact(string name, JobNode node)
    {
        var table = new JobTable(node, $"[contact.{name}]", unit, [.. OptionTable.JobKeysOf<Contact>(), "law", "pressures"]);
        Contact contact = table.Fill(new Contact(name, "", ""));
        return contact with
        {
            Main = FaceNamed(contact.Main),
            Secondary = FaceNamed(contact.Secondary),
            Law = table["law"] is { } law ? Faults.Within($"contact.{name}.law", () => ReadLaw(law)) : null,
            Pressures = table.Text("pressures") is { } text ? ReadPressures(text, table.Place("pressures")) : null,
        };
    }

    private static Interval ReadPressures(string text, Phrase place)
    {
        string[] ends = Units.Split(text, "MIN,MAX", place);
        return new Interval(Units.Number(ends[0], place), Units.Number(ends[1], place));
    }

    private ContactLaw ReadLaw(JobNode node)
    {
        var table = new JobTable(node, "a law", unit, [.. RoughnessKeys, .. OptionTable.JobKeysOf<ContactLaw>()])
        {
            RoughnessFiles = inputs.RoughnessFiles,
        };
        return table.Fill(new ContactLaw(table.Roughness() ?? throw table.Missing("roughness or hurst")));
    }

    private LoadStep ReadStep(string name, JobNode node)
    {
        static double ReadPressure(JobNode value) => Units.Number(value.Flat, $"{value.Place}, pressure");
        Vector3d ReadForce(JobNode value) => new WrittenValue(value.Flat, $"{value.Place}, force", unit).Triple();
        var table = new JobTable(
            node,
            $"[step.{name}]",
            unit,
            ["fix", "symmetry", "move", "pressure", "force", .. OptionTable.JobKeysOf<LoadStep>()]
        );
        var step = new LoadStep(name)
        {
            Fix = [.. table.Words("fix").Select(FaceNamed)],
            Symmetry = [.. table.Words("symmetry").Select(FaceNamed)],
            Force = table.Named("force").ToDictionary(entry => FaceNamed(entry.Key), entry => ReadForce(entry.Value)),
            Move = table.Named("move").ToDictionary(entry => FaceNamed(entry.Key), entry => ReadMove(entry.Value)),
            Pressure = table.Named("pressure").ToDictionary(entry => FaceNamed(entry.Key), entry => ReadPressure(entry.Value)),
        };
        return table.Fill(step);
    }

    /// <summary>A table of the directions that are held, or a list of all three in which some may be "free".</summary>
    private Displacement ReadMove(JobNode value)
    {
        if (value.Entries is not null)
        {
            var axes = new JobTable(value, "a move", unit, "x", "y", "z");
            return new Displacement(axes.Value("x")?.Length(), axes.Value("y")?.Length(), axes.Value("z")?.Length());
        }
        Phrase place = $"{value.Place}, move";
        double? Component(string text) =>
            text.Trim().Equals("free", StringComparison.OrdinalIgnoreCase) ? null : Units.Length(text, unit, place);
        string[] components = Units.Split(value.Flat, "X,Y,Z", place);
        return new Displacement(Component(components[0]), Component(components[1]), Component(components[2]));
    }

    private sealed record NamedTable(string Name, JobTable Table);
}

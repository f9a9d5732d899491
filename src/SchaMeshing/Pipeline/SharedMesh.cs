namespace SchaMeshing;

/// <summary>One smooth mesh, sized for the finest of several members, whose nodes each of them moves. Safe for any thread.</summary>
internal sealed class SharedMesh
{
    /// <summary>What stands in for a level and a Hurst exponent where only the sizes matter.</summary>
    private const double AnySlope = 0.1;
    private const double AnyHurst = 0.5;

    private readonly MeshedModel smooth;

    /// <summary>By part; null for one that is gridded.</summary>
    private readonly Morph?[] morphs;

    /// <param name="sizers">The members' models, each <see cref="ForSizing"/>.</param>
    /// <param name="context">For making it; each member that is fitted to it brings its own.</param>
    public SharedMesh(IReadOnlyList<Model> sizers, StageContext context)
    {
        context.Begin("Laying out the roughness", 0, 0.15);
        if (sizers[0].NeedsGmsh)
            context.Gmsh.StartWorker();
        ModelPlan template = PlanStage.ForSizing(WithoutRoughness(sizers[0]), context);
        var fields = new LaidFields();
        Plan = PlanStage.ForSizing(
            template.Model with
            {
                Faces = FinestFaces(sizers, template, fields, context),
            },
            context,
            template,
            fields
        );
        smooth = Meshing.Smooth(Plan, context);
        morphs = [.. smooth.Parts.Select(part => part is FilledPart filled ? new Morph(filled) : null)];
    }

    /// <summary>Lends its donors and selections to the members' plans.</summary>
    public ModelPlan Plan { get; }

    /// <summary>The model as far as its smooth mesh depends on it, but for the sizes that roughness asks for.</summary>
    public static Model WithoutRoughness(Model model) => Stripped(model, _ => null);

    /// <summary>The same, with a stand-in for each roughness that sets a size. Seeds and levels do not, so they are fixed.</summary>
    public static Model ForSizing(Model model)
    {
        // Where a size holds on a confined set or a grid, and whether it does on a rigid body, depends on there being a roughness.
        bool keepsAll =
            model.Faces.Any(face => face.Within is not null) || model.Bodies.Any(body => body.Rigid || body.IsGridded(model.Mesh));
        Roughness? StandIn(Face face)
        {
            bool hasOwnSize = (face.Options.Size ?? model.Mesh.Size) is not null;
            if (hasOwnSize && !keepsAll || face.Options.Roughness is not { } roughness)
                return null;
            return roughness.WithoutLevel() with
            {
                Seed = null,
                // The user's heights may be unable to take a slope, but any can take a factor of zero.
                Scale = roughness.UserHeights is null ? null : 0,
                RmsSlope = roughness.UserHeights is null ? AnySlope : null,
                RotateDegrees = 0,
                RollOff = null,
                Hurst = roughness.Hurst is null ? null : AnyHurst,
            };
        }
        return Stripped(model, StandIn);
    }

    /// <summary>The displace and fill stages for one member, on the shared skins.</summary>
    public MeshedModel Fit(ModelPlan member, StageContext context)
    {
        context.Begin("Moving the shared nodes", 0.15, 0.85);
        FittedPart[] fitted = [.. member.Parts.Select((_, index) => FitPart(index, member, context))];
        ElementLimit.CheckCount(member, fitted.Sum(part => (long)part.Meshed.Mesh.Elements.Count));
        MeshOrigin origin = fitted.All(part => part.Origin == MeshOrigin.Shared) ? MeshOrigin.Shared : MeshOrigin.Refilled;
        return new MeshedModel(Array.ConvertAll(fitted, part => part.Meshed), smooth.Warnings, origin);
    }

    private static Model Stripped(Model model, Func<Face, Roughness?> roughnessOf) =>
        model with
        {
            Bodies = [.. model.Bodies.Select(body => body with { Material = null })],
            Faces = [.. model.Faces.Select(face => face.With(roughnessOf(face)) with { Mismatch = null })],
            Contacts = [.. model.Contacts.Select(contact => new Contact(contact.Name, contact.Main, contact.Secondary))],
            Steps = [],
            Mesh = model.Mesh with { Formats = [] },
        };

    /// <summary>Each face with the roughness, among the members', that needs the shortest edges.</summary>
    private static Face[] FinestFaces(IReadOnlyList<Model> sizers, ModelPlan template, LaidFields fields, StageContext context)
    {
        int tooLarge = 0;
        ModelPlan[] Planned(Model sizer)
        {
            try
            {
                return [PlanStage.ForSizing(sizer, context, template, fields)];
            }
            catch (InputException error)
            {
                // Those members will fail, and say why, in their turn.
                tooLarge += error.Diagnostic.Code == DiagnosticCode.LimitExceeded ? 1 : 0;
                return [];
            }
        }

        (Face Face, double Size)[] finest = [.. template.Model.Faces.Select(face => (face, double.PositiveInfinity))];

        // Of sizers with one description, the first that can be planned stands for all.
        IEnumerable<ModelPlan> plans = sizers.GroupBy(ModelDescription.Of).SelectMany(alike => alike.SelectMany(Planned).Take(1));
        foreach (ModelPlan plan in plans)
        {
            foreach ((int i, Face face) in plan.Model.Faces.Index())
            {
                if (face.Options.Roughness is not null && plan[face.Name].Size is { } size && size < finest[i].Size)
                    finest[i] = (face, size);
            }
        }
        if (tooLarge > 0)
            context.Retries.Record([
                Retry.OfSharing(
                    $"the group's mesh is sized without {Phrase.Count(tooLarge, "roughness", "roughnesses")} that would pass a limit."
                ),
            ]);
        return Array.ConvertAll(finest, choice => choice.Face);
    }

    private FittedPart FitPart(int index, ModelPlan member, StageContext context)
    {
        // The zones keep the sizes of the shared mesh, and take the member's roughness.
        MeshedPart shared = smooth.Parts[index];
        Zone WithOwnRoughness(Zone zone) =>
            zone with
            {
                Field = member[zone.Name].Field,
                Mating = member[zone.Name].Mating,
                Relief = member[zone.Name].Relief,
            };
        Part part = member.Parts[index] with { Zones = [.. shared.Part.Zones.Select(WithOwnRoughness)] };
        if (shared is GridPart gridded)
            return new FittedPart(GridPart.Of(part with { Cell = shared.Part.Cell }, gridded.Grid), MeshOrigin.Shared);
        if (part.Zones.All(zone => zone.Field is null))
            return new FittedPart(shared with { Part = part }, MeshOrigin.Shared);
        return Refit((FilledPart)shared, part, morphs[index]!, member.Model.Mesh.Order, context);
    }

    private static FittedPart Refit(FilledPart shared, Part part, Morph morph, int order, StageContext context)
    {
        var skin = DisplacedSkin.Of(shared.Smooth.Surface, part.Zones, context.Cancellation);
        skin = SurfaceFaults.Repaired(part, skin, SurfaceFaults.Find(part, skin.Smooth, skin.Moved), shared.Sizes);

        Attempt<MeshOrigin, FittedPart> Fill(MeshOrigin origin)
        {
            PartMesh? mesh =
                origin == MeshOrigin.Shared
                    ? morph.Apply(skin, context.Cancellation)
                    : new FillStage(part, skin, shared.Sizes, order, context).Finish();
            if (mesh is null)
                return new RetryRequest<MeshOrigin>(
                    MeshOrigin.Refilled,
                    Retry.OfFill($"moving the shared nodes distorts the elements of {part.Donor.Name}, so its volume is remeshed.")
                );
            return new FittedPart(shared with { Part = part, Skin = skin, Mesh = mesh }, origin);
        }
        return context.Retries.Run(MeshOrigin.Shared, (origin, _) => Fill(origin));
    }

    private sealed record FittedPart(MeshedPart Meshed, MeshOrigin Origin);
}

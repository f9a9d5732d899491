using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>One smooth mesh, sized for the finest of several members, whose nodes each of them moves. Safe for any thread.</summary>
internal sealed class SharedMesh
{
    private readonly ModelPlan plan;
    private readonly Pipeline pipeline;
    private readonly MeshedPart[] parts;
    private readonly Morph[] morphs;

    private SharedMesh(Model[] sizers, CancellationToken cancellation)
    {
        using var gmsh = new GmshSession(sizers[0].Mesh.Timeout, cancellation);
        var template = new ModelPlan(WithoutRoughness(sizers[0]), gmsh, cancellation);
        Face[] finest = [.. template.Model.Faces];
        double[] sizes = [.. finest.Select(_ => double.PositiveInfinity)];
        foreach (Model sizer in sizers)
        {
            try
            {
                var trial = new ModelPlan(sizer, gmsh, cancellation, template);
                foreach ((int i, Face face) in sizer.Faces.Index())
                    if (face.Options.Roughness is not null && trial[face.Name].Size < sizes[i])
                        (finest[i], sizes[i]) = (face, trial[face.Name].Size!.Value);
            }
            catch (InputException)
            {
                // Those members will fail, and say why, in their turn.
            }
        }
        pipeline = new Pipeline(plan = new ModelPlan(template.Model with { Faces = finest }, gmsh, cancellation, template));
        parts = pipeline.Run(gmsh, smooth: true, null, cancellation);
        morphs = [.. parts.Select(part => new Morph(part, plan.Model.Mesh.Order))];
    }

    /// <summary>Null if it cannot be made; each member is then meshed on its own, and fails or not by itself.</summary>
    public static SharedMesh? TryMake(Model[] sizers, CancellationToken cancellation)
    {
        try
        {
            return new SharedMesh(sizers, cancellation);
        }
        catch (SchaMeshingException)
        {
            return null;
        }
    }

    /// <summary>The model as far as its smooth mesh depends on it, but for the sizes that roughness asks for.</summary>
    public static Model WithoutRoughness(Model model) => Stripped(model, _ => null);

    /// <summary>The same, with a stand-in for each roughness that sets a size. Seeds and levels do not, so they are fixed.</summary>
    public static Model ForSizing(Model model) =>
        Stripped(model, face =>
            face.Options.Roughness is { } roughness && (face.Options.Size ?? model.Mesh.Size) is null
                ? roughness with
                {
                    Seed = null,
                    Scale = null,
                    Rms = null,
                    RmsSlope = 0.1,
                    RotateDegrees = 0,
                    RollOff = null,
                    Hurst = roughness.Hurst is null ? null : 0.5,
                }
                : null
        );

    public (VolumeMesh Mesh, MeshOrigin Origin) Fit(Model model, CancellationToken cancellation)
    {
        using var gmsh = new GmshSession(model.Mesh.Timeout, cancellation);
        var own = new ModelPlan(model, gmsh, cancellation, plan);
        var origin = MeshOrigin.Shared;
        MeshedPart[] fitted =
        [
            .. parts.Select(
                (shared, i) =>
                {
                    Part part = own.Parts[i] with
                    {
                        Zones =
                        [
                            .. shared.Part.Zones.Select(zone =>
                                zone with
                                {
                                    Field = own[zone.Name].Field,
                                    Counterpart = own[zone.Name].Counterpart,
                                }
                            ),
                        ],
                    };
                    if (part.Zones.All(zone => zone.Field is null))
                        return shared with { Part = part };
                    var rough = RoughSurface.Of(shared.Skin.Smooth, part.Zones, cancellation);
                    rough = SurfaceFaults.Mended(
                        part,
                        rough,
                        SurfaceFaults.Find(part.Donor.Shape, part.Solids, rough.Smooth, rough.Moved),
                        pipeline.FieldOf(i)
                    );
                    PartMesh? mesh = morphs[i].Apply(rough, cancellation);
                    if (mesh is null)
                        origin = MeshOrigin.Refilled;
                    return new MeshedPart(
                        part,
                        rough,
                        mesh ?? Pipeline.Fill(part, rough, pipeline.FieldOf(i), model.Mesh.Order, gmsh, null, cancellation)!,
                        shared.MergedSlivers
                    );
                }
            ),
        ];
        return (MeshAssembly.Build(own, fitted, pipeline.Warnings, cancellation), origin);
    }

    private static Model Stripped(Model model, Func<Face, Roughness?> roughness) =>
        model with
        {
            Bodies = [.. model.Bodies.Select(body => body with { Material = null })],
            Faces =
            [
                .. model.Faces.Select(face => face with { Mismatch = null, Options = face.Options with { Roughness = roughness(face) } }),
            ],
            Contacts = [.. model.Contacts.Select(contact => new Contact(contact.Name, contact.Main, contact.Secondary))],
            Steps = [],
        };
}

using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>From a plan to meshed parts: skins, with mates matched, and then their fills. Every mesh is made here.</summary>
internal sealed class Pipeline
{
    private const int Attempts = 3;
    private readonly ModelPlan plan;
    private readonly SkinMesher[] skinners;
    private readonly (string Source, string Target)[] imprints;

    public Pipeline(ModelPlan plan)
    {
        this.plan = plan;
        skinners =
        [
            .. plan.Parts.Select(part => new SkinMesher(
                part,
                plan.Model.Mesh with
                {
                    MaxSize = part.Body.MaxSize ?? plan.Model.Mesh.MaxSize,
                }
            )),
        ];
        imprints = [.. plan.Model.Faces.Where(face => face.Mate is not null).SelectMany(face => Imprints(face.Name, face.Mate!))];
    }

    public List<string> Warnings { get; } = [];

    public double EstimatedElements => skinners.Sum(skinner => skinner.EstimatedElements);

    /// <summary>Fills a skin. Null if roughness inverts elements and <paramref name="refine"/> was told where.</summary>
    public static PartMesh? Fill(
        Part part,
        RoughSurface rough,
        SizeField field,
        int order,
        GmshSession gmsh,
        Action<IEnumerable<Triangle>>? refine,
        CancellationToken cancellation
    )
    {
        var mesh = new TetMesh(rough.Moved, order);
        foreach (int solid in part.Solids)
            BodyFiller.Fill(
                mesh,
                part.Donor.Shape.Skin(rough.Moved, solid, out _),
                rough.Displacements,
                solid,
                field,
                gmsh,
                part.Donor.Name
            );
        new TetImprover(mesh).Run(cancellation);
        int[] inverted = Straightening.Unsafe(mesh);

        // Refining helps where roughness bends an element, but not in the donor's own cusps, which look the same at any size.
        Tet[] bent = [.. inverted.Select(slot => mesh[slot]).Where(tet => Straightening.HasRoughEdge(mesh, tet, rough))];
        if (bent.Length > 0 && refine is not null)
        {
            refine(bent.Select(t => new Triangle(mesh.Nodes[t.A], mesh.Nodes[t.B], mesh.Nodes[t.C])));
            return null;
        }
        HashSet<int> moved = [.. rough.Displaced, .. Straightening.Run(mesh, inverted, rough.IsRough)];
        return PartMesh.Of(mesh, rough.Moved, part) with { OffSurface = moved };
    }

    /// <summary>The sizes that a part was last meshed with.</summary>
    public SizeField FieldOf(int part) => skinners[part].Field;

    /// <summary>With <paramref name="smooth"/>, the meshes are sized for the roughness but left without it.</summary>
    public MeshedPart[] Run(GmshSession gmsh, bool smooth, IProgress<Stage>? progress, CancellationToken cancellation)
    {
        for (int attempt = 1; ; attempt++)
        {
            progress?.Report(new("Meshing the surface", 0.15));
            Warnings.Clear();
            Warnings.AddRange(
                plan.Model.Faces.Where(face =>
                        face.Mate is not null && !imprints.Any(pair => pair.Source == face.Name || pair.Target == face.Name)
                    )
                    .Select(face =>
                        $"{face.Name} and its mate {face.Mate} overlap only in part, so they have the same surface there but not the same mesh."
                    )
            );
            var skins = new RoughSurface?[skinners.Length];
            for (int i = 0; i < skins.Length; i++)
                Skin(i, skins, [], gmsh, smooth, cancellation);
            progress?.Report(new("Filling the volume", 0.45));
            PartMesh?[] meshes =
            [
                .. skinners.Select(
                    (skinner, i) =>
                        Fill(
                            skinner.Part,
                            skins[i]!,
                            skinner.Field,
                            plan.Model.Mesh.Order,
                            gmsh,
                            attempt < Attempts ? Refine : null,
                            cancellation
                        )
                ),
            ];
            if (!meshes.Contains(null))
                return [.. skinners.Select((skinner, i) => new MeshedPart(skinner.Part, skins[i]!, meshes[i]!, skinner.MergedSlivers))];
        }
    }

    /// <summary>In every part, since a mate's mesh may come from another.</summary>
    private void Refine(IEnumerable<Triangle> places)
    {
        foreach (SkinMesher skinner in skinners)
            skinner.Refine(places);
    }

    /// <summary>The face that lies wholly on the other gives its mesh to it.</summary>
    private IEnumerable<(string, string)> Imprints(string face, string mate)
    {
        if (Mating.Covers(plan[face].Footprint, plan[mate].Footprint))
            yield return (mate, face);
        else if (Mating.Covers(plan[mate].Footprint, plan[face].Footprint))
            yield return (face, mate);
    }

    /// <summary>Makes a part's skin, after those that give it a mesh. <paramref name="waiting"/> are the parts that wait for this one.</summary>
    private RoughSurface Skin(int part, RoughSurface?[] skins, int[] waiting, GmshSession gmsh, bool smooth, CancellationToken cancellation)
    {
        if (skins[part] is { } made)
            return made;
        if (waiting.Contains(part))
            throw new InputException(
                $"The mates of {plan.Parts[part].Body.Name} form a ring. Let one body carry the roughness of all the faces that it shares."
            );
        (string Source, string Target, FacedSurface Patch)[] patches =
        [
            .. imprints
                .Where(pair => plan.PartOf(pair.Target) == part)
                .Select(pair =>
                {
                    FacedSurface giver = Skin(plan.PartOf(pair.Source), skins, [.. waiting, part], gmsh, smooth, cancellation).Smooth;
                    FacedSurface patch = giver.Part([
                        .. Enumerable.Range(0, giver.Count).Where(facet => plan[pair.Source].Footprint.Faces.Contains(giver.FaceOf[facet])),
                    ]);
                    Vector3d apart = Mating.Separation(plan[pair.Target].Footprint, plan[pair.Source].Footprint);
                    return (
                        pair.Source,
                        pair.Target,
                        (patch with { Nodes = Array.ConvertAll(patch.Nodes, p => p + apart) }).Flipped([.. patch.FaceOf.Select(_ => true)])
                    );
                }),
        ];
        FacedSurface Match(FacedSurface own) => patches.Aggregate(own, (surface, given) =>
            {
                FacedSurface? matched = Imprint.Run(surface, plan[given.Target].Footprint.Faces, given.Patch);
                if (matched is null)
                    Warnings.Add(
                        $"The mesh of {given.Source} could not be laid into {given.Target}, so they have the same surface but not the same mesh."
                    );
                return matched ?? surface;
            });
        return skins[part] = skinners[part].Run(gmsh, Match, smooth, cancellation);
    }
}

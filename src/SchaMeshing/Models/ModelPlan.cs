using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>A body with its donor in place, and its named faces resolved.</summary>
/// <param name="Body">As it was described. One without a name is the lone donor of <c>scha mesh</c>, whose solids are named by number.</param>
/// <param name="Donor">The donor, placed.</param>
/// <param name="Solids">The indices of the solids to mesh.</param>
/// <param name="Zones">Its named faces.</param>
internal sealed record Part(Body Body, Donor Donor, int[] Solids, IReadOnlyList<Zone> Zones);

/// <summary>A model with its selectors resolved and its roughness laid out: everything that comes before a mesh.</summary>
internal sealed class ModelPlan
{
    private readonly Dictionary<string, Zone> zones = [];

    /// <summary>A <paramref name="template"/>, which differs in roughness at most, lends its donors and selections.</summary>
    public ModelPlan(Model model, GmshSession gmsh, CancellationToken cancellation, ModelPlan? template = null)
    {
        Model = model;
        Parts = template?.Parts ?? [.. model.Bodies.Select(body => ModelRules.At(Key("body", body.Name), () => Placed(body, gmsh)))];
        foreach (Face face in model.Faces.OrderBy(face => face.Mate is not null))
        {
            zones[face.Name] = ModelRules.At(Key("face", face.Name), () =>
            {
                Part part = Parts[PartOf(face.Name)];
                Zone? mate = face.Mate is null ? null : zones[face.Mate];
                Footprint footprint = template?.zones[face.Name].Footprint
                    ?? new Footprint(
                        part.Donor,
                        Selector.Match(part.Donor, face.Options.Select, IsLone ? "--face" : "select", part.Solids),
                        face.Options.Region
                    );
                return mate is null
                    ? Zone.Of(face, footprint, model.Mesh, Warnings, cancellation)
                    : Mating.Zone(face, footprint, mate, model.Mesh);
            });
        }
        foreach (Face face in model.Faces.Where(face => face.Mate is not null))
            ShareSize(face.Name, face.Mate!, always: true);
        foreach (Contact contact in model.Contacts)
            ShareSize(contact.Main, contact.Secondary, always: false);
        Parts =
        [
            .. Parts.Select(
                (part, i) =>
                    part with
                    {
                        Body = model.Bodies[i],
                        Zones = [.. model.Faces.Where(face => face.Body == part.Body.Name).Select(face => zones[face.Name])],
                    }
            ),
        ];
    }

    public Model Model { get; }

    public IReadOnlyList<Part> Parts { get; }

    public List<string> Warnings { get; } = [];

    public IEnumerable<string> Notes =>
        Parts
            .SelectMany(part => part.Donor.Notes)
            .Concat(Model.Faces.SelectMany(face => face.Options.Roughness?.Coefficients?.Notes ?? []))
            .Distinct();

    private bool IsLone => Model.Bodies is [{ Name: "" }];

    public Zone this[string face] => zones[face];

    public int PartOf(string face) => Model.Bodies.Select(body => body.Name).ToList().IndexOf(Model.Faces.First(f => f.Name == face).Body);

    /// <summary>For each part, the first of those that are bonded to it.</summary>
    public int[] BondedGroups()
    {
        var groups = new DisjointSets(Parts.Count);
        foreach (Face face in Model.Faces.Where(face => face.Bonded))
            groups.Join(PartOf(face.Name), PartOf(face.Mate!));
        return [.. Enumerable.Range(0, Parts.Count).Select(groups.Root)];
    }

    private static Part Placed(Body body, GmshSession gmsh)
    {
        Donor donor = body.Donor.Opened(gmsh).Placed(body.RotateDegrees, body.Translate, body.Name);
        int[] solids = body.Solids is not { Count: > 0 } numbers
            ? [.. Enumerable.Range(0, donor.BodyCount)]
            :
            [
                .. numbers
                    .Distinct()
                    .Order()
                    .Select(number =>
                        number >= 1 && number <= donor.BodyCount
                            ? number - 1
                            : throw new InputException(
                                $"There is no body {number}: {donor.Name} has {Phrase.Count(donor.BodyCount, "body", "bodies")}, numbered from 1."
                            )
                    ),
            ];
        return new Part(body, donor, solids, []);
    }

    private string Key(string kind, string name) => IsLone ? "" : $"{kind}.{name}";

    /// <summary>
    /// Two faces that press on each other deform on the same scale. So one without a size of its own, or any mate, is
    /// refined like its partner, where that lies.
    /// </summary>
    private void ShareSize(string first, string second, bool always)
    {
        if (!always && zones[first].Size is null && zones[second].Size is null)
        {
            string smaller = zones[first].Footprint.Area < zones[second].Footprint.Area ? first : second;
            zones[smaller] = zones[smaller] with { Size = Math.Sqrt(zones[smaller].Footprint.Area) / 12 };
        }
        (Zone a, Zone b) = (zones[first], zones[second]);
        if (b.Size is not null && (always || a.Size is null))
            zones[first] = a.RefinedLike(b);
        if (a.Size is not null && (always || b.Size is null))
            zones[second] = b.RefinedLike(a);
    }
}

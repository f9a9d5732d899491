namespace SchaMeshing;

/// <summary>A named face whose elements have their final numbers, while its nodes may yet be merged with others.</summary>
internal sealed class FaceDraft
{
    private readonly MeshedPart part;
    private readonly int[] donorFaces;
    private readonly int[] facets;

    private FaceDraft(string name, MeshedPart part, int[] donorFaces, Groups facetsOfFace, int firstElement)
    {
        Name = name;
        this.part = part;
        this.donorFaces = donorFaces;
        facets = [.. donorFaces.SelectMany(face => facetsOfFace[face])];
        Sides = ElementSide.Sorted(facets.Select(facet => part.Mesh.SideUnder[facet].After(firstElement)));
    }

    public string Name { get; }

    public ElementSide[] Sides { get; }

    private int PartIndex { get; init; }

    private int Order { get; init; }

    /// <summary>Null for a face that the model does not name.</summary>
    private Zone? Zone { get; init; }

    /// <summary>One for each zone of a part, and one for every other face of its donor that has facets.</summary>
    public static IEnumerable<FaceDraft> AllOf(MeshedPart meshed, int index, int firstElement, int order)
    {
        Part part = meshed.Part;
        var facetsOfFace = new Groups(meshed.Skin.Smooth.FaceOf, part.Donor.Faces.Count);
        FaceDraft Draft(string name, int[] faces, Zone? zone) =>
            new(name, meshed, faces, facetsOfFace, firstElement)
            {
                PartIndex = index,
                Order = order,
                Zone = zone,
            };

        foreach (Zone zone in part.Zones)
            yield return Draft(zone.Name, [.. zone.Footprint.Faces.Order()], zone);
        string prefix = part.Body.Name == "" ? "" : part.Body.Name + "_";
        for (int face = 0; face < facetsOfFace.Count; face++)
        {
            if (facetsOfFace[face].Count > 0 && !part.Zones.Any(zone => zone.Holds(face)))
                yield return Draft(Phrase.Of($"{prefix}face_{face + 1}"), [face], null);
        }
    }

    public MeshFace Finish(ElementList elements, int tag)
    {
        double AreaOf(CurvedFacet facet) => Order == 2 ? facet.Area : facet.Flat.Area;
        RoughnessField? field = Zone?.Field;
        return new MeshFace(Name, Sides, elements)
        {
            Tag = tag,
            Part = PartIndex,
            Area = Batches.Map(facets.Length, i => AreaOf(part.Skin.Moved[facets[i]])).Sum(),
            NominalArea = donorFaces.Sum(face => part.Part.Donor.Faces[face].Area),
            Size = Zone?.FinestSize,
            Deviation = Zone is null ? 0 : part.Skin.Deviation(Zone, Order),
            Sq = field?.Sq ?? 0,
            SqUnfaded = field?.SqUnfaded ?? 0,
            Sdq = field?.Sdq ?? 0,
            Wavelengths = field?.Wavelengths,
            Fade = field?.Fade,
            Placement = field?.Placement,
            Scale = field?.Scale,
            Surface = field is null ? null : new RoughSurface(part.Skin.Smooth, facets, part.Part.Zones),
        };
    }
}

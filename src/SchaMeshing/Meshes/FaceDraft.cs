namespace SchaMeshing;

/// <summary>A named face whose elements have their final numbers, while its nodes may yet be merged with others.</summary>
internal sealed class FaceDraft
{
    private readonly MeshedPart part;
    private readonly int[] facets;

    private FaceDraft(string name, MeshedPart part, int[] facets, int firstElement)
    {
        Name = name;
        this.part = part;
        this.facets = facets;
        Sides = Array.ConvertAll(facets, facet => part.Mesh.SideUnder[facet].After(firstElement));
        ElementSide.Sort(Sides);
    }

    public string Name { get; }

    public ElementSide[] Sides { get; }

    private int PartIndex { get; init; }

    private double NominalArea { get; init; }

    /// <summary>Null for a face that the model does not name.</summary>
    private Zone? Zone { get; init; }

    /// <summary>One for each zone of a part, and one for what their sets leave of each face of its donor.</summary>
    public static IEnumerable<FaceDraft> AllOf(MeshedPart meshed, int index, int firstElement)
    {
        Part part = meshed.Part;
        IMeshedSkin skin = meshed.Facets;
        var facetsOfFace = new Groups(skin.FaceOf, part.Donor.Faces.Count);
        FaceDraft Draft(string name, int[] facets, double nominalArea, Zone? zone) =>
            new(name, meshed, facets, firstElement)
            {
                PartIndex = index,
                NominalArea = nominalArea,
                Zone = zone,
            };

        var isNamed = new bool[skin.FaceOf.Length];
        foreach (Zone zone in part.Zones)
        {
            int[] faces = [.. zone.Footprint.Faces.Order()];
            int[] facets = [.. faces.SelectMany(face => facetsOfFace[face])];
            if (zone.Confinement is not null)
                facets = Array.FindAll(facets, facet => ConfinedSets.Has(zone, skin, facet));
            foreach (int facet in facets)
                isNamed[facet] = true;
            yield return Draft(zone.Name, facets, zone.Confinement?.Patch.Area ?? faces.Sum(face => part.Donor.Faces[face].Area), zone);
        }

        string prefix = part.Body.Name == "" ? "" : part.Body.Name + "_";
        double SmoothArea(IEnumerable<int> facets) => facets.Sum(skin.SmoothArea);
        for (int face = 0; face < facetsOfFace.Count; face++)
        {
            int[] rest = [.. facetsOfFace[face].Where(facet => !isNamed[facet])];
            if (rest.Length == 0)
                continue;
            double share = rest.Length == facetsOfFace[face].Count ? 1 : SmoothArea(rest) / SmoothArea(facetsOfFace[face]);
            yield return Draft(Phrase.Of($"{prefix}face_{face + 1}"), rest, share * part.Donor.Faces[face].Area, null);
        }
    }

    public MeshFace Finish(ElementList elements, int tag)
    {
        IMeshedSkin skin = part.Facets;
        RoughnessField? field = Zone?.OwnField;
        FacetSurvey? survey = field is null ? null : skin.Surveys[Zone!];
        double side = Zone is { IsCounterpart: true } ? -1 : 1;
        return new MeshFace(Name, Sides, elements)
        {
            Tag = tag,
            Part = PartIndex,
            DonorFaces = Zone is null ? [] : [.. Zone.Footprint.Faces.Order().Select(face => part.Part.Donor.Faces[face])],
            Area = Batches.Map(facets.Length, i => skin.Area(facets[i])).Sum(),
            NominalArea = NominalArea,
            PressureFactor = Zone is null ? 1 : ConfinedSets.PressureFactor(Zone, skin),
            Size = Zone is null ? null : part.SizeOn(Zone),
            Deviation = survey?.Deviation ?? 0,
            Sq = field?.Sq ?? 0,
            SqUnfaded = field?.Unfaded.Sq ?? 0,
            Sdq = field?.Sdq ?? 0,
            Statistics = field?.Statistics.Scaled(side),
            UnfadedStatistics = field?.Unfaded.Scaled(side),
            MeshedStatistics = survey?.Statistics,
            SourceStatistics = side > 0 ? field?.Source : null,
            Wavelengths = field?.Wavelengths,
            Fade = field?.Fade,
            Placement = field?.Placement,
            Scale = field?.Scale,
            Surface = field is null ? null : part.SurfaceOver(facets),
        };
    }
}

namespace SchaMeshing;

/// <summary>From a model to its plan: places the bodies, resolves the selectors, and lays out the roughness.</summary>
internal static class PlanStage
{
    /// <summary>Two smooth faces in contact that ask for no size get this many edges across the smaller.</summary>
    private const double EdgesAcrossSmoothContact = 12;

    /// <summary>A <paramref name="template"/>, which differs in roughness at most, lends its donors and selections.</summary>
    public static ModelPlan Run(Model model, StageContext context, ModelPlan? template = null)
    {
        string? KeyOf(string kind, string name) => model.IsLoneDonor ? null : $"{kind}.{name}";
        Part[] parts = template is null
            ? [.. model.Bodies.Select(body => Faults.Within(KeyOf("body", body.Name), () => Place(body, context)))]
            : [.. template.Parts.Zip(model.Bodies, (part, body) => part with { Body = body })];

        // A face with a mate comes after it.
        var warnings = new List<Diagnostic>();
        var zones = new Dictionary<string, Zone>();
        Zone ZoneOf(Face face)
        {
            Part part = parts.First(part => part.Body.Name == face.Body);
            Footprint footprint = template?[face.Name].Footprint ?? Select(face, part);
            return face.Mate is null
                ? Zone.Of(face, footprint, model.Mesh, warnings, context.Cancellation)
                : Mating.ZoneOf(face, footprint, zones[face.Mate], model.Mesh);
        }
        foreach (Face face in model.Faces.OrderBy(face => face.Mate is not null))
            zones[face.Name] = Faults.Within(KeyOf("face", face.Name), () => ZoneOf(face));
        ShareSizes(model, zones);

        Part WithZones(Part part) =>
            part with
            {
                Zones = [.. model.Faces.Where(face => face.Body == part.Body.Name).Select(face => zones[face.Name])],
            };
        return new ModelPlan(model, Array.ConvertAll(parts, WithZones), [.. NotesOf(model, parts), .. warnings]);
    }

    private static Part Place(Body body, StageContext context)
    {
        Donor donor = body.Donor.Opened(context.Gmsh).Placed(body.RotateDegrees, body.Translate, body.Name);
        int[] numbers = body.Solids is { Count: > 0 } chosen ? [.. chosen.Distinct().Order()] : [.. Enumerable.Range(1, donor.BodyCount)];
        foreach (int number in numbers)
        {
            if (number >= 1 && number <= donor.BodyCount)
                continue;
            throw new InputException(
                DiagnosticCode.UnknownName,
                $"There is no body {number}: {donor.Name} has {Phrase.Count(donor.BodyCount, "body", "bodies")}, numbered from 1. "
                    + $"Change {(body.Name == "" ? Option.Bodies : Option.Solids)}."
            );
        }
        return new Part(body, donor, Array.ConvertAll(numbers, number => number - 1), []);
    }

    private static Footprint Select(Face face, Part part) =>
        new(part.Donor, Selector.Match(part.Donor, face.Options.Select, part.Solids), face.Options.Region);

    private static IEnumerable<Diagnostic> NotesOf(Model model, Part[] parts) =>
        parts
            .SelectMany(part => part.Donor.Diagnostics)
            .Concat(model.Faces.SelectMany(face => face.Options.Roughness?.Coefficients?.Diagnostics ?? []))
            .DistinctBy(note => note.Message);

    /// <summary>
    /// Two faces that press on each other deform on the same scale. So one without a size of its own, or any mate, is
    /// refined like its partner, where that lies.
    /// </summary>
    private static void ShareSizes(Model model, Dictionary<string, Zone> zones)
    {
        void Share(string first, string second, bool evenIfSized)
        {
            Zone a = zones[first];
            Zone b = zones[second];
            if (b.Size is not null && (evenIfSized || a.Size is null))
                zones[first] = a.RefinedLike(b);
            if (a.Size is not null && (evenIfSized || b.Size is null))
                zones[second] = b.RefinedLike(a);
        }

        foreach (Face face in model.Faces.Where(face => face.Mate is not null))
            Share(face.Name, face.Mate!, evenIfSized: true);
        foreach (Contact contact in model.Contacts)
        {
            Zone main = zones[contact.Main];
            Zone secondary = zones[contact.Secondary];
            if (main.Size is null && secondary.Size is null)
            {
                Zone smaller = main.Footprint.Area < secondary.Footprint.Area ? main : secondary;
                zones[smaller.Name] = smaller with { Size = Math.Sqrt(smaller.Footprint.Area) / EdgesAcrossSmoothContact };
            }
            Share(contact.Main, contact.Secondary, evenIfSized: false);
        }
    }
}

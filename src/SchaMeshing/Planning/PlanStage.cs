namespace SchaMeshing;

/// <summary>From a model to its plan: places the bodies, resolves the selectors, and lays out the roughness.</summary>
internal static class PlanStage
{
    /// <summary>A <paramref name="template"/>, which differs in roughness at most, lends its donors and selections.</summary>
    public static ModelPlan Run(Model model, StageContext context, ModelPlan? template = null, LaidFields? fields = null)
    {
        ModelPlan plan = ForSizing(model, context, template, fields);
        foreach (Part part in plan.Parts)
        {
            Zone? bed = part.Zones.FirstOrDefault(zone => zone.Relief is not null);
            string key = $"body.{part.Body.Name}.layer.thickness";
            Faults.Within(key, () => bed?.Relief!.CheckThickness(bed.Footprint, part.Layer!.Prism, part.Body.Donor.Recipe!));
        }
        PlannedPrecision.Check(plan);
        return plan;
    }

    /// <summary>The same for a model whose levels of roughness are stand-ins, and so are not judged.</summary>
    public static ModelPlan ForSizing(Model model, StageContext context, ModelPlan? template = null, LaidFields? fields = null)
    {
        var selections = new Selections(model, context, template);
        Part[] parts = [.. model.Bodies.Select(body => selections.PartOf(body.Name))];
        var diagnostics = new List<Diagnostic>();
        Model whole = LayerBeds.Implied(model, selections, diagnostics);

        Dictionary<string, Zone> zones = ZonesOf(whole, selections, fields ?? new LaidFields(), diagnostics, context.Cancellation);
        diagnostics.AddRange(whole.Faces.Where(face => face.Mismatch is not null).SelectMany(face => MismatchWarnings(face, zones)));
        diagnostics.AddRange(FaceSeeds.Warnings(whole, zones));
        diagnostics.AddRange(zones.Values.SelectMany(FacetWarnings.Of));
        SharedSizes.Apply(whole, zones);
        diagnostics.AddRange(DepthWarnings.Of(whole, zones));

        Part WithZones(Part part) =>
            part with
            {
                Zones = [.. whole.Faces.Where(face => face.Body == part.Body.Name).Select(face => zones[face.Name])],
                Cell = selections.CellOf(part.Body.Name),
            };
        var plan = new ModelPlan(
            whole,
            Array.ConvertAll(parts, WithZones),
            [.. NotesOf(whole, parts).Concat(diagnostics).DistinctBy(note => note.Message)]
        );
        CellPairs.Check(plan);
        return plan;
    }

    private static Dictionary<string, Zone> ZonesOf(
        Model model,
        Selections selections,
        LaidFields fields,
        List<Diagnostic> warnings,
        CancellationToken cancellation
    )
    {
        var zones = new Dictionary<string, Zone>();
        Zone BedZone(Face face, Footprint footprint)
        {
            // The heights of zones add up, so only one face of a bed carries them.
            Face[] beds = [.. model.Faces.Where(other => other.Body == face.Body && selections.IsBed(other))];
            if (face.Name != beds.OrderBy(bed => bed.Mismatch is null).First().Name)
                return Zone.Sized(face, footprint, null, null, model.Mesh);
            Face under = model.Faces.First(other => other.Name == selections.PartOf(face.Body).Body.Donor.Recipe!.On);
            Zone[] host = [.. model.Faces.Where(other => other.Body == under.Body).Select(ZoneOf)];
            return BedRelief.ZoneOf(face, footprint, zones[under.Name], host, model.Mesh);
        }

        Zone NewZone(Face face)
        {
            Footprint footprint = selections[face].Footprint;
            if (selections.IsBed(face))
                return BedZone(face, footprint);
            if (face.Mate is not null)
                return Mating.ZoneOf(face, footprint, zones[face.Mate], model.Mesh);

            // Where several faces are rough, a warning must say which it is about.
            var own = new List<Diagnostic>();
            Zone zone = Zone.Of(
                FaceSeeds.Seeded(face, model),
                selections.PartOf(face.Body),
                footprint,
                selections.CellOf(face.Body),
                model.Mesh,
                fields,
                own,
                cancellation
            );
            bool isOneOfSeveral = model.Faces.Count(other => other.Options.Roughness is not null) > 1;
            warnings.AddRange(
                own.Select(said =>
                    isOneOfSeveral && said.Severity == Severity.Warning ? Diagnostic.Warning(said.Code, $"{face.Name}: {said.Text}") : said
                )
            );
            return zone;
        }

        Zone ZoneOf(Face face)
        {
            if (!zones.ContainsKey(face.Name))
                zones[face.Name] = Faults
                    .Within(selections.KeyOf("face", face.Name), () => NewZone(face))
                    .ConfinedTo(selections[face].Confinement);
            return zones[face.Name];
        }

        // A face with a mate comes after it.
        foreach (Face face in model.Faces.OrderBy(face => face.Mate is not null))
            ZoneOf(face);
        return zones;
    }

    private static IEnumerable<Diagnostic> MismatchWarnings(Face face, Dictionary<string, Zone> zones) =>
        zones[face.Name].Field is { } own && zones[face.Mate!].Field is { } mate ? SourceComparison.OfMismatch(own, mate, face.Name) : [];

    private static IEnumerable<Diagnostic> NotesOf(Model model, Part[] parts) =>
        parts
            .SelectMany(part => part.Donor.Diagnostics)
            .Concat(model.Faces.SelectMany(face => face.Options.Roughness?.Coefficients?.Diagnostics ?? []));
}

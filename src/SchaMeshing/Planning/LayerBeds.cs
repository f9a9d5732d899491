namespace SchaMeshing;

/// <summary>Spells out what layers imply: each has a face on its bed, with a mate, and bonded unless a contact uses it.</summary>
internal static class LayerBeds
{
    /// <summary>A model that has been through here comes back as it is.</summary>
    public static Model Implied(Model model, Selections selections, List<Diagnostic> notes)
    {
        foreach (Body layer in model.Bodies.Where(body => body.Donor.Recipe is not null))
            model = model with { Faces = FacesWithBed(model, layer, selections, notes) };
        return model;
    }

    private static List<Face> FacesWithBed(Model model, Body layer, Selections selections, List<Diagnostic> notes)
    {
        Face under = model.Faces.First(face => face.Name == layer.Donor.Recipe!.On);
        Face[] own = [.. model.Faces.Where(face => face.Body == layer.Name)];
        foreach (Face face in own)
            Check(model, face, under, selections);

        // Every face on the bed has a mate.
        List<Face> faces = [.. model.Faces];
        if (!own.Any(selections.IsBed))
            faces.Add(new Face(FreeName(model, $"{layer.Name}_bed"), layer.Name, new FaceOptions($"name={LayerShape.BedName}")));
        bool IsOwnBed(Face face) => face.Body == layer.Name && selections.IsBed(face);
        faces = faces.ConvertAll(face => IsOwnBed(face) ? face with { Mate = face.Mate ?? under.Name } : face);

        // A layer that nothing else holds on is bonded.
        bool IsInContact(Face face) => model.Contacts.Any(contact => contact.Main == face.Name || contact.Secondary == face.Name);
        if (own.Where(selections.HasBed).Any(face => face.Bonded || IsInContact(face)))
            return faces;
        if (own.FirstOrDefault(face => selections.IsBed(face) && face.Mismatch is not null) is { } loose)
            throw Conflict(loose, ".mismatch", "a bed that no contact uses is bonded, and so can have no mismatch. Put it in a contact.");
        int first = faces.FindIndex(IsOwnBed);
        faces[first] = faces[first] with { Bonded = true };
        notes.Add(
            Diagnostic.Note(
                DiagnosticCode.Assumed,
                $"The layer {layer.Name} is bonded to {under.Name}, since no contact uses its bed, {faces[first].Name}."
            )
        );
        return faces;
    }

    private static InputException Conflict(Face face, string part, Phrase cause) =>
        Faults.At($"face.{face.Name}{part}", DiagnosticCode.ConflictingOptions, cause);

    private static void Check(Model model, Face face, Face under, Selections selections)
    {
        Face? mate = model.Faces.FirstOrDefault(other => other.Name == face.Mate);
        if (!selections.HasBed(face))
        {
            if (mate is null && (face.Bonded || face.Mismatch is not null))
                throw Conflict(face, "", $"only the layer's bed has {under.Name} for its mate. Select name=bed, or give a mate.");
            return;
        }

        if (face.Options.Roughness is not null || selections.IsBed(face) && face.Options.Region is not null)
            throw Conflict(face, "", $"a layer's bed takes its roughness and its region from {under.Name}, and can have none of its own.");
        if (!selections.IsBed(face) && (mate is not null || face.Bonded || face.Mismatch is not null))
            throw Conflict(face, "", "this takes the layer's bed along with other faces, so it can have no mate. Select name=bed.");
        bool liesUnder = mate?.Body == under.Body && selections[mate].Footprint.Faces.IsSupersetOf(selections[under].Footprint.Faces);
        if (mate is not null && !liesUnder)
            throw Conflict(face, ".mate", $"a layer's bed lies on {under.Name}, so its mate must be that, or a face that includes it.");
        if (model.Faces.FirstOrDefault(other => other.Mate == face.Name) is { } follower)
            throw Conflict(follower, ".mate", $"{face.Name} has a layer's bed, which is the counterpart of {under.Name} already.");
    }

    private static string FreeName(Model model, string wanted)
    {
        string[] taken = [.. model.Bodies.Select(body => body.Name), .. model.Faces.Select(face => face.Name)];
        while (taken.Contains(wanted, StringComparer.OrdinalIgnoreCase))
            wanted += "_";
        return wanted;
    }
}

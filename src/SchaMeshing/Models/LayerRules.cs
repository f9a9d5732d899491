namespace SchaMeshing;

/// <summary>Checks what a model says of its layers, before any geometry is touched.</summary>
internal static class LayerRules
{
    /// <summary>Returns the model with the mate that a bond or a mismatch on a layer implies, for the other rules to judge.</summary>
    public static Model Check(Model model)
    {
        foreach (Body body in model.Bodies)
        {
            if (body.Donor.Recipe is not null)
                CheckLayer(model, body, body.Donor.Recipe.On);
        }

        Face WithImpliedMate(Face face)
        {
            LayerRecipe? layer = model.Bodies.FirstOrDefault(body => body.Name == face.Body)?.Donor.Recipe;
            bool needsMate = face.Mate is null && (face.Bonded || face.Mismatch is not null);
            return needsMate && layer is not null ? face with { Mate = layer.On } : face;
        }
        return model with { Faces = [.. model.Faces.Select(WithImpliedMate)] };
    }

    private static void CheckLayer(Model model, Body body, string on)
    {
        string key = $"body.{body.Name}";
        InputException Conflict(string part, Phrase cause) => Faults.At($"{key}.{part}", DiagnosticCode.ConflictingOptions, cause);
        if (body.RotateDegrees != default || body.Translate != default)
            throw Conflict(
                body.Translate == default ? "rotate" : "translate",
                $"a layer lies where {on} does. Place the body of that face."
            );
        if (body.Solids is not null)
            throw Conflict("solids", $"a layer is one solid. Leave {Option.Solids} out.");

        string[] names = [.. model.Faces.Select(face => face.Name)];
        if (!names.Contains(on))
            throw Faults.At(
                $"{key}.layer.on",
                DiagnosticCode.UnknownName,
                $"there is no face {Phrase.Quote(on)}.{Spelling.Suggest(on, names)}"
            );
        if (HostOf(model, body)?.Name == body.Name)
            throw Conflict("layer.on", $"{on} is a face of this layer itself. Name a face of the body that it is to lie on.");
        Body first = model.Bodies.First(other => other.Donor.Recipe?.On == on);
        if (first.Name != body.Name)
            throw Conflict("layer.on", $"{first.Name} lies on {on} already. Put this layer on a face of {first.Name}.");

        Body? under = body;
        for (int depth = 0; depth < model.Bodies.Count && under is not null; depth++)
        {
            under = HostOf(model, under);
            if (under?.Name == body.Name)
                throw Conflict("layer.on", "these layers lie on each other in a ring. Put one on a body that is no layer.");
        }
    }

    /// <summary>The body that a layer lies on; null for any other body.</summary>
    private static Body? HostOf(Model model, Body body)
    {
        Face? under = model.Faces.FirstOrDefault(face => face.Name == body.Donor.Recipe?.On);
        return model.Bodies.FirstOrDefault(other => other.Name == under?.Body);
    }
}

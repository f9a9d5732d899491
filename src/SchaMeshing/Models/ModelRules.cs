using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>Checks that a model's names and numbers make sense, before any geometry is touched.</summary>
internal static partial class ModelRules
{
    /// <summary>As many as a deck allows a step.</summary>
    private const int MostIncrements = 10_000;

    public static void Check(Model model)
    {
        Faults.Within("mesh", model.Mesh.Check);
        if (model.Bodies.Count == 0)
            throw new InputException(DiagnosticCode.MissingOption, "A model needs at least one body.");
        if (model.Mesh.Bodies is not null)
            throw Conflict("mesh", $"{Option.Bodies} is for a lone donor. In a model, each body picks its own {Option.Solids}.");

        CheckNames([.. model.Bodies.Select(body => ("body", body.Name)), .. model.Faces.Select(face => ("face", face.Name))]);
        CheckNames([.. model.Contacts.Select(contact => ("contact", contact.Name))]);
        CheckNames([.. model.Steps.Select(step => ("step", step.Name))]);
        model = LayerRules.Check(model);

        foreach (Body body in model.Bodies)
            Faults.Within($"body.{body.Name}", () => CheckBody(model, body));
        foreach (Face face in model.Faces)
            Faults.Within($"face.{face.Name}", () => CheckFace(model, face));
        foreach (Contact contact in model.Contacts)
            Faults.Within($"contact.{contact.Name}", () => CheckContact(model, contact));
        LawRules.Check(model);
        foreach (LoadStep step in model.Steps)
            Faults.Within($"step.{step.Name}", () => CheckStep(model, step));
    }

    /// <summary>Only such names are safe in every format, and none of them can end a line or begin a keyword.</summary>
    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_-]{0,39}\z")]
    private static partial Regex SafeName();

    [GeneratedRegex(@"\Aall_nodes\z|_face_\d+\z", RegexOptions.IgnoreCase)]
    private static partial Regex ReservedName();

    private static InputException Conflict(string key, Phrase cause) => Faults.At(key, DiagnosticCode.ConflictingOptions, cause);

    private static void CheckNames((string Kind, string Name)[] items)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((string kind, string name) in items)
        {
            string key = $"{kind}.{name}";
            if (!SafeName().IsMatch(name))
            {
                Phrase message =
                    $"{Phrase.Quote(name)} cannot name a {kind}: use up to 40 plain letters, digits, _ and -, with a letter first.";
                throw new InputException(DiagnosticCode.InvalidName, message) { Key = key };
            }
            if (ReservedName().IsMatch(name))
                throw Faults.At(key, DiagnosticCode.InvalidName, "that name is kept for the sets that SchaMeshing makes.");
            if (!seen.Add(name))
                throw Faults.At(
                    key,
                    DiagnosticCode.InvalidName,
                    "that name is taken. Solvers ignore letter case, and bodies and faces share their names."
                );
        }
    }

    private static void CheckKnown(string name, IEnumerable<string> names, string kind, string key)
    {
        if (!names.Contains(name))
            throw Faults.At(key, DiagnosticCode.UnknownName, $"there is no {kind} {Phrase.Quote(name)}.{Spelling.Suggest(name, names)}");
    }

    private static Face FaceNamed(Model model, string name, string key)
    {
        CheckKnown(name, model.Faces.Select(face => face.Name), "face", key);
        return model.Faces.First(face => face.Name == name);
    }

    private static void CheckBody(Model model, Body body)
    {
        if (body.Donor.Unit != model.Bodies[0].Donor.Unit)
            throw new InputException(DiagnosticCode.ConflictingOptions, "all donors must be loaded in one unit.");
        if (body is { Material: null, Rigid: false } && model.Steps.Count + model.Contacts.Count > 0)
        {
            var steel = new Term("Material = new(210000, 0.3)", "a material", "material = { young = 210000, poisson = 0.3 }")
            {
                Option = OptionName.Of(nameof(Body.Material)),
            };
            throw new InputException(
                DiagnosticCode.MissingOption,
                $"a model with steps or contacts needs a material here, such as {steel}, or {Option.Rigid.Is("true")}."
            );
        }
        if (model.Bodies.All(other => other.Rigid) && model.Steps.Count + model.Contacts.Count > 0)
            throw new InputException(
                DiagnosticCode.ConflictingOptions,
                $"{Option.Rigid} is set on every body, which leaves nothing to solve for. Give one a material instead."
            );
        Faults.Within($"body.{body.Name}.material", () => body.Material?.Check());
        Require.Positive(body.MaxSize, Option.MaxSize);
        Require.Finite(body.Translate.Length, OptionName.Of(nameof(Body.Translate)));
        Require.Finite(body.RotateDegrees.Length, Option.Rotate);
    }

    private static void CheckFace(Model model, Face face)
    {
        string key = $"face.{face.Name}";
        CheckKnown(face.Body, model.Bodies.Select(body => body.Name), "body", key + ".body");
        face.Options.Roughness?.Check();
        Require.Positive(face.Mismatch, Option.Mismatch);
        if (face.Mate is null)
        {
            if (face.Mismatch is not null || face.Bonded)
                throw Conflict(key, $"{Option.Mismatch} and {OptionName.Of(nameof(Face.Bonded))} need a mate.");
            return;
        }

        Face mate = FaceNamed(model, face.Mate, key + ".mate");
        if (mate.Body == face.Body)
            throw Conflict(key + ".mate", "a mate must be on another body.");
        if (mate.Mate is not null)
            throw Conflict(key + ".mate", $"{mate.Name} has a mate itself. Give the roughness to one face, and mate the other to it.");
        if (face.Options is not { Roughness: null, Region: null })
            throw Conflict(key, "a face with a mate takes its roughness and its region from that, and can have none of its own.");
        if (face.Mismatch is not null && (face.Bonded || mate.Options.Roughness is null))
            throw Conflict(key, $"{Option.Mismatch} needs a rough mate that is not bonded.");
    }

    private static void CheckContact(Model model, Contact contact)
    {
        static bool IsBondedTo(Face face, Face other) => face.Bonded && face.Mate == other.Name;
        string key = $"contact.{contact.Name}";
        Face main = FaceNamed(model, contact.Main, key + ".main");
        Face secondary = FaceNamed(model, contact.Secondary, key + ".secondary");
        if (main == secondary)
            throw Conflict(key, "main and secondary must be different faces.");
        if (IsBondedTo(main, secondary) || IsBondedTo(secondary, main))
            throw Conflict(key, "these faces are bonded, so they cannot be in contact too.");
        var friction = OptionName.Of(nameof(Contact.Friction));
        var penalty = OptionName.Of(nameof(Contact.Penalty));
        Require.NotNegative(contact.Friction, friction);
        if (contact.Gap < 0)
            throw new InputException(
                DiagnosticCode.InvalidValue,
                $"{Option.Gap} must be zero or more, but is {contact.Gap}. For an overlap, "
                    + $"give {Option.Interference.Is($"{-contact.Gap}")}."
            );
        Require.NotNegative(contact.Gap, Option.Gap);
        Require.NotNegative(contact.Interference, Option.Interference);
        Require.Positive(contact.Penalty, penalty);
        if (contact is { Gap: not null, Interference: not null })
            throw Conflict(key, $"{Option.Gap} and {Option.Interference} each say how the faces start. Give only one of them.");
        if (contact.Tie && contact is not { Friction: 0, Penalty: null, Interference: null })
            throw Conflict(
                key,
                $"{Option.Tie} glues the faces, so {friction}, {penalty} and {Option.Interference} would do nothing. Leave them out."
            );
        if (!contact.Tie && new[] { main, secondary }.All(face => model.Bodies.First(body => body.Name == face.Body).Rigid))
            throw Conflict(key, "both faces are on rigid bodies, between which no pressure can be found.");
    }

    private static void CheckStep(Model model, LoadStep step)
    {
        string key = $"step.{step.Name}";
        foreach (string name in step.Fix)
            FaceNamed(model, name, key + ".fix");
        foreach (string name in step.Move.Keys)
            FaceNamed(model, name, key + ".move");
        foreach (string name in step.Pressure.Keys)
            FaceNamed(model, name, key + ".pressure");
        foreach (string name in step.Force.Keys)
            FaceNamed(model, name, key + ".force");
        foreach (string name in step.Symmetry)
            FaceNamed(model, name, key + ".symmetry");
        if (step.Fix.FirstOrDefault(step.Move.ContainsKey) is { } both)
            throw Conflict(key, $"{both} is both fixed and moved.");

        Require.Between(step.Increments, 1, MostIncrements, OptionName.Of(nameof(LoadStep.Increments)));
        foreach (double pressure in step.Pressure.Values)
            Require.Finite(pressure, "Each load");
        foreach (Vector3d force in step.Force.Values)
            Require.Finite(force.Length, "Each load");
        foreach (Displacement move in step.Move.Values)
            Require.Finite((move.X ?? 0) + (move.Y ?? 0) + (move.Z ?? 0), "Each load");
    }
}

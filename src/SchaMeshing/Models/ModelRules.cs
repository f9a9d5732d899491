using System.Text.RegularExpressions;

namespace SchaMeshing;

/// <summary>Checks that a model's names and numbers make sense, before any geometry is touched.</summary>
internal static partial class ModelRules
{
    /// <summary>Runs a check, and marks its error with the key of the job that it concerns, such as <c>face.joint.body</c>.</summary>
    public static T At<T>(string key, Func<T> check)
    {
        try
        {
            return check();
        }
        catch (InputException error) when (error.Key is null && key != "")
        {
            throw Fault(key, error.Message);
        }
    }

    public static InputException Fault(string key, string cause) => new($"{key}: {cause}") { Key = key };

    public static void Check(Model model)
    {
        At("mesh", model.Mesh.Check);
        if (model.Bodies.Count == 0)
            throw new InputException("A model needs at least one body.");
        if (model.Mesh.Bodies is not null)
            throw Fault("mesh", "in a model, each body picks its own solids.");
        CheckNames([.. model.Bodies.Select(b => ("body", b.Name)), .. model.Faces.Select(f => ("face", f.Name))]);
        CheckNames([.. model.Contacts.Select(c => ("contact", c.Name))]);
        CheckNames([.. model.Steps.Select(s => ("step", s.Name))]);
        foreach (Body body in model.Bodies)
            CheckBody(model, body);
        foreach (Face face in model.Faces)
            CheckFace(model, face);
        foreach (Contact contact in model.Contacts)
            CheckContact(model, contact);
        foreach (LoadStep step in model.Steps)
            CheckStep(model, step);
    }

    private static void At(string key, Action check) => At(key, () =>
        {
            check();
            return 0;
        });

    /// <summary>Only such names are safe in every format, and none of them can end a line or begin a keyword.</summary>
    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_-]{0,39}\z")]
    private static partial Regex SafeName();

    [GeneratedRegex(@"\Aall_nodes\z|_face_\d+\z", RegexOptions.IgnoreCase)]
    private static partial Regex OurName();

    private static void CheckNames((string Kind, string Name)[] items)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((string kind, string name) in items)
        {
            if (!SafeName().IsMatch(name))
                throw new InputException(
                    $"{Phrase.Quote(name)} cannot name a {kind}: use up to 40 plain letters, digits, _ and -, with a letter first."
                )
                {
                    Key = $"{kind}.{name}",
                };
            if (OurName().IsMatch(name))
                throw Fault($"{kind}.{name}", "that name is kept for the sets that SchaMeshing makes.");
            if (!seen.Add(name))
                throw Fault($"{kind}.{name}", "that name is taken. Solvers ignore letter case, and bodies and faces share their names.");
        }
    }

    private static T Named<T>(IEnumerable<T> items, Func<T, string> nameOf, string name, string key, string kind) =>
        items.FirstOrDefault(item => nameOf(item) == name)
        ?? throw Fault(key, $"there is no {kind} {Phrase.Quote(name)}.{Spelling.Suggest(name, items.Select(nameOf))}");

    private static Face FaceNamed(Model model, string name, string key) => Named(model.Faces, face => face.Name, name, key, "face");

    private static void CheckBody(Model model, Body body) => At($"body.{body.Name}", () =>
        {
            if (body.Donor.Unit != model.Bodies[0].Donor.Unit)
                throw new InputException("all donors must be loaded in one unit.");
            if (body.Material is null && model.Steps.Count + model.Contacts.Count > 0)
                throw new InputException(
                    "a model with steps or contacts needs a material here, such as material = { young = 210000, poisson = 0.3 }."
                );
            Require.Positive(body.Material?.Young, "young");
            Require.Between(body.Material?.Poisson, -0.999, 0.4999, "poisson");
            Require.Positive(body.MaxSize, "max_size");
            Require.Finite(body.Translate.Length + body.RotateDegrees.Length, "The placing");
        });

    private static void CheckFace(Model model, Face face)
    {
        string key = $"face.{face.Name}";
        Named(model.Bodies, body => body.Name, face.Body, key + ".body", "body");
        At(key, () => face.Options.Roughness?.Check());
        At(key, () => Require.Positive(face.Mismatch, "mismatch"));
        if (face.Mate is null)
        {
            if (face.Mismatch is not null || face.Bonded)
                throw Fault(key, "mismatch and bonded need a mate.");
            return;
        }
        Face mate = FaceNamed(model, face.Mate, key + ".mate");
        if (mate.Body == face.Body)
            throw Fault(key + ".mate", "a mate must be on another body.");
        if (mate.Mate is not null)
            throw Fault(key + ".mate", $"{mate.Name} has a mate itself. Give the roughness to one face, and mate the other to it.");
        if (face.Options is not { Roughness: null, Region: null })
            throw Fault(key, "a face with a mate takes its roughness and its region from that, and can have none of its own.");
        if (face.Mismatch is not null && (face.Bonded || mate.Options.Roughness is null))
            throw Fault(key + ".mismatch", "a mismatch needs a rough mate that is not bonded.");
    }

    private static void CheckContact(Model model, Contact contact)
    {
        string key = $"contact.{contact.Name}";
        Face main = FaceNamed(model, contact.Main, key + ".main"),
            secondary = FaceNamed(model, contact.Secondary, key + ".secondary");
        if (main == secondary)
            throw Fault(key, "main and secondary must be different faces.");
        if (main.Bonded && main.Mate == secondary.Name || secondary.Bonded && secondary.Mate == main.Name)
            throw Fault(key, "these faces are bonded, so they cannot be in contact too.");
        At(key, () =>
        {
            Require.NotNegative(contact.Friction, "friction");
            Require.NotNegative(contact.Gap, "gap");
            Require.Positive(contact.Penalty, "penalty");
        });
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
        if (step.Fix.FirstOrDefault(step.Move.ContainsKey) is { } both)
            throw Fault(key, $"{both} is both fixed and moved.");
        At(key, () =>
        {
            Require.Between(step.Increments, 1, 10_000, "increments");
            Require.Finite(
                step.Pressure.Values.Sum() + step.Move.Values.Sum(move => (move.X ?? 0) + (move.Y ?? 0) + (move.Z ?? 0)),
                "Each load"
            );
        });
    }
}

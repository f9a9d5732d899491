namespace SchaMeshing;

/// <summary>
/// A model as one line of JSON that differs whenever its mesh or its deck would. Files carry it, and resume keys are hashes
/// of it, so for a given model it must never change: the options below keep their order, and any other is added only where
/// it is set. Limits on time and size change no result, and are left out.
/// </summary>
internal static class ModelDescription
{
    public static string Of(Model model) =>
        Description.Of(model, json =>
            json.List("bodies", model.Bodies, Describe)
                .List("faces", model.Faces, Describe)
                .List("contacts", model.Contacts, Describe)
                .List("steps", model.Steps, Describe)
                .Record("mesh", model.Mesh, Describe)
        );

    private static void Describe(Description json, Body body) =>
        json.Value("name", body.Name)
            .Value("donor", body.Donor.Identity)
            .Record("material", body.Material, Describe)
            .Value("rotate_degrees", body.RotateDegrees)
            .Value("translate", body.Translate)
            .Value("solids", body.Solids)
            .Value("max_size", body.MaxSize);

    private static void Describe(Description json, Material material) =>
        json.Value("young", material.Young).Value("poisson", material.Poisson);

    private static void Describe(Description json, Face face) =>
        json.Value("name", face.Name)
            .Value("body", face.Body)
            .Record("options", face.Options, Describe)
            .Value("mate", face.Mate)
            .Value("mismatch", face.Mismatch)
            .Value("bonded", face.Bonded);

    private static void Describe(Description json, FaceOptions options) =>
        json.Value("select", options.Select)
            .Record("roughness", options.Roughness, Describe)
            .Value("region", options.Region)
            .Value("size", options.Size)
            .Value("growth", options.Growth);

    private static void Describe(Description json, Roughness roughness) =>
        json.Value("coefficients", roughness.Coefficients)
            .Value("hurst", roughness.Hurst)
            .Value("roll_off", roughness.RollOff)
            .Value("wavelengths", roughness.Wavelengths)
            .Value("indices", roughness.Indices)
            .Value("seed", roughness.Seed)
            .Value("scale", roughness.Scale)
            .Value("rms", roughness.Rms)
            .Value("rms_slope", roughness.RmsSlope)
            .Value("mapping", roughness.Mapping)
            .Value("keep_direction", roughness.KeepDirection)
            .Value("direction", roughness.Direction)
            .Value("all_channels", roughness.AllChannels)
            .Value("origin", roughness.Origin)
            .Value("rotate_degrees", roughness.RotateDegrees)
            .Value("fade", roughness.Fade)
            .Value("scan", roughness.Scan?.Identity)
            .Value("heights", roughness.UserHeights?.Description)
            .Value("revision", roughness.Revision);

    private static void Describe(Description json, Contact contact) =>
        json.Value("name", contact.Name)
            .Value("main", contact.Main)
            .Value("secondary", contact.Secondary)
            .Value("friction", contact.Friction)
            .Value("gap", contact.Gap)
            .Value("penalty", contact.Penalty)
            .Record("law", contact.Law, Describe)
            .Value("pressures", contact.Pressures);

    private static void Describe(Description json, ContactLaw law) => json.Record("roughness", law.Roughness, Describe);

    private static void Describe(Description json, LoadStep step) =>
        json.Value("name", step.Name)
            .Value("fix", step.Fix)
            .Map("move", step.Move)
            .Map("pressure", step.Pressure)
            .Value("increments", step.Increments)
            .Map("force", step.Force.Count > 0 ? step.Force : null)
            .Value("symmetry", step.Symmetry.Count > 0 ? step.Symmetry : null);

    private static void Describe(Description json, MeshOptions options) =>
        json.Value("order", options.Order)
            .Value("size", options.Size)
            .Value("growth", options.Growth)
            .Value("max_size", options.MaxSize)
            .Value("bodies", options.Bodies);
}

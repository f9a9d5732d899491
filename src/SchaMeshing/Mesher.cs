namespace SchaMeshing;

/// <summary>The main job: a part or a contact model in, a rough volume mesh out.</summary>
public static class Mesher
{
    /// <summary>Meshes a donor, with roughness or a fine mesh on the chosen faces, which the mesh names <c>rough</c>.</summary>
    /// <param name="donor">The part.</param>
    /// <param name="face">The faces and their roughness; without them the smooth part is meshed.</param>
    /// <param name="options">Sizes and the element order.</param>
    /// <param name="progress">Told of each stage and each retry as it begins, and of how far a stage has got.</param>
    /// <param name="cancellation">Stops the work, and the Gmsh process with it.</param>
    /// <exception cref="InputException">The request is at fault, for example if the roughness would pierce the part.</exception>
    /// <exception cref="SchaMeshingException">No valid mesh could be made, or Gmsh is missing.</exception>
    public static VolumeMesh Mesh(
        Donor donor,
        FaceOptions? face = null,
        MeshOptions? options = null,
        IProgress<Stage>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(donor);
        options ??= new MeshOptions();
        options.Check();
        var model = new Model
        {
            Bodies = [new Body("", donor) { Solids = options.Bodies }],
            Faces = face is null ? [] : [new Face("rough", "", face)],
            Mesh = options,
        };
        return Run(model, progress, cancellation);
    }

    /// <summary>Meshes a model. Saved as <c>.inp</c>, the result is a complete deck.</summary>
    /// <param name="model">The bodies, faces, contacts and steps.</param>
    /// <param name="progress">Told of each stage and each retry as it begins, and of how far a stage has got.</param>
    /// <param name="cancellation">Stops the work, and the Gmsh process with it.</param>
    /// <exception cref="InputException">The model is at fault.</exception>
    /// <exception cref="SchaMeshingException">No valid mesh could be made, or Gmsh is missing.</exception>
    public static VolumeMesh Mesh(Model model, IProgress<Stage>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ModelRules.Check(model);
        return Run(model, progress, cancellation);
    }

    private static VolumeMesh Run(Model model, IProgress<Stage>? progress, CancellationToken cancellation)
    {
        VolumeMesh Mesh(CancellationToken token)
        {
            using var context = new StageContext(model.Mesh.Timeout, progress, token);
            return Pipeline.Run(model, shared: null, context).Mesh;
        }

        return model.Mesh.TimeLimit.Run("Meshing", Mesh, cancellation);
    }
}

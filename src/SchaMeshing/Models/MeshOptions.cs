using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>The faces to roughen or refine, and how. Lengths are in the model's unit.</summary>
/// <param name="Select">A selector, such as <c>z=max</c> or <c>type=cylinder and largest</c>.</param>
public sealed record FaceOptions(string Select)
{
    /// <summary>The roughness; without one the faces stay smooth.</summary>
    public Roughness? Roughness { get; init; }

    /// <summary>Confines the roughness and the fine mesh to part of the faces.</summary>
    public Region? Region { get; init; }

    /// <summary>The edge length on these faces; by default <see cref="MeshOptions.Size"/>.</summary>
    public double? Size { get; init; }

    /// <summary>The gain in edge length per unit of distance from these faces; by default <see cref="MeshOptions.Growth"/>.</summary>
    public double? Growth { get; init; }
}

/// <summary>How to mesh. Lengths are in the model's unit.</summary>
public sealed record MeshOptions
{
    /// <summary>2 for quadratic tetrahedra, or 1 for linear ones, which are far too stiff in contact.</summary>
    public int Order { get; init; } = 2;

    /// <summary>
    /// The edge length on the selected faces, or everywhere if none are selected. By default it follows from the
    /// shortest wavelength, so that the mesh is within 5% of the RMS height of the exact surface.
    /// </summary>
    public double? Size { get; init; }

    /// <summary>The gain in edge length per unit of distance from the selected faces.</summary>
    public double Growth { get; init; } = 0.4;

    /// <summary>The longest edge anywhere; by default a tenth of the part's diagonal.</summary>
    public double? MaxSize { get; init; }

    /// <summary>The numbers of the bodies to mesh, from 1; by default all.</summary>
    public IReadOnlyList<int>? Bodies { get; init; }

    /// <summary>A mesh that is estimated to have more elements than this is refused before any work is done.</summary>
    public long MaxElements { get; init; } = 20_000_000;

    /// <summary>How long one step in Gmsh may take before it is stopped.</summary>
    public TimeSpan Timeout { get; init; } = GmshSession.DefaultTimeout;

    internal void Check()
    {
        if (Order is not (1 or 2))
            throw new InputException($"--order must be 1 or 2, but is {Order}.");
        Require.Positive(Size, "--size");
        Require.Positive(MaxSize, "--max-size");
        Require.Between(Growth, 0, 2, "--growth");
        Require.Positive(Timeout.TotalSeconds, "--timeout");
    }
}

using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>How to read a donor.</summary>
public sealed record DonorOptions
{
    /// <summary>The model's unit: that of every length given or returned, and of the mesh.</summary>
    public LengthUnit Unit { get; init; }

    /// <summary>The unit of a file that states none (STL, OBJ, PLY, BREP); by default the model's.</summary>
    public LengthUnit? DonorUnit { get; init; }

    /// <summary>How long Gmsh may take to read a CAD file before it is stopped.</summary>
    public TimeSpan Timeout { get; init; } = GmshSession.DefaultTimeout;
}

/// <summary>The smooth part that gives a mesh its shape: one or more solid bodies, split into faces. Immutable.</summary>
public sealed class Donor
{
    internal Donor(string name, LengthUnit unit, DonorShape shape)
    {
        (Name, Unit, Shape) = (name, unit, shape);
        Bounds = shape.Reference.Mesh.Bounds;
        TrianglesOf = new Groups(shape.Reference.FaceOf, shape.Faces.Count);
    }

    /// <summary>The model's unit.</summary>
    public LengthUnit Unit { get; }

    /// <summary>The faces, in the order of their ids. The same file gives the same ids on every run.</summary>
    public IReadOnlyList<DonorFace> Faces => Shape.Faces;

    /// <summary>The number of solids. They are numbered from 1.</summary>
    public int BodyCount => Shape.Bodies.Count;

    /// <summary>The volume of all bodies.</summary>
    public double Volume => Shape.Bodies.Sum(body => body.Volume);

    /// <summary>What had to be mended or assumed in reading the file.</summary>
    public IReadOnlyList<string> Notes => Shape.Notes;

    /// <summary>What messages call this donor: its path, for a file.</summary>
    internal string Name { get; }

    internal DonorShape Shape { get; }

    internal Bounds Bounds { get; }

    /// <summary>The reference triangles of each face.</summary>
    internal Groups TrianglesOf { get; }

    /// <summary>Reads a STEP, IGES, BREP, STL, OBJ or PLY file, told by its ending.</summary>
    /// <exception cref="InputException">The file is missing, damaged or not a solid.</exception>
    /// <exception cref="SchaMeshingException">Gmsh is needed and missing, or failed.</exception>
    public static Donor Load(string path, DonorOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new DonorOptions();
        using var gmsh = new GmshSession(options.Timeout, cancellation);
        return DonorFile.Read(path, options, gmsh);
    }

    /// <summary>The faces that a selector such as <c>type=plane and z=max</c> matches.</summary>
    /// <exception cref="InputException">The selector is malformed or matches nothing.</exception>
    public IReadOnlyList<DonorFace> Select(string selector) => [.. Selector.Match(this, selector, "--face").Select(face => Faces[face])];
}

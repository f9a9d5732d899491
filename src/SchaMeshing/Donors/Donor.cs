using System.Runtime.InteropServices;
using System.Security.Cryptography;
using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>The smooth part that gives a mesh its shape: one or more solid bodies, split into faces. Immutable.</summary>
public sealed partial class Donor
{
    private readonly Func<GmshSession, DonorShape> open;
    private readonly Lock opening = new();
    private volatile Opening? opened;

    /// <summary>The shape is made when it is first needed, so that a finished family is checked without Gmsh.</summary>
    internal Donor(string name, string identity, LengthUnit unit, Func<GmshSession, DonorShape> open) =>
        (Name, Identity, Unit, this.open) = (name, identity, unit, open);

    /// <summary>The model's unit.</summary>
    public LengthUnit Unit { get; }

    /// <summary>The faces, in the order of their ids. The same file gives the same ids on every run.</summary>
    public IReadOnlyList<DonorFace> Faces => Shape.Faces;

    /// <summary>The number of solids. They are numbered from 1.</summary>
    public int BodyCount => Shape.Bodies.Count;

    /// <summary>The volume of all bodies.</summary>
    public double Volume => Shape.Bodies.Sum(body => body.Volume);

    /// <summary>What had to be repaired or assumed in reading the file.</summary>
    public IReadOnlyList<string> Notes => Diagnostics.Messages(Severity.Note);

    /// <summary>The same, with their codes.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics => Shape.Notes;

    /// <summary>What messages call this donor: its path, for a file.</summary>
    internal string Name { get; }

    /// <summary>Text that is equal for two donors exactly if their shapes are.</summary>
    internal string Identity { get; }

    /// <summary>The file that it was read from, if any.</summary>
    internal string? Path { get; init; }

    /// <summary>A sentence, with a leading space, on how to see the faces.</summary>
    internal Term FaceHint => new Term(" Donor.Faces lists them.", Path is null ? "" : $" \"scha faces {Path}\" lists them.");

    internal DonorShape Shape => Content.Shape;

    internal Bounds Bounds => Content.Bounds;

    /// <summary>Places on the donor that are closer than this differ only by the rounding of its coordinates, with room to spare.</summary>
    internal double Tolerance => 10 * Slivers.Rounding(Bounds);

    /// <summary>The reference triangles of each face.</summary>
    internal Groups TrianglesOf => Content.TrianglesOf;

    private Opening Content
    {
        get
        {
            if (opened is not null)
                return opened;
            using var gmsh = new GmshSession(GmshSession.DefaultTimeout, CancellationToken.None);
            return Opened(gmsh).opened!;
        }
    }

    /// <summary>Reads a STEP, IGES, BREP, STL, OBJ or PLY file, told by its extension.</summary>
    /// <exception cref="InputException">The file is missing, damaged or not a solid.</exception>
    /// <exception cref="SchaMeshingException">Gmsh is needed and missing, or failed.</exception>
    public static Donor Load(string path, DonorOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new DonorOptions();
        using var gmsh = new GmshSession(options.Timeout, cancellation);
        return DonorFile.Read(path, options).Opened(gmsh);
    }

    /// <summary>A box from the origin to the given corner.</summary>
    public static Donor Box(double x, double y, double z, LengthUnit unit = default) => Primitive(CadKind.Box, new(x, y, z), unit);

    /// <summary>A cylinder that stands on the origin, along z.</summary>
    public static Donor Cylinder(double radius, double height, LengthUnit unit = default) =>
        Primitive(CadKind.Cylinder, new(radius, radius, height), unit);

    /// <summary>A sphere around the origin.</summary>
    public static Donor Sphere(double radius, LengthUnit unit = default) => Primitive(CadKind.Sphere, new(radius, radius, radius), unit);

    /// <summary>A donor whose facets are its true surface. It is repaired and split into faces as a mesh file is.</summary>
    /// <param name="mesh">The skin of one or more solids.</param>
    /// <param name="unit">The unit of its coordinates, which is the model's.</param>
    /// <exception cref="InputException">The mesh encloses no solid.</exception>
    public static Donor FromMesh(TriangleMesh mesh, LengthUnit unit = default)
    {
        ArgumentNullException.ThrowIfNull(mesh);
        const string name = "the triangle mesh";
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(MemoryMarshal.AsBytes(mesh.Points.AsSpan()));
        hash.AppendData(MemoryMarshal.AsBytes(mesh.Corners.AsSpan()));
        string identity = $"triangles sha256:{Convert.ToHexStringLower(hash.GetHashAndReset())} {unit.Symbol()}";
        var shape = new MeshShape(mesh, name);
        return new Donor(name, identity, unit, _ => shape);
    }

    /// <summary>Makes the shape now, with the given Gmsh.</summary>
    internal Donor Opened(GmshSession gmsh)
    {
        lock (opening)
        {
            if (opened is null && open(gmsh) is var shape)
                opened = new Opening(shape, shape.Reference.Mesh.Bounds, new Groups(shape.Reference.FaceOf, shape.Faces.Count));
        }
        return this;
    }

    /// <summary>A primitive takes the name of its body.</summary>
    internal Donor Placed(Vector3d degrees, Vector3d shift, string body) =>
        new(Path is null && body != "" ? $"the body {body}" : Name, Identity, Unit, _ =>
            degrees == default && shift == default ? Shape : new PlacedShape(Shape, PlacedShape.FrameOf(degrees, shift))
        )
        {
            Path = Path,
        };

    private static Donor Primitive(CadKind kind, Vector3d size, LengthUnit unit)
    {
        string name = kind.ToString().ToLowerInvariant();
        for (int axis = 0; axis < 3; axis++)
            Require.Between(size[axis], 1e-6 * size.Length + 1e-30, 1e30, $"Each length of a {name}");

        // OpenCASCADE's tolerances are absolute, and a sphere's poles and seam mesh worst, so they are kept off the axes.
        double scale = Math.ScaleB(1, Math.ILogB(size.Length) - 4);
        return new Donor($"the {name}", Phrase.Of($"{name} {size.X:R} {size.Y:R} {size.Z:R} {unit.Symbol()}"), unit, gmsh =>
            new CadShape(new CadSource(kind, [], size / scale, scale), gmsh, []) is var shape && kind == CadKind.Sphere
                ? new PlacedShape(shape, PlacedShape.FrameOf(new(35, 45, 10), default))
                : shape
        );
    }

    private sealed record Opening(DonorShape Shape, Bounds Bounds, Groups TrianglesOf);
}

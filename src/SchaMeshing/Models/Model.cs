namespace SchaMeshing;

/// <summary>A contact problem: what a job file describes. Lengths are in the unit of its donors, which must all agree.</summary>
public sealed record Model
{
    /// <summary>The parts.</summary>
    public required IReadOnlyList<Body> Bodies { get; init; }

    /// <summary>The faces that have a name, to be roughened, refined, loaded or put in contact.</summary>
    public IReadOnlyList<Face> Faces { get; init; } = [];

    /// <summary>The contact pairs.</summary>
    public IReadOnlyList<Contact> Contacts { get; init; } = [];

    /// <summary>The load steps, in order.</summary>
    public IReadOnlyList<LoadStep> Steps { get; init; } = [];

    /// <summary>The element order, and the sizes for faces that give none.</summary>
    public MeshOptions Mesh { get; init; } = new();

    /// <summary>The model with one face's roughness changed, as a sweep in code does most often.</summary>
    /// <exception cref="InputException">There is no rough face of that name.</exception>
    public Model WithRoughness(string face, Func<Roughness, Roughness> change) =>
        Faces.Any(f => f.Name == face && f.Options.Roughness is not null)
            ? this with
            {
                Faces =
                [
                    .. Faces.Select(f =>
                        f.Name == face ? f with { Options = f.Options with { Roughness = change(f.Options.Roughness!) } } : f
                    ),
                ],
            }
            : throw new InputException($"The model has no rough face {Phrase.Quote(face)}.");
}

/// <summary>An isotropic, linear elastic material, in units that go with the model's: MPa for mm and N.</summary>
/// <param name="Young">Young's modulus.</param>
/// <param name="Poisson">Poisson's ratio.</param>
public sealed record Material(double Young, double Poisson);

/// <summary>A donor at its place in a model. Selectors, regions and origins refer to it as placed.</summary>
/// <param name="Name">The name of its element set.</param>
/// <param name="Donor">Its shape.</param>
public sealed record Body(string Name, Donor Donor)
{
    /// <summary>Needed if the model has steps or contacts.</summary>
    public Material? Material { get; init; }

    /// <summary>Turns about the x, then the y, then the z axis, before the translation.</summary>
    public Vector3d RotateDegrees { get; init; }

    /// <summary>The shift, after the rotation.</summary>
    public Vector3d Translate { get; init; }

    /// <summary>Which solids of an assembly to take, numbered from 1; by default all.</summary>
    public IReadOnlyList<int>? Solids { get; init; }

    /// <summary>The longest edge in this body; by default <see cref="MeshOptions.MaxSize"/>.</summary>
    public double? MaxSize { get; init; }
}

/// <summary>A named selection of a body's faces.</summary>
/// <param name="Name">The name of its surface and its node set.</param>
/// <param name="Body">The name of its body.</param>
/// <param name="Options">The selector, and the roughness and size.</param>
public sealed record Face(string Name, string Body, FaceOptions Options)
{
    /// <summary>The name of a face of another body, whose exact counterpart this one is, as in a fresh fracture.</summary>
    public string? Mate { get; init; }

    /// <summary>With a mate, the wavelength below which the two surfaces are independent, as in a weathered joint.</summary>
    public double? Mismatch { get; init; }

    /// <summary>With a mate, whether the two share their nodes.</summary>
    public bool Bonded { get; init; }
}

/// <summary>Surface-to-surface contact between two named faces.</summary>
/// <param name="Name">The name of the interaction.</param>
/// <param name="Main">The face that may not be entered; its body is moved to set the gap.</param>
/// <param name="Secondary">The face on which contact pressure is reported; usually the rougher.</param>
public sealed record Contact(string Name, string Main, string Secondary)
{
    /// <summary>Coulomb's coefficient.</summary>
    public double Friction { get; init; }

    /// <summary>The least gap to start from, along the contact normal. Without it the bodies stay where they are.</summary>
    public double? Gap { get; init; }

    /// <summary>The pressure per unit of overlap; by default ten times the softer modulus over the edge length.</summary>
    public double? Penalty { get; init; }
}

/// <summary>A displacement from the start of the analysis. A direction that is null is left free.</summary>
/// <param name="X">Along x.</param>
/// <param name="Y">Along y.</param>
/// <param name="Z">Along z.</param>
public readonly record struct Displacement(double? X, double? Y, double? Z)
{
    internal double? this[int axis] =>
        axis == 0 ? X
        : axis == 1 ? Y
        : Z;
}

/// <summary>A static step. What earlier steps put on a face stays, until a later one gives that face something new.</summary>
/// <param name="Name">The name of the step.</param>
public sealed record LoadStep(string Name)
{
    /// <summary>The faces to hold still.</summary>
    public IReadOnlyList<string> Fix { get; init; } = [];

    /// <summary>The faces to move.</summary>
    public IReadOnlyDictionary<string, Displacement> Move { get; init; } = new Dictionary<string, Displacement>();

    /// <summary>The pressures on faces.</summary>
    public IReadOnlyDictionary<string, double> Pressure { get; init; } = new Dictionary<string, double>();

    /// <summary>The least number of increments; by default 1, or 4 with friction, where the path matters. The solver adds more if it must.</summary>
    public int? Increments { get; init; }
}

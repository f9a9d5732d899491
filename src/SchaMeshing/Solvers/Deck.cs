namespace SchaMeshing;

/// <summary>A contact pair of a deck.</summary>
/// <param name="Name">As the job calls it.</param>
/// <param name="Secondary">The face on which pressures are found.</param>
/// <param name="Main">The other.</param>
/// <param name="Penalty">The pressure per unit of overlap; null under any other law.</param>
/// <param name="Normal">From the secondary face towards the main one, and zero for a fit; null if the deck does not say.</param>
internal sealed record DeckContact(string Name, MeshFace Secondary, MeshFace Main, double? Penalty, Vector3d? Normal)
{
    public bool HasFriction { get; init; }

    public ExponentialLaw? Exponential { get; init; }

    /// <summary>Null unless it has a law of ours.</summary>
    public LawRemark? Law { get; init; }
}

/// <summary>A step of a deck, with all that holds at its end, whether it is new or carried over.</summary>
/// <param name="Name">As the job calls it.</param>
/// <param name="StartTime">The total time of the steps before it.</param>
/// <param name="Period">Its own.</param>
internal sealed record DeckStep(string Name, double StartTime, double Period)
{
    public double EndTime => StartTime + Period;

    public bool IsLargeDeformation { get; init; }

    /// <summary>Whether it only brings loose bodies into contact, and has no results to show.</summary>
    public bool IsSeating { get; init; }

    public Dictionary<Freedom, double> Prescribed { get; init; } = [];

    public Dictionary<Freedom, double> NodalForces { get; init; } = [];

    public Dictionary<MeshFace, double> Pressures { get; init; } = [];

    /// <summary>The faces whose total reactions are printed.</summary>
    public MeshFace[] HeldFaces { get; init; } = [];

    /// <summary>The faces whose displacements are printed.</summary>
    public MeshFace[] LoadedFaces { get; init; } = [];
}

/// <summary>
/// A deck as it lies in its file, which may have been edited. Results are worked out from this and not from the job, since
/// this is what was solved.
/// </summary>
internal sealed record Deck(string Path, DeckMesh Mesh)
{
    /// <summary>The <see cref="ModelDescription"/> in its heading, without blanks; null if that was taken out.</summary>
    public string? Description { get; init; }

    /// <summary>See <see cref="Provenance.Title"/>; null if it has none of ours.</summary>
    public string? Title { get; init; }

    /// <summary>By element set.</summary>
    public required IReadOnlyDictionary<string, Material> Materials { get; init; }

    public required bool IsPlastic { get; init; }

    public required IReadOnlyList<DeckContact> Contacts { get; init; }

    /// <summary>The freedoms of each equation, with the dependent one first.</summary>
    public required IReadOnlyList<Freedom[]> Equations { get; init; }

    /// <summary>The nodes that those of its periodic sides tie.</summary>
    public IReadOnlyList<Twin> Twins { get; init; } = [];

    public required IReadOnlyList<DeckStep> Steps { get; init; }

    /// <summary>What it has that we do not write, and that may act on its faces.</summary>
    public required IReadOnlyList<string> UnreadKeywords { get; init; }

    /// <summary>Whether it was written for that model, as far as its heading tells.</summary>
    public bool IsOf(Model model) => Description is null || Description == WithoutBlanks(Provenance.JobText(model));

    /// <summary>Editors strip the blanks at which a line of the heading may end.</summary>
    public static string WithoutBlanks(string text) => text.Replace(" ", "", StringComparison.Ordinal);
}

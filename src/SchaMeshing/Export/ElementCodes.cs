namespace SchaMeshing;

/// <summary>What the formats call an element type. Those of solvers have no name for a facet.</summary>
/// <param name="Gmsh">Its number in <c>.msh</c>.</param>
/// <param name="Vtk">Its number in <c>.vtu</c>.</param>
/// <param name="Deck">Its name in <c>.inp</c>.</param>
/// <param name="Nastran">Its card in <c>.bdf</c>.</param>
internal sealed record ElementCodes(int Gmsh, byte Vtk, string? Deck = null, string? Nastran = null)
{
    private static readonly Dictionary<ElementType, ElementCodes> Table = new()
    {
        [ElementType.Triangle3] = new(Gmsh: 2, Vtk: 5),
        [ElementType.Triangle6] = new(Gmsh: 9, Vtk: 22),
        [ElementType.Tetrahedron4] = new(Gmsh: 4, Vtk: 10, "C3D4", "CTETRA"),
        [ElementType.Tetrahedron10] = new(Gmsh: 11, Vtk: 24, "C3D10", "CTETRA")
        {
            AbaqusContact = "C3D10M",
            GmshOrder = [0, 1, 2, 3, 4, 5, 6, 7, 9, 8],
        },
    };

    /// <summary>The variant that Abaqus needs in contact, if the plain one will not do.</summary>
    public string? AbaqusContact { get; private init; }

    /// <summary>The places of our nodes in Gmsh's order, where that differs.</summary>
    public int[]? GmshOrder { get; private init; }

    public static ElementCodes Of(ElementType type) => Table[type];
}

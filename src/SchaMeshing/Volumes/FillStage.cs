namespace SchaMeshing;

/// <summary>A skin that is filled with tetrahedra, of which curved edges may still invert some.</summary>
internal sealed class FillStage
{
    private readonly Part part;
    private readonly DisplacedSkin skin;
    private readonly TetMesh mesh;
    private readonly int[] inverted;
    private readonly CancellationToken cancellation;

    public FillStage(Part part, DisplacedSkin skin, SizeField sizes, int order, StageContext context)
    {
        this.part = part;
        this.skin = skin;
        cancellation = context.Cancellation;
        mesh = new TetMesh(skin.Moved, order);
        SizeField asked = FillSizes.Of(part, sizes);
        foreach (int solid in part.Solids)
            new SolidFiller(part.Donor, solid, skin, asked).Fill(mesh, context);
        new TetImprover(mesh).Run(cancellation);
        inverted = Straightening.Unsafe(mesh);
    }

    /// <summary>
    /// Where roughness inverts elements. Refining helps there, but not in the donor's own cusps, which look the same at any size.
    /// </summary>
    public Triangle[] PlacesToRefine() =>
        [
            .. from slot in inverted
            let tet = mesh[slot]
            where Straightening.HasRoughEdge(mesh, tet, skin)
            select new Triangle(mesh.Nodes[tet.A], mesh.Nodes[tet.B], mesh.Nodes[tet.C]),
        ];

    /// <summary>Accepts the fill: mid-side nodes give way where elements are still inverted, slivers are replaced, and all is numbered.</summary>
    public PartMesh Finish()
    {
        HashSet<int> offSurface = [.. skin.OffSurface, .. Straightening.Run(mesh, inverted, skin.IsRough)];
        SliverRemover.Run(mesh, cancellation);
        return TetNumbering.Run(mesh, skin.Moved, part) with { OffSurface = offSurface };
    }
}

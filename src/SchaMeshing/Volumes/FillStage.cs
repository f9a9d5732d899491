namespace SchaMeshing;

/// <summary>A skin that is filled with tetrahedra, and whose mid-side nodes have given way where they inverted one.</summary>
internal sealed class FillStage
{
    private readonly Part part;
    private readonly DisplacedSkin skin;
    private readonly TetMesh mesh;

    /// <summary>The slots of the elements that could not be made good.</summary>
    private readonly int[] poor;

    /// <summary>The slots of the elements that curved edges inverted, and those among them whose edges the roughness bends.</summary>
    private readonly int[] inverted;
    private readonly int[] bentByRoughness;

    /// <summary>The mid-side nodes that gave way for them.</summary>
    private readonly HashSet<int> straightened;
    private readonly CancellationToken cancellation;

    /// <summary>A <paramref name="filler"/> that served an earlier attempt at the part spares the solids that have not changed.</summary>
    public FillStage(Part part, DisplacedSkin skin, SizeField sizes, int order, StageContext context, AssemblyFiller? filler = null)
    {
        this.part = part;
        this.skin = skin;
        cancellation = context.Cancellation;
        mesh = (filler ?? new AssemblyFiller()).Fill(part, skin, FillSizes.Of(part, sizes), order, context);
        Heap.Tidy(skin.Moved.Count);
        poor = new TetImprover(mesh).Run(cancellation);
        inverted = Array.FindAll(poor, slot => !Straightening.IsSafe(mesh, mesh[slot]));
        bentByRoughness = [.. inverted.Where(slot => Straightening.HasRoughEdge(mesh, mesh[slot], skin))];
        straightened = Straightening.Run(mesh, inverted, skin.IsRough);
    }

    /// <summary>
    /// Where roughness inverts elements, or else where a curve of the donor takes a node off a rough face. Refining helps there,
    /// but not in the donor's own cusps, which look the same at any size.
    /// </summary>
    public Triangle[] PlacesToRefine() =>
        [
            .. from slot in bentByRoughness.Length > 0 ? bentByRoughness : OffRoughFaces()
            let tet = mesh[slot]
            select new Triangle(mesh.Nodes[tet.A], mesh.Nodes[tet.B], mesh.Nodes[tet.C]),
        ];

    /// <summary>What inverts the elements at those places.</summary>
    public string Cause => bentByRoughness.Length > 0 ? "the roughness" : "a tight curve by a rough face";

    /// <summary>Accepts the fill: slivers are replaced, and all is numbered. That is its last use.</summary>
    public PartMesh Finish()
    {
        SliverRemover.Run(mesh, poor, cancellation);
        HashSet<int> offSurface = [.. skin.OffSurface, .. straightened];
        return TetNumbering.Run(mesh, skin.Moved, part) with { OffSurface = offSurface };
    }

    /// <summary>The inverted elements for which a node of a rough face gave way, but for those at the facets of a cusp.</summary>
    private int[] OffRoughFaces()
    {
        bool LeftRoughFace(int node) => straightened.Contains(node) && skin.IsRough[node];
        if (!straightened.Any(LeftRoughFace))
            return [];

        HashSet<int> inCusps = Cusps.NodesOf(skin.Smooth);
        bool IsMendable(Tet tet)
        {
            IEnumerable<int> midSides = Enumerable.Range(0, 6).Select(tet.Edge).Select(edge => mesh.SkinMidSideNode(edge.From, edge.To));
            return midSides.Any(LeftRoughFace) && !inCusps.Overlaps([tet.A, tet.B, tet.C, tet.D]);
        }
        return [.. inverted.Where(slot => IsMendable(mesh[slot]))];
    }
}

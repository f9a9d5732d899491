namespace SchaMeshing;

/// <summary>
/// The part of a large plane, cylinder or cone that has one edge length, as a lattice of equilateral triangles. The donor's mesher
/// then needs to make only what lies around it, and the lattice is laid into that, which is many times faster.
/// </summary>
internal sealed class FaceLattice
{
    /// <summary>In edge lengths from the outline: where the lattice begins, and how far the mesher keeps the true size.</summary>
    public const double Margin = 1.3;
    public const double Band = 2.2;

    /// <summary>A place at the lattice's rim that is no further from the outline than this is one that the margin put there.</summary>
    private const double LastByOutline = Margin + 1.1;

    /// <summary>Under the lattice, the mesher's edges turn by no more than this many radians, so that its facets keep to the face.</summary>
    private const double MostTurn = 0.4;

    /// <summary>An edge beside the lattice that is this many times the wanted size was left coarse by mistake.</summary>
    private const double TooLong = 3.5;

    private readonly Footprint footprint;
    private readonly ILatticeRows rows;
    private readonly double size;
    private readonly LatticePlace[] places;
    private readonly int[] corners;

    /// <summary>Whether the sizes differ on other parts of the face.</summary>
    private readonly bool isPartial;

    /// <summary>How far from the face the donor's mesher may ask for sizes.</summary>
    private readonly double sag;

    public FaceLattice(Footprint footprint, ILatticeRows rows, double size, LatticePlace[] places, int[] corners, bool isPartial)
    {
        this.footprint = footprint;
        this.rows = rows;
        this.size = size;
        this.places = places;
        this.corners = corners;
        this.isPartial = isPartial;
        bool isMeshedBeside = footprint.IsCurved && footprint.Donor.Shape.MeshesReference;
        sag = isMeshedBeside ? Enumerable.Range(0, footprint.Surface.Mesh.TriangleCount).Max(footprint.Surface.Sag) : 0;
    }

    public int Face => footprint.Faces.Single();

    public int FacetCount => corners.Length / 3;

    /// <summary>What lets the mesher leave the face coarse under the lattice.</summary>
    public SizeField.Hollow Hollow() =>
        new(Face, size, new SizeField.Layer([.. AlongOutline(), .. AlongRim(), .. OnCurves()], 1), isPartial);

    public FacedSurface Facets()
    {
        Vector3d[] vertices = Batches.Map(places.Length, i => rows.At(places[i]), Batches.Light);
        var numbering = new MidSideNumbering(vertices, corners);
        Vector3d[] nodes = numbering.StraightNodes();
        int[] facets = numbering.Facets;

        // Mid-side nodes go from the chords onto the surface.
        Vector3d Drop(int node)
        {
            (nodes[node], Vector3d normal) = rows.Dropped(nodes[node]);
            return normal;
        }
        Vector3d[] normals = Batches.Map(nodes.Length, Drop, Batches.Light);
        return new FacedSurface(nodes, facets, new int[FacetCount], Batches.Map(facets.Length, i => normals[facets[i]], Batches.Light));
    }

    /// <summary>The skin with the lattice's <see cref="Facets"/> in it. Null if they do not fit, or the mesh around them is too coarse.</summary>
    public FacedSurface? LayInto(FacedSurface skin, FacedSurface facets, SizeField field)
    {
        if (Imprint.Run(skin, footprint.Faces, facets) is not { } laid)
            return null;

        // The lattice's facets come first.
        int[] others = [.. Enumerable.Range(FacetCount, laid.Count - FacetCount)];
        int[] around = Array.FindAll(others, facet => laid.FaceOf[facet] == Face);
        bool IsTooCoarse(Triangle facet) => field.At(facet.Centroid) < facet.LongestEdge / TooLong;
        if (around.Any(facet => IsTooCoarse(laid[facet].Flat)))
            return null;
        if (footprint.IsCurved)
            DropOnSurface(laid, around, others.Except(around));
        return laid;
    }

    /// <summary>The edges that join the lattice to the mesher's facets only follow those facets. Nodes of other faces stay.</summary>
    private void DropOnSurface(FacedSurface skin, int[] around, IEnumerable<int> ofOtherFaces)
    {
        HashSet<int> onOtherFaces = [.. ofOtherFaces.SelectMany(facet => new ArraySegment<int>(skin.Facets, 6 * facet, 6))];
        foreach (int entry in around.SelectMany(facet => Enumerable.Range(6 * facet, 6)))
        {
            int node = skin.Facets[entry];
            SurfacePoint exact = rows.Dropped(skin.Nodes[node]);
            skin.Normals[entry] = exact.Normal;
            if (!onOtherFaces.Contains(node))
                skin.Nodes[node] = exact.Position;
        }
    }

    private IEnumerable<SizeSource> AlongOutline() => footprint.Outline.Select(segment => new SizeSource(segment, size, Band * size + sag));

    private IEnumerable<SizeSource> AlongRim() =>
        from place in LatticeTriangles.Unsurrounded(corners, places, rows.ClosingColumn)
        let point = rows.At(places[place])
        where footprint.OutlineDistance(point, LastByOutline * size) >= LastByOutline * size
        select new SizeSource(Triangle.Segment(point, point), size, size + sag);

    private IEnumerable<SizeSource> OnCurves()
    {
        Tessellation reference = footprint.Surface;
        SizeSource ByCurvature(int t) => new(reference.Mesh[t], Math.Max(size, MostTurn / reference.Curvature(t)), reference.Sag(t));
        return footprint.IsCurved ? Enumerable.Range(0, reference.Mesh.TriangleCount).Select(ByCurvature) : [];
    }
}

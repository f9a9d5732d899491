namespace SchaMeshing;

/// <summary>A facet and the three around it, which form one triangle of twice the size.</summary>
/// <param name="Centre">The facet. Its corner k is the midpoint between the cell's corners k and k + 1.</param>
/// <param name="Corners">The corners of the large triangle.</param>
/// <param name="Outer">The three facets around the centre.</param>
internal readonly record struct LatticeCell(int Centre, Triple Corners, Triple Outer);

/// <summary>Three numbers that need no array of their own.</summary>
internal readonly record struct Triple(int First, int Second, int Third)
{
    public int this[int k] =>
        k switch
        {
            0 => First,
            1 => Second,
            _ => Third,
        };
}

/// <summary>Groups the facets in the regular parts of a skin into cells that meet corner to corner.</summary>
internal sealed class LatticeCells
{
    /// <summary>A patch of fewer cells is left to Gmsh.</summary>
    public const int LeastPatch = 800;

    /// <summary>The facets at a regular vertex exceed this quality, and this cosine between the normals of neighbours.</summary>
    private const double LeastQuality = 0.9;
    private const double LeastCosine = 0.9;

    private const int RegularValence = 6;
    private const int NormalBatch = 16384;

    private readonly TriangleMesh skin;

    /// <summary>By half-edge: the vertex at its start, and the half-edge that runs the other way.</summary>
    private readonly int[] corners;
    private readonly int[] twins;

    /// <summary>By vertex: whether it and all its neighbours are regular, and what it is to the cells so far.</summary>
    private readonly bool[] isInLattice;
    private readonly Role[] roles;

    /// <summary>By facet: whether a cell has it.</summary>
    private readonly bool[] isTaken;

    private LatticeCells(TriangleMesh skin)
    {
        this.skin = skin;
        corners = skin.Corners;
        twins = new HalfEdges(skin).Twins();
        isInLattice = LatticeVertices();
        roles = new Role[skin.Points.Length];
        isTaken = new bool[skin.TriangleCount];
    }

    private enum Role : byte
    {
        None,
        Corner,
        Midpoint,
    }

    /// <summary>The cells whose centre facets <paramref name="isWanted"/> accepts, in patches that are large enough.</summary>
    public static List<LatticeCell> Find(TriangleMesh skin, Func<int, bool> isWanted)
    {
        List<LatticeCell> cells = new LatticeCells(skin).GrowPatches(isWanted);
        int[] kept = HalfEdges.Unpinched(CornersOf(cells), skin.Points.Length);
        return kept.Length == cells.Count ? cells : [.. kept.Select(i => cells[i])];
    }

    /// <summary>Three for each cell.</summary>
    public static int[] CornersOf(List<LatticeCell> cells) => Batches.Map(3 * cells.Count, h => cells[h / 3].Corners[h % 3], Batches.Light);

    /// <summary>Spreads from each facet in turn, breadth first.</summary>
    private List<LatticeCell> GrowPatches(Func<int, bool> isWanted)
    {
        var cells = new List<LatticeCell>();
        var waiting = new Queue<int>();
        for (int seed = 0; seed < isTaken.Length; seed++)
        {
            if (isTaken[seed])
                continue;
            int patchStart = cells.Count;
            waiting.Enqueue(seed);
            while (waiting.TryDequeue(out int centre))
            {
                if (!CanBeCentre(centre) || !isWanted(centre))
                    continue;
                cells.Add(Take(centre));
                for (int halfEdge = 3 * centre; halfEdge < 3 * centre + 3; halfEdge++)
                    waiting.Enqueue(FacetOppositeAtStart(halfEdge));
            }

            // The facets of a small patch stay taken, so that no later seed tries them again.
            int patchSize = cells.Count - patchStart;
            if (patchSize < LeastPatch)
                cells.RemoveRange(patchStart, patchSize);
        }
        return cells;
    }

    private bool CanBeCentre(int facet) => !isTaken[facet] && IsFree(3 * facet) && IsFree(3 * facet + 1) && IsFree(3 * facet + 2);

    /// <summary>Whether a half-edge's start can be a cell's midpoint, and the facet across it can be an outer one of that cell.</summary>
    private bool IsFree(int halfEdge)
    {
        int midpoint = corners[halfEdge];
        if (!isInLattice[midpoint] || roles[midpoint] == Role.Corner)
            return false;
        int corner = VertexAcross(halfEdge);
        return isInLattice[corner] && roles[corner] != Role.Midpoint && !isTaken[FacetAcross(halfEdge)];
    }

    private LatticeCell Take(int centre)
    {
        int first = 3 * centre;
        isTaken[centre] = true;
        for (int halfEdge = first; halfEdge < first + 3; halfEdge++)
        {
            isTaken[FacetAcross(halfEdge)] = true;
            roles[corners[halfEdge]] = Role.Midpoint;
            roles[VertexAcross(halfEdge)] = Role.Corner;
        }
        return new LatticeCell(
            centre,
            Corners: new(VertexAcross(first + 2), VertexAcross(first), VertexAcross(first + 1)),
            Outer: new(FacetAcross(first), FacetAcross(first + 1), FacetAcross(first + 2))
        );
    }

    private int FacetAcross(int halfEdge) => twins[halfEdge] / 3;

    /// <summary>The far corner of the facet across a half-edge.</summary>
    private int VertexAcross(int halfEdge) => corners[HalfEdges.Previous(twins[halfEdge])];

    /// <summary>The facet half a turn round the half-edge's start. From a cell's centre, that is the centre of the next cell.</summary>
    private int FacetOppositeAtStart(int halfEdge)
    {
        for (int step = 0; step < RegularValence / 2; step++)
            halfEdge = twins[HalfEdges.Previous(halfEdge)];
        return halfEdge / 3;
    }

    private bool[] LatticeVertices()
    {
        bool[] isRegular = RegularVertices();
        bool[] inLattice = [.. isRegular];
        for (int halfEdge = 0; halfEdge < corners.Length; halfEdge++)
            inLattice[corners[halfEdge]] &= isRegular[corners[HalfEdges.Next(halfEdge)]];
        return inLattice;
    }

    /// <summary>The vertices that lie between six nearly equilateral and nearly level facets.</summary>
    private bool[] RegularVertices()
    {
        // A facet of a poor shape gets no normal, so that it is level with none.
        Vector3d NormalIfEquilateral(int facet) => skin[facet].Quality > LeastQuality ? skin[facet].Normal : default;
        Vector3d[] normals = Batches.Map(skin.TriangleCount, NormalIfEquilateral, NormalBatch);
        bool IsLevel(int halfEdge) => twins[halfEdge] >= 0 && normals[halfEdge / 3].Dot(normals[FacetAcross(halfEdge)]) > LeastCosine;

        var valences = new int[skin.Points.Length];
        var isOnCrease = new bool[skin.Points.Length];
        for (int halfEdge = 0; halfEdge < corners.Length; halfEdge++)
        {
            valences[corners[halfEdge]]++;
            isOnCrease[corners[halfEdge]] |= !IsLevel(halfEdge);
        }

        var isRegular = new bool[valences.Length];
        for (int vertex = 0; vertex < isRegular.Length; vertex++)
            isRegular[vertex] = valences[vertex] == RegularValence && !isOnCrease[vertex];
        return isRegular;
    }
}

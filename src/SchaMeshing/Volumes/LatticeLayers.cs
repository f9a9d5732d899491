namespace SchaMeshing;

/// <summary>
/// Fills the volume under the regular parts of a skin directly. Four facets form a cell, and seven tetrahedra lead from a
/// cell down to one triangle of twice the size. Those triangles, the layer's floor, are regular again, so the next layer
/// goes under them.
/// </summary>
internal static class LatticeLayers
{
    /// <summary>In edge lengths of the facets: the depth of a layer, and the size that the field must allow there.</summary>
    private const double Depth = 1.7;
    private const double LeastSize = 1.4;

    /// <summary>A layer is used only if it could be this many times as deep without meeting the rest of the skin.</summary>
    private const double Clearance = 1.5;

    /// <summary>A layer is used only if all its tetrahedra exceed a mean ratio of 0.4.</summary>
    private const double LeastCubedRatio = 0.4 * 0.4 * 0.4;

    /// <summary>How often the steps down to the floor are averaged with their neighbours'.</summary>
    private const int Smoothings = 4;

    private const int TetsPerCell = 7;

    /// <summary>The nine nodes of a cell's prism. Midpoint k lies between corners k and k + 1, and floor node k under corner k.</summary>
    private enum Node
    {
        Corner0,
        Corner1,
        Corner2,
        Midpoint0,
        Midpoint1,
        Midpoint2,
        Floor0,
        Floor1,
        Floor2,
    }

    // csharpier-ignore
    /// <summary>The seven tetrahedra of a prism, one a row.</summary>
    private static ReadOnlySpan<Node> PrismTets =>
    [
        // One under each outer facet.
        Node.Corner0, Node.Midpoint2, Node.Midpoint0, Node.Floor0,
        Node.Corner1, Node.Midpoint0, Node.Midpoint1, Node.Floor1,
        Node.Corner2, Node.Midpoint1, Node.Midpoint2, Node.Floor2,

        // Four around a diagonal of the octahedron that those leave.
        Node.Midpoint0, Node.Midpoint2, Node.Midpoint1, Node.Floor2,
        Node.Midpoint0, Node.Midpoint1, Node.Floor1, Node.Floor2,
        Node.Midpoint0, Node.Floor1, Node.Floor0, Node.Floor2,
        Node.Midpoint0, Node.Floor0, Node.Midpoint2, Node.Floor2,
    ];

    // csharpier-ignore
    /// <summary>The three triangles of each wall of a prism, one wall a row. They face into the prism.</summary>
    private static ReadOnlySpan<Node> PrismWalls =>
    [
        Node.Corner0, Node.Midpoint0, Node.Floor0,   Node.Midpoint0, Node.Corner1, Node.Floor1,   Node.Midpoint0, Node.Floor1, Node.Floor0,
        Node.Corner1, Node.Midpoint1, Node.Floor1,   Node.Midpoint1, Node.Corner2, Node.Floor2,   Node.Midpoint1, Node.Floor2, Node.Floor1,
        Node.Corner2, Node.Midpoint2, Node.Floor2,   Node.Midpoint2, Node.Corner0, Node.Floor0,   Node.Midpoint2, Node.Floor0, Node.Floor2,
    ];

    /// <summary>
    /// Adds the tetrahedra of each layer to <paramref name="layers"/>, and returns the skin of what is left to fill. Its points are
    /// the given ones, followed by those of the layers. <paramref name="displacementOf"/> gives a point's move from the smooth donor,
    /// on which the field is measured.
    /// </summary>
    public static TriangleMesh Peel(TriangleMesh skin, Func<int, Vector3d> displacementOf, SizeField field, List<Tet[]> layers)
    {
        // Each point of a floor counts as displaced like the point of the first skin that it lies under.
        int firstOfFloors = skin.Points.Length;
        var topmostAbove = new List<int>();
        int Topmost(int point) => point < firstOfFloors ? point : topmostAbove[point - firstOfFloors];
        bool MayCoarsen(int facet) => MayCoarsenUnder(skin[facet], displacementOf(Topmost(skin.Corners[3 * facet])), field);

        while (skin.TriangleCount > 4 * LatticeCells.LeastPatch)
        {
            List<LatticeCell> cells = LatticeCells.Find(skin, MayCoarsen);
            Heap.Tidy(skin.TriangleCount);
            if (cells.Count == 0)
                break;
            Layer layer = LayerUnder(skin, cells);
            Heap.Tidy(skin.TriangleCount);
            if (HasPoorTet(layer) || !HasRoom(layer, skin.Points))
                break;

            layers.Add(layer.Tets);
            topmostAbove.AddRange(Array.ConvertAll(layer.NodesAbove, Topmost));
            skin = layer.Cavity;
        }
        return skin;
    }

    /// <summary>Whether the field allows the larger elements of a floor under the facet.</summary>
    private static bool MayCoarsenUnder(Triangle facet, Vector3d displacement, SizeField field)
    {
        double edgeLength = Math.Sqrt(facet.Area / Math.Sqrt(3) * 4);
        Vector3d onFloor = facet.Centroid - displacement - Depth * edgeLength * facet.Normal;
        double least = LeastSize * edgeLength;
        return !(field.MayBeUnder(onFloor, least) && field.At(onFloor) < least);
    }

    private static Layer LayerUnder(TriangleMesh skin, List<LatticeCell> cells)
    {
        // The floor has a triangle for each cell, and nodes of its own.
        int[] floorCorners = LatticeCells.CornersOf(cells);
        int[] nodesAbove = Numbering.Compact(floorCorners, skin.Points.Length);
        var ceiling = TriangleMesh.Own(Array.ConvertAll(nodesAbove, node => skin.Points[node]), floorCorners);
        var floorEdges = new HalfEdges(ceiling);
        Vector3d[] points = [.. skin.Points, .. Lowered(ceiling)];

        // Fill each prism. Its floor, and its walls at the rim of the layer, bound the cavity.
        var tets = new Tet[TetsPerCell * cells.Count];
        var cavity = new List<int>();
        Span<int> prism = stackalloc int[9];
        for (int cell = 0; cell < cells.Count; cell++)
        {
            Watch.Advance(cell, cells.Count);
            for (int k = 0; k < 3; k++)
            {
                prism[(int)Node.Corner0 + k] = cells[cell].Corners[k];
                prism[(int)Node.Midpoint0 + k] = skin.Corners[3 * cells[cell].Centre + k];
                prism[(int)Node.Floor0 + k] = skin.Points.Length + floorCorners[3 * cell + k];
            }
            PutTets(prism, tets.AsSpan(TetsPerCell * cell, TetsPerCell));
            for (int wall = 0; wall < 3; wall++)
            {
                if (floorEdges.IsRim(3 * cell + wall))
                    AddWall(prism, wall, cavity);
            }
            cavity.AddRange(prism[(int)Node.Floor0..]);
        }

        AddUncoveredFacets(skin, cells, cavity);
        return new Layer(tets, TriangleMesh.Own(points, [.. cavity]), nodesAbove);
    }

    private static void PutTets(ReadOnlySpan<int> prism, Span<Tet> tets)
    {
        for (int i = 0; i < TetsPerCell; i++)
        {
            ReadOnlySpan<Node> row = PrismTets.Slice(4 * i, 4);
            tets[i] = new Tet(prism[(int)row[0]], prism[(int)row[1]], prism[(int)row[2]], prism[(int)row[3]]);
        }
    }

    private static void AddWall(ReadOnlySpan<int> prism, int wall, List<int> cavity)
    {
        foreach (Node node in PrismWalls.Slice(9 * wall, 9))
            cavity.Add(prism[(int)node]);
    }

    private static void AddUncoveredFacets(TriangleMesh skin, List<LatticeCell> cells, List<int> cavity)
    {
        var isCovered = new bool[skin.TriangleCount];
        foreach (LatticeCell cell in cells)
        {
            isCovered[cell.Centre] = true;
            for (int k = 0; k < 3; k++)
                isCovered[cell.Outer[k]] = true;
        }
        for (int facet = 0; facet < isCovered.Length; facet++)
        {
            if (!isCovered[facet])
                cavity.AddRange(skin.Corners.AsSpan(3 * facet, 3));
        }
    }

    private static bool HasPoorTet(Layer layer)
    {
        Vector3d[] points = layer.Cavity.Points;
        bool IsPoor(int tet)
        {
            (int a, int b, int c, int d) = layer.Tets[tet];
            double jacobian = Tetrahedra.Jacobian(points[a], points[b], points[c], points[d]);
            return !(Tetrahedra.CubedRatio(points[a], points[b], points[c], points[d], jacobian) > LeastCubedRatio);
        }
        return Batches.Map(layer.Tets.Length, IsPoor, Batches.Light).Contains(true);
    }

    /// <summary>Whether the cavity is still free of intersections when the floor is lowered to the <see cref="Clearance"/>.</summary>
    private static bool HasRoom(Layer layer, Vector3d[] skinPoints)
    {
        Vector3d[] deepened = [.. layer.Cavity.Points];
        for (int i = 0; i < layer.NodesAbove.Length; i++)
        {
            int node = skinPoints.Length + i;
            Vector3d above = skinPoints[layer.NodesAbove[i]];
            deepened[node] = above + Clearance * (deepened[node] - above);
        }
        return SelfIntersection.Find(TriangleMesh.Own(deepened, layer.Cavity.Corners)).Count == 0;
    }

    /// <summary>The vertices of the cells' large triangles, moved into the body along smoothed normals.</summary>
    private static Vector3d[] Lowered(TriangleMesh ceiling)
    {
        var valences = new int[ceiling.Points.Length];
        foreach (int vertex in ceiling.Corners)
            valences[vertex]++;

        // Each vertex takes the mean of its triangles' steps: first their own, and then the mean of their corners'.
        Vector3d[] steps = [];
        for (int round = 0; round <= Smoothings; round++)
        {
            var next = new Vector3d[valences.Length];
            for (int triangle = 0; triangle < ceiling.TriangleCount; triangle++)
            {
                ReadOnlySpan<int> own = ceiling.Corners.AsSpan(3 * triangle, 3);
                Vector3d step = round == 0 ? StepFromFloor(ceiling[triangle]) : (steps[own[0]] + steps[own[1]] + steps[own[2]]) / 3;
                foreach (int vertex in own)
                    next[vertex] += step / valences[vertex];
            }
            steps = next;
        }
        return [.. ceiling.Points.Zip(steps, (point, step) => point - step)];
    }

    private static Vector3d StepFromFloor(Triangle cell)
    {
        double facetEdgeLength = Math.Sqrt(cell.Area / Math.Sqrt(3));
        return Depth * facetEdgeLength * cell.Normal;
    }

    /// <param name="Tets">Seven for each cell.</param>
    /// <param name="Cavity">The skin of what is left to fill. Its points are the old skin's, and then the floor's.</param>
    /// <param name="NodesAbove">For each node of the floor, the node of the old skin that it lies under.</param>
    private sealed record Layer(Tet[] Tets, TriangleMesh Cavity, int[] NodesAbove);
}

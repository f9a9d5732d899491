namespace SchaMeshing.Tests;

/// <summary>Tetrahedra that a test has made, in the skin that their own sides give. Bodies that touch have skin between them.</summary>
internal sealed class TestFilling
{
    /// <summary>By the corners of the edge, the lower first.</summary>
    private readonly Dictionary<(int, int), int> midSideNodes = [];

    /// <param name="points">The corners, before they are mapped.</param>
    /// <param name="bodies">The tetrahedra of each body, of either orientation.</param>
    /// <param name="order">2 makes the edges of the skin follow the map.</param>
    /// <param name="map">Bends the whole filling.</param>
    private TestFilling(Vector3d[] points, Tet[][] bodies, int order, Func<Vector3d, Vector3d> map)
    {
        // Orient the tetrahedra, and number the corners of the skin first.
        Tet Oriented(Tet t) => Volume(points, t) > 0 ? t : new Tet(t.B, t.A, t.C, t.D);
        bodies = Array.ConvertAll(bodies, body => Array.ConvertAll(body, Oriented));
        Side[] outer = [.. bodies.SelectMany(OpenSides)];
        int[] skinCorners = [.. outer.SelectMany(side => side.Corners).Distinct()];
        int[] innerCorners = [.. Enumerable.Range(0, points.Length).Except(skinCorners)];
        List<Vector3d> skinNodes = [.. skinCorners.Select(point => map(points[point]))];
        Dictionary<int, int> numberOf = skinCorners.Index().ToDictionary(corner => corner.Item, corner => corner.Index);

        // Give each edge of the skin its mid-side node.
        int MidSideNode(int a, int b)
        {
            if (midSideNodes.TryAdd(EdgeKey(numberOf[a], numberOf[b]), skinNodes.Count))
                skinNodes.Add(map(0.5 * (points[a] + points[b])));
            return midSideNodes[EdgeKey(numberOf[a], numberOf[b])];
        }
        var facets = new List<int>();
        foreach ((int a, int b, int c) in outer)
            facets.AddRange(numberOf[a], numberOf[b], numberOf[c], MidSideNode(a, b), MidSideNode(b, c), MidSideNode(c, a));
        Skin = new FacedSurface([.. skinNodes], [.. facets], new int[outer.Length], new Vector3d[facets.Count]);

        // Put the inner corners and the tetrahedra inside.
        Mesh = new TetMesh(Skin.Nodes, new SkinEdges(Skin), order);
        foreach (int point in innerCorners)
        {
            numberOf[point] = Mesh.Nodes.Count;
            Mesh.Nodes.Add(map(points[point]));
        }
        foreach ((int body, Tet[] tets) in bodies.Index())
            Array.ForEach(tets, tet => Mesh.Add(tet.Renumbered(point => numberOf[point]), body));
    }

    public FacedSurface Skin { get; }

    public TetMesh Mesh { get; }

    public Tet[] Tets => [.. LiveSlots.Select(slot => Mesh[slot])];

    private IEnumerable<int> LiveSlots => Enumerable.Range(0, Mesh.Slots).Where(Mesh.IsAlive);

    /// <summary>
    /// A cube of 6 × 6 × 6 cells with six tetrahedra each, as one body or two side by side. It is bent for order 2. Its inner
    /// nodes are thrown about as far as leaves every element valid.
    /// </summary>
    public static TestFilling Cube(int order, int bodyCount, int? seed)
    {
        const int cells = 6;
        const int row = cells + 1;
        Vector3d[] points = [.. Enumerable.Range(0, row * row * row).Select(i => new Vector3d(i % row, i / row % row, i / row / row))];

        // Each path along the three axes, from a cell's first corner to its last, is a tetrahedron.
        int[] strides = [1, row, row * row];
        IEnumerable<Tet> tets =
            from first in Enumerable.Range(0, points.Length)
            where points[first] is { X: < cells, Y: < cells, Z: < cells }
            from one in strides
            from two in strides
            where one != two
            select new Tet(first, first + one, first + one + two, first + strides.Sum());
        Tet[][] bodies = [.. tets.GroupBy(tet => tet.A % row * bodyCount / cells).Select(body => body.ToArray())];

        static Vector3d Bent(Vector3d p) => p + 0.35 * new Vector3d(Math.Sin(p.Y + p.Z / 2), Math.Sin(p.Z + 1), Math.Sin(p.X + 2));
        var filling = new TestFilling(points, bodies, order, order == 2 ? Bent : point => point);
        if (seed is not null)
            filling.Scatter(new Random(seed.Value));
        return filling;
    }

    /// <summary>Thin wedges around one inner edge, with no inner node: only a new node can improve them.</summary>
    public static TestFilling Spindle(int wedges)
    {
        Vector3d OnEquator(int i) => new(Math.Cos(Math.Tau * i / wedges), Math.Sin(Math.Tau * i / wedges), 0);
        Vector3d[] points = [new(0, 0, 1), new(0, 0, -1), .. Enumerable.Range(0, wedges).Select(OnEquator)];
        Tet[] tets = [.. Enumerable.Range(0, wedges).Select(i => new Tet(0, 1, 2 + i, 2 + (i + 1) % wedges))];
        return new TestFilling(points, [tets], order: 1, point => point);
    }

    /// <summary>Two flat tetrahedra on one triangle, which three around the edge between their tips would improve.</summary>
    public static TestFilling Lens(int bodyCount)
    {
        Vector3d[] points = [new(1, 0, 0), new(-0.5, 0.87, 0), new(-0.5, -0.87, 0), new(0, 0, 0.15), new(0, 0, -0.15)];
        Tet[] tets = [new(0, 1, 2, 3), new(0, 1, 2, 4)];
        return new TestFilling(points, [.. tets.Chunk(2 / bodyCount)], order: 1, point => point);
    }

    /// <summary>The sides that no other faces, sorted. No side may occur twice.</summary>
    public static Side[] OpenSides(Tet[] tets)
    {
        static Side[] SidesOf(Tet t) => [Side.Of(t.A, t.C, t.B), Side.Of(t.A, t.B, t.D), Side.Of(t.B, t.C, t.D), Side.Of(t.C, t.A, t.D)];
        HashSet<Side> sides = [.. tets.SelectMany(SidesOf)];
        Assert.That(sides, Has.Count.EqualTo(4 * tets.Length), "distinct sides");
        IEnumerable<Side> open = sides.Where(side => !sides.Contains(Side.Of(side.A, side.C, side.B)));
        return [.. open.OrderBy(side => (side.A, side.B, side.C))];
    }

    public Tet[] TetsOf(int body) => [.. LiveSlots.Where(slot => Mesh.BodyOf(slot) == body).Select(slot => Mesh[slot])];

    /// <summary>Of the corners alone.</summary>
    public double Volume(Tet tet) => Volume(Mesh.Nodes, tet);

    /// <summary>Of the corners alone: 1 if they are regular, and 0 if they are flat.</summary>
    public double MeanRatio(Tet tet)
    {
        double squaredEdges = 0;
        for (int i = 0; i < 4; i++)
        {
            for (int j = 0; j < i; j++)
                squaredEdges += (Mesh.Nodes[tet[i]] - Mesh.Nodes[tet[j]]).LengthSquared;
        }
        return 12 * Math.Pow(3 * Volume(tet), 2.0 / 3) / squaredEdges;
    }

    /// <summary>The least Jacobian, from the shape functions, at the 35 points that divide the element in quarters.</summary>
    public double LeastSampledJacobian(Tet tet)
    {
        IEnumerable<double[]> samples =
            from i in Enumerable.Range(0, 5)
            from j in Enumerable.Range(0, 5 - i)
            from k in Enumerable.Range(0, 5 - i - j)
            select new[] { i / 4.0, j / 4.0, k / 4.0, (4 - i - j - k) / 4.0 };
        return samples.Min(weights => JacobianAt(tet, weights));
    }

    private static (int, int) EdgeKey(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    private static double Volume(IReadOnlyList<Vector3d> at, Tet t) =>
        (at[t.B] - at[t.A]).Cross(at[t.C] - at[t.A]).Dot(at[t.D] - at[t.A]) / 6;

    private double JacobianAt(Tet tet, double[] weights)
    {
        // The derivative of the position by each barycentric coordinate.
        var by = new Vector3d[4];
        for (int i = 0; i < 4; i++)
        {
            for (int j = 0; j < 4; j++)
                by[i] += i == j ? (4 * weights[i] - 1) * Mesh.Nodes[tet[i]] : 4 * weights[j] * MidSide(tet[i], tet[j]);
        }
        return (by[1] - by[0]).Cross(by[2] - by[0]).Dot(by[3] - by[0]);
    }

    private Vector3d MidSide(int a, int b)
    {
        if (Mesh.Order == 2 && midSideNodes.TryGetValue(EdgeKey(a, b), out int node))
            return Mesh.Nodes[node];
        return 0.5 * (Mesh.Nodes[a] + Mesh.Nodes[b]);
    }

    private void Scatter(Random random)
    {
        Tet[] tets = Tets;
        double Offset() => 2 * random.NextDouble() - 1;
        for (int node = Mesh.SkinNodeCount; node < Mesh.Nodes.Count; node++)
        {
            Tet[] star = Array.FindAll(tets, tet => tet.Has(node));
            Vector3d start = Mesh.Nodes[node];
            var step = new Vector3d(Offset(), Offset(), Offset());
            do
            {
                Mesh.Nodes[node] = start + step;
                step = 0.8 * step;
            } while (step.Length > 1e-9 && star.Any(tet => Mesh.Score(tet) <= 0));
        }
    }

    /// <summary>A triangle that faces one way, listed from its lowest corner.</summary>
    public readonly record struct Side(int A, int B, int C)
    {
        public int[] Corners => [A, B, C];

        public static Side Of(int a, int b, int c) => a < b && a < c ? new Side(a, b, c) : Of(b, c, a);
    }
}

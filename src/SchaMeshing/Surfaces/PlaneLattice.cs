namespace SchaMeshing;

/// <summary>
/// The inside of a large plane face with one edge length, as a lattice of equilateral triangles. The mesher then needs to
/// make only a band along the outline, and the lattice is laid into that, which is many times faster.
/// </summary>
internal sealed class PlaneLattice
{
    private const int LeastFacets = 6000;

    /// <summary>In edge lengths from the outline: where the lattice begins, and how far the mesher keeps the true size.</summary>
    private const double Margin = 1.3,
        Band = 2.2;

    private readonly Footprint footprint;
    private readonly double size;

    private PlaneLattice(Footprint footprint, double size) => (this.footprint, this.size) = (footprint, size);

    public IReadOnlySet<int> Faces => footprint.Faces;

    public SizeField.Hollow Hollow =>
        new(footprint.Anchor(null), size, new([.. footprint.Outline.Select(segment => new SizeSource(segment, size, Band * size))], 1));

    /// <summary>The lattices of a zone's faces, but for those whose inside needs finer elements somewhere.</summary>
    public static IEnumerable<PlaneLattice> Of(Zone zone, SizeField field)
    {
        Donor donor = zone.Footprint.Donor;
        foreach (int face in zone.Footprint.Faces.Order().Where(face => donor.Faces[face].Type == FaceType.Plane))
        {
            double finest = Math.Min(zone.SizeSources.Min(source => (double?)source.Size) ?? field.MaxSize, field.MaxSize);
            if (2.3 * donor.Faces[face].Area / (finest * finest) < LeastFacets)
                continue;
            Footprint own = zone.Footprint is { Region: null, Faces.Count: 1 } ? zone.Footprint : new Footprint(donor, [face], null);
            if (
                own.Width > 12 * finest
                && own.Sample(2000)
                    .All(p => Math.Abs(field.At(p.Position) / finest - 1) < 0.03 || own.OutlineDistance(p.Position) < Band * finest)
            )
                yield return new PlaneLattice(own, finest);
        }
    }

    public FacedSurface Facets()
    {
        (Vector3d centre, Vector3d normal) = footprint.Anchor(null);
        Frame frame = Frame.OnSurface(centre, normal);
        Bounds extent = Bounds.Of(footprint.Hull.Select(frame.ToLocal));
        double pitch = size * Math.Sqrt(0.75);
        int columns = (int)(extent.Size.X / size) + 2,
            rows = (int)(extent.Size.Y / pitch) + 2;
        Vector3d[] points = Batches.Map(
            columns * rows,
            i => frame.ToWorld(new(extent.Min.X + size * (i % columns + 0.5 * (i / columns % 2)), extent.Min.Y + pitch * (i / columns), 0)),
            8192
        );
        var face = new TriangleTree(footprint.Surface.Mesh.Triangles());
        bool[] clear = Batches.Map(points.Length, i => footprint.OutlineDistance(points[i], Margin * size) >= Margin * size);

        // Between two places near the outline, a row is all inside the face or all outside.
        var inside = new bool[points.Length];
        for (int i = 0; i < points.Length; i++)
            inside[i] = clear[i] && (i % columns > 0 && clear[i - 1] ? inside[i - 1] : face.Distance(points[i], size) < 0.01 * size);
        var corners = new List<int>();
        for (int i = 0; i < columns * (rows - 1); i++)
        {
            int above = i + columns + i / columns % 2;
            if (i % columns is var column && column > 0 && inside[i] && inside[above] && inside[above - 1] && column < columns - 1)
                corners.AddRange(i, above, above - 1);
            if (column < columns - 1 && inside[i] && inside[i + 1] && inside[above])
                corners.AddRange(i, i + 1, above);
        }
        int[] kept = HalfEdges.Unpinched([.. corners], points.Length);
        return WithMiddles(points, Batches.Map(3 * kept.Length, h => corners[3 * kept[h / 3] + h % 3], 65536), normal);
    }

    private static FacedSurface WithMiddles(Vector3d[] points, int[] corners, Vector3d normal)
    {
        var edges = new EdgeTable(points.Length, corners.Length / 2 + points.Length / 10);
        var table = new int[2 * corners.Length];
        for (int h = 0; h < corners.Length; h++)
            (table[h / 3 * 6 + h % 3], table[h / 3 * 6 + 3 + h % 3]) = (
                corners[h],
                points.Length + edges.Add(corners[h], corners[HalfEdges.Next(h)])
            );
        Vector3d[] nodes =
        [
            .. points,
            .. Batches.Map(edges.Count, e => Vector3d.Midpoint(points[edges[e].Low], points[edges[e].High]), 65536),
        ];
        var normals = new Vector3d[table.Length];
        Array.Fill(normals, normal);
        return new FacedSurface(nodes, table, new int[corners.Length / 3], normals);
    }
}

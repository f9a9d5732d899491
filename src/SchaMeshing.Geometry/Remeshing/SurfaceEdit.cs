using static SchaMeshing.Geometry.HalfEdges;

namespace SchaMeshing.Geometry;

/// <summary>
/// Local changes to the corners of a closed <see cref="FacedSurface"/>. The editable surface's "face" of each triangle
/// is the source facet that it lies on, which gives new edges their curve and all nodes their normals.
/// </summary>
internal sealed class SurfaceEdit(FacedSurface source, TriangleMesh flat)
{
    public EditableSurface Surface { get; } = new(flat, [.. Enumerable.Range(0, source.Count)]);

    public int FaceOf(int h) => source.FaceOf[Surface.Face(h)];

    public IEnumerable<int> Living => Enumerable.Range(0, Surface.TriangleSlots).Where(t => Surface.IsAlive(3 * t));

    /// <summary>
    /// The given triangles as facets, with the vertices' numbers kept. An edge that is as it was keeps its middle; a new one
    /// follows the first triangle that has it. <paramref name="inserts"/>, with nodes numbered alike or after, come first.
    /// </summary>
    public FacedSurface Result(int[] slots, FacedSurface? inserts = null)
    {
        List<Vector3d> nodes = [.. inserts?.Nodes ?? [.. Surface.Points]];
        var edges = new EdgeTable(nodes.Count);
        var middles = new List<int>();
        void Keep(int[] facets, Func<int, bool> stands)
        {
            for (int entry = 0; entry < facets.Length; entry++)
            {
                int a = facets[entry],
                    b = facets[entry / 6 * 6 + (entry + 1) % 3];
                if (entry % 6 < 3 && stands(a) && stands(b) && edges.Add(a, b) == middles.Count)
                    middles.Add(facets[entry + 3]);
            }
        }

        Keep(inserts?.Facets ?? [], _ => true);
        Keep(source.Facets, v => nodes[v] == source.Nodes[v]);
        var (table, normals) = (new int[6 * slots.Length], new Vector3d[6 * slots.Length]);
        for (int entry = 0; entry < table.Length; entry++)
        {
            int h = 3 * slots[entry / 6] + entry % 3,
                facet = Surface.Face(h);
            if (entry % 6 >= 3 && edges.Add(Surface.From(h), Surface.From(Next(h))) == middles.Count)
            {
                (Vector3d a, Vector3d b) = (nodes[Surface.From(h)], nodes[Surface.To(h)]);
                middles.Add(nodes.Count);
                nodes.Add(
                    Vector3d.Midpoint(a, b) + Bulge(facet, Vector3d.Midpoint(a, b)) - Vector3d.Midpoint(Bulge(facet, a), Bulge(facet, b))
                );
            }
            table[entry] = entry % 6 < 3 ? Surface.From(h) : middles[edges.Find(Surface.From(h), Surface.To(h))];
            normals[entry] = source.Facets.AsSpan(6 * facet, 6).IndexOf(table[entry]) is var same and >= 0
                ? source.Normals[6 * facet + same]
                : source.NormalsOf(facet).At(flat[facet].ClosestWeights(nodes[table[entry]])).Unit();
        }
        table = [.. inserts?.Facets ?? [], .. table];
        return new FacedSurface(
            Array.ConvertAll(Numbering.Compact(table, nodes.Count), node => nodes[node]),
            table,
            [.. inserts?.FaceOf ?? [], .. slots.Select(t => FaceOf(3 * t))],
            [.. inserts?.Normals ?? [], .. normals]
        );
    }

    /// <summary>How far a source facet stands off its flat triangle at a point, carried on smoothly beyond its edges.</summary>
    private Vector3d Bulge(int facet, Vector3d p)
    {
        Triangle triangle = flat[facet];
        triangle.Crosses(p, triangle.Normal, out _, out Vector3d weights);
        if (!(Math.Min(weights.X, Math.Min(weights.Y, weights.Z)) > -1))
            weights = triangle.ClosestWeights(p);
        return source[facet].At(weights) - triangle.At(weights);
    }
}

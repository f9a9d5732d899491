namespace SchaMeshing.Geometry;

/// <summary>The last step of the <see cref="Remesher"/>: each triangle gets mid-side nodes and normals from the donor.</summary>
internal sealed class FacetCurver(WorkingSurface work)
{
    /// <summary>A normal is asked this share of the way towards the facet's centroid, which picks the right side of a crease.</summary>
    private const double NormalInset = 1e-6;

    private readonly EditableSurface surface = work.Surface;
    private readonly MeshGeometry geometry = work.Geometry;

    public FacedSurface WithMidSideNodes()
    {
        TriangleMesh mesh = surface.ToMesh(out int[] slots);
        var numbering = new MidSideNumbering(mesh.Points, mesh.Corners);
        Vector3d[] nodes = numbering.Nodes(h => MidSideNode(3 * slots[h / 3] + h % 3));
        int[] facets = numbering.Facets;
        int[] faceOf = Array.ConvertAll(slots, slot => surface.Face(3 * slot));

        Vector3d NormalAt(int entry)
        {
            Triangle facet = mesh[entry / 6];
            Vector3d node = nodes[facets[entry]];
            Vector3d inside = node + NormalInset * (facet.Centroid - node);
            return geometry.OnFace(faceOf[entry / 6], inside, facet.AreaVector).Normal;
        }

        return new FacedSurface(nodes, facets, faceOf, Batches.Map(facets.Length, NormalAt));
    }

    /// <summary>The point of the donor that is closest to an edge's midpoint.</summary>
    private Vector3d MidSideNode(int h)
    {
        Vector3d midpoint = surface.Midpoint(h);
        if (surface.Curve(h) >= 0)
            return geometry.OnCurve(surface.Curve(h), midpoint);
        Vector3d facing = surface.Triangle(h / 3).AreaVector + surface.Triangle(surface.Twin(h) / 3).AreaVector;
        return geometry.OnFace(surface.Face(h), midpoint, facing).Position;
    }
}

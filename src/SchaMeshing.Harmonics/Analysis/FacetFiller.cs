using SchaMeshing.Geometry;

namespace SchaMeshing.Harmonics;

/// <summary>Gives a mesh's values between its vertices.</summary>
internal static class FacetFiller
{
    /// <summary>Interpolates on the facet that a point of the cap falls on.</summary>
    /// <param name="patch">The mesh, in the frame of the fit.</param>
    /// <param name="onCap">Where each of its vertices lies on the cap.</param>
    /// <param name="channels">The values that are fitted, of a point on the mesh.</param>
    public static GapFiller Of(Patch patch, Vector3d[] onCap, Func<Vector3d, double[]> channels)
    {
        // A fit without gaps never needs the tree.
        var image = new Once<TriangleTree>(() => new TriangleTree(TriangleMesh.Own(onCap, patch.Mesh.Corners).Triangles()));
        return point =>
        {
            Hit hit = image.Value.Closest(point);
            Vector3d onFacet = patch.Mesh[hit.Triangle].At(hit.Weights);
            return new GapValues(channels(onFacet), IsMeasured: hit.Triangle < patch.MeasuredCount);
        };
    }
}

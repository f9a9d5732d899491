using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Gmsh's own limits on the edge length, in the kernel's unit. With no edges per circle it ignores curvature.</summary>
internal sealed record GmshSizes(int EdgesPerCircle, double MinSize, double MaxSize);

/// <summary>The edge length at a point of the curve or face with that dimension and tag, in the kernel's unit.</summary>
internal delegate double SizeOnEntity(int dim, int tag, Vector3d point);

/// <summary>Has Gmsh mesh some faces of the loaded model. The others cost nothing.</summary>
/// <param name="bodies">The model.</param>
/// <param name="scale">From the kernel's lengths to the user's.</param>
/// <param name="abandon">Fails the request while Gmsh is still at work.</param>
internal sealed class GmshFaceMesher(CadBodies bodies, double scale, Action<GmshException> abandon)
{
    // Values of Mesh.Algorithm.
    private const int MeshAdapt = 1;
    private const int FrontalDelaunay = 6;

    public CadMesh Mesh(int[] faces, bool careful, GmshSizes sizes, SizeOnEntity sizeAt)
    {
        Generate(faces, careful, sizes, sizeAt);
        return CurvedSurface.Read(bodies, faces, scale);
    }

    /// <summary>
    /// Meshes at twice the sizes, which halves the <see cref="LongRims"/>, and cuts each triangle into four on the true faces.
    /// Null if a curved edge then folds a facet.
    /// </summary>
    /// <remarks>At four times the sizes, the facets are so much worse that the fill loses more time than the faces gain.</remarks>
    public CadMesh? MeshAndQuarter(int[] faces, GmshSizes sizes, SizeOnEntity sizeAt)
    {
        Generate(faces, careful: false, sizes with { MaxSize = 2 * sizes.MaxSize }, (dim, tag, point) => 2 * sizeAt(dim, tag, point));
        Api.RefineMesh();
        CadMesh mesh = CurvedSurface.Read(bodies, faces, scale);
        return Folds(mesh.Surface) ? null : mesh;
    }

    /// <summary>Whether the facets of some face do not all look the same way, with or against its normals.</summary>
    private static bool Folds(FacedSurface surface)
    {
        var sideOfFace = new Dictionary<int, bool>();
        for (int facet = 0; facet < surface.Count; facet++)
        {
            bool agrees = surface[facet].Flat.AreaVector.Dot(surface.Normals[6 * facet + 3]) > 0;
            if (!sideOfFace.TryAdd(surface.FaceOf[facet], agrees) && sideOfFace[surface.FaceOf[facet]] != agrees)
                return true;
        }
        return false;
    }

    private void Generate(int[] faces, bool careful, GmshSizes sizes, SizeOnEntity sizeAt)
    {
        Configure(careful ? MeshAdapt : FrontalDelaunay, sizes);
        Api.SetVisible(2, bodies.FaceTags, isVisible: false);
        Api.SetVisible(2, faces.Select(face => bodies.FaceTags[face]), isVisible: true);

        var guard = new DivergenceGuard(sizes);
        double GuardedSize(int dim, int tag, Vector3d point)
        {
            double size = sizeAt(dim, tag, point);
            if (dim == 2 && guard.HasDiverged(tag, size))
                abandon(Diverged(Array.BinarySearch(bodies.FaceTags, tag)));
            return size;
        }

        Api.ClearMesh();
        Api.Generate(2, GuardedSize);
    }

    private static void Configure(int algorithm, GmshSizes sizes)
    {
        Api.Set("Mesh.Algorithm", algorithm);
        Api.Set("Mesh.MeshOnlyVisible", 1);
        Api.Set("Mesh.MeshSizeFromCurvature", sizes.EdgesPerCircle);
        Api.Set("Mesh.MeshSizeMin", sizes.MinSize);
        Api.Set("Mesh.MeshSizeMax", sizes.MaxSize);
        Api.Set("Mesh.MeshSizeFromPoints", 0);
        Api.Set("Mesh.MeshSizeExtendFromBoundary", 0);
        Api.Set("Mesh.MinimumCirclePoints", 12);
        Api.Set("Mesh.MinimumCurvePoints", 3);

        // The default of 1e-9 spends most of the time integrating sizes along curves.
        Api.Set("Mesh.LcIntegrationPrecision", 1e-4);
    }

    private GmshException Diverged(int face) =>
        new(Phrase.Of($"Gmsh's mesher does not converge on face {face + 1}")) { Fault = new(CadFaultKind.Diverged, bodies.BodyOf[face]) };
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Fills a closed triangulation with tetrahedra, leaving it as it is.</summary>
internal static class VolumeFiller
{
    // Values of Mesh.Algorithm3D.
    private const int Delaunay = 1;
    private const int Hxt = 10;

    /// <summary>In a part of size 1, a node with a given vertex's tag is that vertex if it lies this close to it.</summary>
    private const double SameNodeDistance = 1e-9;

    public static Filling Fill(FillRequest request)
    {
        // Gmsh's tolerances suit a part of size 1 at the origin. A power of two scales without rounding.
        Bounds bounds = Bounds.Of(request.Points);
        double scale = Math.ScaleB(1, Math.ILogB(bounds.Diagonal));
        Vector3d ToModel(Vector3d point) => bounds.Centre + scale * point;
        Vector3d[] given = Array.ConvertAll(request.Points, point => (point - bounds.Centre) / scale);
        int[][] shells = Shells(TriangleMesh.Own(given, request.Corners));

        // HXT is repeatable only with all its nodes on one fresh heap, which holds for a single shell.
        bool usesHxt = request.Method == FillMethod.Hxt && shells.Length == 1;
        SizeField field = request.Field;
        Api.EnterScratchModel();
        Api.AddEnclosedVolume(given, shells);
        Api.Set("Mesh.Algorithm3D", usesHxt ? Hxt : Delaunay);
        Api.Set("Mesh.MeshSizeMin", 0);
        Api.Set("Mesh.MeshSizeMax", field.MaxSize / scale);
        Api.Set("Mesh.MeshSizeFromCurvature", 0);
        Api.Set("Mesh.MeshSizeExtendFromBoundary", 0);
        Api.Set("Mesh.Renumber", 0);
        Api.Generate(3, (_, _, point) => field.At(ToModel(point)) / scale);

        Filling filling = ReadTetrahedra(given);
        return filling with { Inner = Array.ConvertAll(filling.Inner, ToModel) };
    }

    /// <summary>The corners of each connected set of triangles. The outer one, which has the largest volume, comes first.</summary>
    private static int[][] Shells(TriangleMesh skin)
    {
        int[] corners = skin.Corners;
        var connected = new DisjointSets(skin.Points.Length);
        for (int h = 0; h < corners.Length; h++)
            connected.Join(corners[h], corners[h / 3 * 3]);

        int[] CornersOf(IEnumerable<int> triangles) => [.. triangles.SelectMany(t => new ArraySegment<int>(corners, 3 * t, 3))];
        IEnumerable<IEnumerable<int>> shells = Enumerable.Range(0, skin.TriangleCount).GroupBy(t => connected.Root(corners[3 * t]));
        return [.. shells.OrderByDescending(skin.Volume).Select(CornersOf)];
    }

    private static Filling ReadTetrahedra(Vector3d[] given)
    {
        nuint[] connectivity = Api.ElementNodes(ElementKind.Tetrahedron, Api.All);
        if (connectivity.Length == 0)
        {
            string error = Api.LastError();
            throw new GmshException(error == "" ? "no tetrahedra were made" : error);
        }

        // The given vertices keep their numbers, and the new nodes follow.
        MeshNodes nodes = Api.Nodes();
        var numberOfTag = new int[(int)nodes.Tags.Max() + 1];
        var inner = new List<Vector3d>();
        for (int i = 0; i < nodes.Tags.Length; i++)
        {
            int tag = (int)nodes.Tags[i];
            bool isGiven = tag <= given.Length && given[tag - 1].DistanceTo(nodes.Points[i]) < SameNodeDistance;
            numberOfTag[tag] = isGiven ? tag - 1 : given.Length + inner.Count;
            if (!isGiven)
                inner.Add(nodes.Points[i]);
        }
        return new Filling([.. inner], Array.ConvertAll(connectivity, tag => numberOfTag[tag]));
    }
}

using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Fills a closed triangulation with tetrahedra, leaving it as it is.</summary>
internal static class VolumeFiller
{
    private const int FourNodeTetrahedron = 4;

    public static Filling Fill(Vector3d[] points, int[] corners, SizeField field, FillMethod method)
    {
        // Gmsh's tolerances suit a part of size 1 at the origin.
        Bounds bounds = Bounds.Of(points);
        double scale = Math.ScaleB(1, Math.ILogB(bounds.Diagonal));
        Vector3d ToModel(Vector3d p) => bounds.Centre + scale * p;
        Vector3d[] given = Array.ConvertAll(points, p => (p - bounds.Centre) / scale);

        var mesh = TriangleMesh.Own(given, corners);
        var connected = new DisjointSets(given.Length);
        for (int h = 0; h < corners.Length; h++)
            connected.Join(corners[h], corners[h / 3 * 3]);
        int[][] shells =
        [
            .. Enumerable
                .Range(0, mesh.TriangleCount)
                .GroupBy(t => connected.Root(corners[3 * t]))
                .OrderByDescending(mesh.Volume)
                .Select(shell => shell.SelectMany(t => new ArraySegment<int>(corners, 3 * t, 3)).ToArray()),
        ];

        // HXT is repeatable only with all its nodes on one fresh heap, which holds for a single shell.
        Api.Clear();
        Api.AddEnclosedVolume(given, shells);
        Api.Set("Mesh.Algorithm3D", method == FillMethod.Hxt && shells.Length == 1 ? 10 : 1);
        Api.Set("Mesh.MeshSizeMin", 0);
        Api.Set("Mesh.MeshSizeMax", field.MaxSize / scale);
        Api.Set("Mesh.MeshSizeFromCurvature", 0);
        Api.Set("Mesh.MeshSizeExtendFromBoundary", 0);
        Api.Set("Mesh.Renumber", 0);
        Api.Generate(3, (_, _, p) => field.At(ToModel(p)) / scale);

        nuint[] table = Api.ElementNodes(FourNodeTetrahedron, -1);
        if (table.Length == 0)
            throw new GmshException(Api.LastError() is { Length: > 0 } error ? error : "no tetrahedra were made");
        (nuint[] tags, Vector3d[] found, _) = Api.Nodes();
        var number = new int[(int)tags.Max() + 1];
        var inner = new List<Vector3d>();
        for (int i = 0; i < tags.Length; i++)
        {
            bool isGiven = (int)tags[i] <= given.Length && given[tags[i] - 1].DistanceTo(found[i]) < 1e-9;
            number[tags[i]] = isGiven ? (int)tags[i] - 1 : given.Length + inner.Count;
            if (!isGiven)
                inner.Add(ToModel(found[i]));
        }
        return new Filling([.. inner], Array.ConvertAll(table, tag => number[tag]));
    }
}

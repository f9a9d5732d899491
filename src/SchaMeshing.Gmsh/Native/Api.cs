using System.Runtime.InteropServices;
using SchaMeshing.Geometry;
using static SchaMeshing.Gmsh.Imports;

namespace SchaMeshing.Gmsh;

/// <summary>The checked layer over <see cref="Imports"/>: arrays are copied and freed, and errors become exceptions. Worker only.</summary>
internal static unsafe partial class Api
{
    /// <summary>As a dimension or a tag: every entity.</summary>
    public const int All = -1;

    /// <summary>As the tag of a new entity: Gmsh picks one.</summary>
    private const int NewTag = -1;

    /// <summary>Whether the library has the signatures of Gmsh 4.9 and later.</summary>
    private static bool since49;
    private static SizeFunction sizeAt = (_, _, _) => double.MaxValue;

    /// <summary>Loads and initialises Gmsh, with no arguments and no configuration files.</summary>
    public static GmshInfo Start()
    {
        (nint handle, string path) = GmshLibrary.Load();
        NativeLibrary.SetDllImportResolver(typeof(Api).Assembly, (name, _, _) => name == Library ? handle : 0);
        since49 = NativeLibrary.TryGetExport(handle, "gmshModelMeshGetMaxNodeTag", out _);
        int error;
        if (since49)
            gmshInitialize(0, null, readConfigFiles: 0, run: 0, out error);
        else
            gmshInitialize48(0, null, readConfigFiles: 0, out error);
        Check(error);
        Set("General.Terminal", 0);

        // The default aborts the process on some errors, and leaves the next model empty after others.
        Set("General.AbortOnError", 1);

        // With more threads, meshes differ from run to run.
        Set("General.NumThreads", 1);

        string version = GetString("General.Version");
        bool hasOpenCascade = GetString("General.BuildOptions").Contains("OpenCASCADE", StringComparison.Ordinal);
        return new GmshInfo(path, version, hasOpenCascade);
    }

    public static string LastError()
    {
        gmshLoggerGetLastError(out byte* text, out _);
        return Take(text);
    }

    public static void Set(string option, double value)
    {
        gmshOptionSetNumber(option, value, out int error);
        Check(error);
    }

    public static void Clear()
    {
        gmshClear(out int error);
        Check(error);
    }

    public static int[] Entities(int dim)
    {
        gmshModelGetEntities(out int* pairs, out nuint count, dim, out int error);
        return Tags(Take(pairs, count, error));
    }

    public static int[] Boundary(int dim, int tag, bool toPoints = false)
    {
        gmshModelGetBoundary(
            [dim, tag],
            2,
            out int* pairs,
            out nuint count,
            combined: 0,
            oriented: 0,
            recursive: toPoints ? 1 : 0,
            out int error
        );
        return Tags(Take(pairs, count, error));
    }

    public static string Type(int dim, int tag)
    {
        gmshModelGetType(dim, tag, out byte* text, out int error);
        return Take(text, error);
    }

    /// <summary>Of an entity, or by default of the whole model. It may be loose.</summary>
    public static Bounds BoundsOf(int dim = All, int tag = All)
    {
        gmshModelGetBoundingBox(
            dim,
            tag,
            out double x0,
            out double y0,
            out double z0,
            out double x1,
            out double y1,
            out double z1,
            out int error
        );
        Check(error);
        return new Bounds(new(x0, y0, z0), new(x1, y1, z1));
    }

    public static double Mass(int dim, int tag)
    {
        gmshModelOccGetMass(dim, tag, out double mass, out int error);
        Check(error);
        return mass;
    }

    public static Vector3d Centroid(int dim, int tag)
    {
        gmshModelOccGetCenterOfMass(dim, tag, out double x, out double y, out double z, out int error);
        Check(error);
        return new Vector3d(x, y, z);
    }

    public static Vector3d[] Normals(int face, ReadOnlySpan<double> parameters)
    {
        gmshModelGetNormal(face, parameters, (nuint)parameters.Length, out double* normals, out nuint count, out int error);
        return Take((Vector3d*)normals, count / 3, error);
    }

    public static Vector3d[] Values(int dim, int tag, ReadOnlySpan<double> parameters)
    {
        gmshModelGetValue(dim, tag, parameters, (nuint)parameters.Length, out double* points, out nuint count, out int error);
        return Take((Vector3d*)points, count / 3, error);
    }

    /// <summary>The parameters are empty where OpenCASCADE finds no point.</summary>
    public static (Vector3d Point, double[] Parameters) ClosestPoint(int dim, int tag, Vector3d p)
    {
        gmshModelGetClosestPoint(
            dim,
            tag,
            [p.X, p.Y, p.Z],
            3,
            out double* xyz,
            out nuint xyzCount,
            out double* uv,
            out nuint uvCount,
            out int error
        );
        if (error != 0)
            return (p, []);
        Vector3d[] points = Take((Vector3d*)xyz, xyzCount / 3, error);
        double[] parameters = Take(uv, uvCount, error);
        bool isFound = points.Length == 1 && points[0] != default;
        if (!isFound)
            return (p, []);

        // Before 4.14, the parameters of a point on a face are (0, 0) wherever it lies.
        return (points[0], dim == 2 ? ParametersOn(tag, points[0]) : parameters);
    }

    /// <summary>The box of an entity's parameters, as (u, v, 0).</summary>
    public static Bounds ParameterBounds(int dim, int tag)
    {
        gmshModelGetParametrizationBounds(
            dim,
            tag,
            out double* min,
            out nuint minCount,
            out double* max,
            out nuint maxCount,
            out int error
        );
        static Vector3d Corner(double[] values) => new(values[0], values.ElementAtOrDefault(1), 0);
        return new Bounds(Corner(Take(min, minCount, error)), Corner(Take(max, maxCount, error)));
    }

    /// <summary>The greater principal curvature at each pair of parameters.</summary>
    public static double[] Curvatures(int face, ReadOnlySpan<double> parameters)
    {
        gmshModelGetCurvature(2, face, parameters, (nuint)parameters.Length, out double* curvatures, out nuint count, out int error);
        return Take(curvatures, count, error);
    }

    /// <summary>With their boundaries. Gmsh can be told to mesh only what is visible.</summary>
    public static void SetVisible(int dim, IEnumerable<int> tags, bool isVisible)
    {
        int[] pairs = Pairs(dim, tags);
        gmshModelSetVisibility(pairs, (nuint)pairs.Length, isVisible ? 1 : 0, recursive: 1, out int error);
        Check(error);
    }

    /// <summary>In the format that the extension names.</summary>
    public static void Write(string path)
    {
        gmshWrite(path, out int error);
        Check(error);
    }

    /// <summary>Makes a volume inside the first shell of triangles and outside the others. Vertex i becomes node i + 1.</summary>
    public static void AddEnclosedVolume(Vector3d[] points, IEnumerable<int[]> shells)
    {
        var loops = new List<int>();
        foreach (int[] corners in shells)
            loops.Add(AddShell(points, corners, onFreshHeap: loops.Count == 0));
        gmshModelGeoAddVolume([.. loops], (nuint)loops.Count, NewTag, out int error);
        Check(error);
        gmshModelGeoSynchronize(out error);
        Check(error);
    }

    /// <summary>Replaces the mesh, up to the given dimension.</summary>
    public static void Generate(int dim, SizeFunction size)
    {
        sizeAt = size;
        int error;
        if (since49)
            gmshModelMeshSetSizeCallback(&Size, null, out error);
        else
            gmshModelMeshSetSizeCallback48(&Size48, null, out error);
        Check(error);
        gmshModelMeshGenerate(dim, out error);
        Check(error);
    }

    /// <summary>Halves every edge of the mesh, with the new nodes on the true geometry.</summary>
    public static void RefineMesh()
    {
        gmshModelMeshRefine(out int error);
        Check(error);
    }

    public static void ClearMesh()
    {
        gmshModelMeshClear([], 0, out int error);
        Check(error);
    }

    /// <summary>The nodes of an entity with their parameters on it; or by default all nodes, without.</summary>
    public static MeshNodes Nodes(int dim = All, int tag = All, bool withBoundary = false)
    {
        gmshModelMeshGetNodes(
            out nuint* tags,
            out nuint tagCount,
            out double* xyz,
            out nuint xyzCount,
            out double* uv,
            out nuint uvCount,
            dim,
            tag,
            includeBoundary: withBoundary ? 1 : 0,
            returnParametricCoord: dim == All ? 0 : 1,
            out int error
        );
        return new MeshNodes(Take(tags, tagCount, error), Take((Vector3d*)xyz, xyzCount / 3, error), Take(uv, uvCount, error));
    }

    public static nuint[] ElementNodes(ElementKind kind, int entity)
    {
        gmshModelMeshGetElementsByType(
            (int)kind,
            out nuint* tags,
            out _,
            out nuint* nodes,
            out nuint count,
            entity,
            task: 0,
            numTasks: 1,
            out int error
        );
        Take(tags, 0, error);
        return Take(nodes, count, error);
    }

    /// <summary>Adds triangles as a face of their own, and returns the tag of its surface loop.</summary>
    private static int AddShell(Vector3d[] points, int[] corners, bool onFreshHeap)
    {
        int face = gmshModelAddDiscreteEntity(2, NewTag, [], 0, out int error);
        Check(error);
        AddNodes(face, points, [.. corners.Distinct().Order()], onFreshHeap);
        nuint[] cornerTags = Array.ConvertAll(corners, NodeTag);
        gmshModelMeshAddElementsByType(face, (int)ElementKind.Triangle, [], 0, cornerTags, (nuint)cornerTags.Length, out error);
        Check(error);
        int loop = gmshModelGeoAddSurfaceLoop([face], 1, NewTag, out error);
        Check(error);
        return loop;
    }

    private static void AddNodes(int face, Vector3d[] points, int[] vertices, bool onFreshHeap)
    {
        nuint[] tags = Array.ConvertAll(vertices, NodeTag);
        Vector3d[] positions = Array.ConvertAll(vertices, vertex => points[vertex]);
        int error = 0;
        void AddFirst(nuint count) =>
            gmshModelMeshAddNodes(2, face, tags, count, MemoryMarshal.Cast<Vector3d, double>(positions), 3 * count, [], 0, out error);

        if (onFreshHeap)
        {
            // The first run adds nothing. It has the very same code compiled, which would otherwise stir the fresh heap.
            nuint count = 0;
            void Add() => AddFirst(count);
            FreshHeap.Run(Add);
            count = (nuint)tags.Length;
            FreshHeap.Run(Add);
        }
        else
        {
            AddFirst((nuint)tags.Length);
        }
        Check(error);
    }

    private static nuint NodeTag(int vertex) => (nuint)vertex + 1;

    [UnmanagedCallersOnly]
    private static double Size48(int dim, int tag, double x, double y, double z, void* _) => sizeAt(dim, tag, new(x, y, z));

    [UnmanagedCallersOnly]
    private static double Size(int dim, int tag, double x, double y, double z, double own, void* _) =>
        Math.Min(own, sizeAt(dim, tag, new(x, y, z)));

    private static string GetString(string name)
    {
        gmshOptionGetString(name, out byte* text, out int error);
        return Take(text, error);
    }

    private static void SynchroniseCad()
    {
        gmshModelOccSynchronize(out int error);
        Check(error);
    }

    private static double[] ParametersOn(int face, Vector3d p)
    {
        gmshModelGetParametrization(2, face, [p.X, p.Y, p.Z], 3, out double* uv, out nuint count, out int error);
        return error == 0 ? Take(uv, count, error) : [];
    }

    private static int[] Pairs(int dim, IEnumerable<int> tags) => [.. tags.SelectMany(tag => new[] { dim, tag })];

    /// <summary>The tags of (dimension, tag) pairs, without the signs that give orientations.</summary>
    private static int[] Tags(int[] pairs) => [.. pairs.Where((_, i) => i % 2 == 1).Select(Math.Abs)];

    /// <summary>Copies an array that Gmsh allocated, and frees it.</summary>
    private static T[] Take<T>(T* items, nuint count, int error)
        where T : unmanaged
    {
        Check(error);
        T[] copy = new ReadOnlySpan<T>(items, checked((int)count)).ToArray();
        gmshFree(items);
        return copy;
    }

    private static string Take(byte* text, int error = 0)
    {
        Check(error);
        string copy = Marshal.PtrToStringUTF8((nint)text) ?? "";
        gmshFree(text);
        return copy;
    }

    private static void Check(int error)
    {
        if (error == 0)
            return;
        string cause = LastError();
        throw new GmshException(cause == "" ? "Gmsh reported an error without a cause" : cause);
    }
}

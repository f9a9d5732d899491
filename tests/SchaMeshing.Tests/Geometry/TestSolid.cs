using System.Collections.Concurrent;

namespace SchaMeshing.Tests;

/// <summary>A mesh donor whose topology is known, ready to be remeshed.</summary>
internal sealed class TestSolid
{
    private static readonly ConcurrentDictionary<string, Lazy<TestSolid>> Built = new();
    private readonly ConcurrentDictionary<double, Lazy<FacedSurface>> meshes = new();

    private TestSolid(TriangleMesh soup, int eulerCharacteristic, int faceCount)
    {
        Split = FaceSplitter.Split(SolidRepair.Run(soup, "solid").Mesh);
        EulerCharacteristic = eulerCharacteristic;
        Assert.That(Split.Types, Has.Length.EqualTo(faceCount));
    }

    public static string[] FlatFaced { get; } = ["box", "tilted plate", "hollow box", "hexagonal nut"];

    public static string[] Names { get; } = [.. FlatFaced, "cylinder", "tube", "ball", "torus"];

    public SplitMesh Split { get; }

    public TriangleMesh Mesh => Split.Surface.Mesh;

    public int FaceCount => Split.Types.Length;

    public int EulerCharacteristic { get; }

    /// <summary>Each is about 10 across. Its faces are planes, or have radii of 2 and more.</summary>
    public static TestSolid Named(string name) => Built.GetOrAdd(name, _ => new(() => Build(name))).Value;

    /// <summary>A random size from 0.6 to 1.1, the same for the same seed.</summary>
    public static double Size(int seed) => 0.6 + 0.5 * new KeyedRandom(seed).Uniform();

    /// <summary>The mesh is shared between tests.</summary>
    public FacedSurface Remeshed(double size) => meshes.GetOrAdd(size, _ => new(() => Remeshed(new SizeField(size, [])))).Value;

    public FacedSurface Remeshed(SizeField field) => Remesher.Run(new MeshGeometry(Split), field, CancellationToken.None);

    /// <summary>The donor's own triangles on a face.</summary>
    public Triangle[] TrianglesOf(int face) => [.. Mesh.Triangles().Where((_, t) => Split.Surface.FaceOf[t] == face)];

    /// <summary>The face that a point lies on.</summary>
    public int FaceAt(Vector3d point)
    {
        int nearest = Enumerable.Range(0, Mesh.TriangleCount).MinBy(t => Mesh[t].DistanceSquared(point));
        return Split.Surface.FaceOf[nearest];
    }

    private static TestSolid Build(string name) =>
        name switch
        {
            "box" => new(Shapes.Box(10, 8, 6), 2, 6),
            "tilted plate" => new(Shapes.Box(12, 9, 1).Moved(Tilted), 2, 6),
            "hollow box" => new(Shapes.Together(Shapes.Box(9, 8, 7), Shapes.Box(4, 3, 2).Shifted(2, 2, 2)), 4, 12),
            "hexagonal nut" => new(Shapes.Revolved(6, (3, 0), (6, 0), (6, 4), (3, 4)), 0, 14),
            "cylinder" => new(Shapes.Revolved(48, (0, 0), (4, 0), (4, 8), (0, 8)), 2, 3),
            "tube" => new(Shapes.Revolved(48, (3, 0), (6, 0), (6, 4), (3, 4)), 0, 4),
            "ball" => new(Shapes.Sphere(5, 32), 2, 1),
            "torus" => new(Shapes.Revolved(40, Shapes.Arc(5, 0, 2, 0, 360, 24)[..^1]), 0, 1),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };

    private static Vector3d Tilted(Vector3d p) => p.Rotated(new Vector3d(1, 2, 2) / 3, 0.7) + new Vector3d(30, -20, 10);
}

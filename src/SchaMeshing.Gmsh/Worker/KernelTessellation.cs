using System.Globalization;
using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>
/// OpenCASCADE's own triangles, as a viewer would draw them. They are badly shaped, but hardly ever missing. Gmsh gives them
/// only as the STL file of a model that has no mesh.
/// </summary>
internal sealed class KernelTessellation
{
    /// <summary>The triangles stay within this share of the model's diagonal of their face, and turn by no more than these radians.</summary>
    private const double Deflection = 5e-4;
    private const double Turn = 0.35;

    /// <summary>OpenCASCADE keeps its deflection only roughly, so the chords of two faces can lie some multiples of it apart.</summary>
    private const double WidestCrack = 8 * Deflection;

    private readonly CadBodies bodies;
    private readonly double diagonal = Api.BoundsOf().Diagonal;

    /// <summary>By the face's tag: three corners for each triangle.</summary>
    private readonly Dictionary<int, List<Vector3d>> cornersOf = [];

    public KernelTessellation(CadBodies bodies, string folder)
    {
        this.bodies = bodies;
        string path = Path.Combine(folder, "tessellation.stl");
        Api.ClearMesh();
        Api.Set("Mesh.StlLinearDeflection", Deflection * diagonal);
        Api.Set("Mesh.StlAngularDeflection", Turn);
        Api.Set("Mesh.StlOneSolidPerSurface", 1);
        Api.Write(path);

        // Each face starts with "solid Gmsh Surface TAG".
        static double Number(string word) => double.Parse(word, CultureInfo.InvariantCulture);
        List<Vector3d> corners = [];
        foreach (string line in File.ReadLines(path))
        {
            string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words is ["solid", .., string name] && int.TryParse(name, CultureInfo.InvariantCulture, out int tag))
                cornersOf[tag] = corners = [];
            else if (words is ["vertex", string x, string y, string z])
                corners.Add(new Vector3d(Number(x), Number(y), Number(z)));
        }
        File.Delete(path);
    }

    /// <summary>A body's closed skin, whose faces are numbered by their place in <see cref="CadBodies.FacesOf"/>.</summary>
    public SplitMesh Of(int body, double scale)
    {
        TriangleMesh welded = Welded(body, scale, out int[] faceOf);
        CheckClosed(welded, body);
        bool[] disagrees = Manifold.Agree(welded.Corners, new HalfEdges(welded).Twins());
        TriangleMesh mesh = Manifold.Flipped(welded, t => disagrees[t]);

        int[] twins = new HalfEdges(mesh).Twins();
        bool[] isFeature = [.. twins.Select((twin, h) => faceOf[twin / 3] != faceOf[h / 3])];
        FaceType TypeOf(int face) => Api.Type(2, bodies.FaceTags[face]) == "Plane" ? FaceType.Plane : FaceType.Freeform;
        var surface = new Tessellation(mesh, faceOf, SmoothNormals(mesh, faceOf));
        return new SplitMesh(surface, twins, isFeature, Array.ConvertAll(bodies.FacesOf[body], TypeOf));
    }

    private static GmshException Unusable(string fault, int body) =>
        new($"OpenCASCADE's own tessellation {fault}") { Fault = new(CadFaultKind.Untessellated, body) };

    private static void CheckClosed(TriangleMesh mesh, int body)
    {
        var edges = new HalfEdges(mesh);
        for (int edge = 0; edge < edges.Edges.Count; edge++)
        {
            if (edges.OnEdge[edge].Count != 2)
                throw Unusable(Phrase.Of($"of body {body + 1} is not closed at {mesh.Points[edges.Edges[edge].Low]}"), body);
        }
    }

    /// <summary>At each corner, the mean of the normals of its face's triangles there, by their angles.</summary>
    private static Vector3d[] SmoothNormals(TriangleMesh mesh, int[] faceOf)
    {
        var sums = new Dictionary<(int Vertex, int Face), Vector3d>();
        (int Vertex, int Face) KeyOf(int h) => (mesh.Corners[h], faceOf[h / 3]);
        for (int h = 0; h < mesh.Corners.Length; h++)
        {
            Triangle triangle = mesh[h / 3];
            Vector3d corner = triangle[h % 3];
            double angle = (triangle[(h + 1) % 3] - corner).AngleTo(triangle[(h + 2) % 3] - corner);
            sums[KeyOf(h)] = sums.GetValueOrDefault(KeyOf(h)) + angle * triangle.Normal;
        }
        return [.. Enumerable.Range(0, mesh.Corners.Length).Select(h => sums[KeyOf(h)].Unit())];
    }

    private TriangleMesh Welded(int body, double scale, out int[] faceOf)
    {
        int[] faces = bodies.FacesOf[body];
        List<Vector3d>[] own = Array.ConvertAll(faces, face => cornersOf.GetValueOrDefault(bodies.FaceTags[face], []));
        Vector3d[] points = [.. own.SelectMany(corners => corners).Select(point => scale * point)];
        int[] placeOf = [.. own.SelectMany((corners, place) => Enumerable.Repeat(place, corners.Count / 3))];
        int[] vertices = RimWelding.Run(points, scale * diagonal);

        int[] kept = [.. Enumerable.Range(0, placeOf.Length).Where(t => RimWelding.HasThreeCorners(vertices.AsSpan(3 * t, 3)))];
        TriangleMesh welded = TriangleMesh.Own(points, vertices).Part(kept);
        TriangleMesh stitched = RimStitching.Run(welded, WidestCrack * scale * diagonal, out int[] sources);
        faceOf = Array.ConvertAll(sources, t => placeOf[kept[t]]);
        int missing = Enumerable.Range(0, faces.Length).Except(faceOf).FirstOrDefault(-1);
        if (missing >= 0)
            throw Unusable(Phrase.Of($"has no triangles for face {faces[missing] + 1}"), body);
        return stitched;
    }
}

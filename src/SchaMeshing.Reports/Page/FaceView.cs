namespace SchaMeshing.Reports;

/// <summary>What is drawn of one face: all of it or what lies in a window, thinned if it has too many triangles.</summary>
internal sealed class FaceView
{
    /// <summary>A face has a direction of its own if the sum of its area vectors is more than this share of its area.</summary>
    private const double LeastFlatness = 0.5;

    /// <summary>It is drawn as a map if it covers this share of its area when seen along an axis.</summary>
    private const double LeastMapShare = 0.85;

    /// <summary>A window reaches this many times as far as what it is to show.</summary>
    private const double WindowMargin = 1.2;

    /// <summary>
    /// The middle of a face reaches no more than this share of the way to its far end, so that it does not run round a shaft.
    /// </summary>
    private const double MiddleShare = 0.35;

    private readonly Bounds? window;
    private readonly Vector3d meanNormal;

    public FaceView(TriangleMesh face, Bounds? window, int mostTriangles = int.MaxValue)
    {
        this.window = window;
        TriangleMesh inWindow = face.Part(TrianglesIn(face, window), out int[] ofWindow);
        double cell = Thinning.CellFor(inWindow, mostTriangles);
        Shown = Thinning.Run(inWindow, Enumerable.Range(0, inWindow.TriangleCount), cell, out int[] kept);
        Sources = Array.ConvertAll(kept, vertex => ofWindow[vertex]);

        Triangle[] triangles = inWindow.Triangles();
        meanNormal = triangles.Aggregate(default(Vector3d), (sum, triangle) => sum + triangle.AreaVector) / inWindow.Area();
        Central = CentralOf(triangles);
    }

    public TriangleMesh Shown { get; }

    /// <summary>The number in the face's points of each vertex that is shown.</summary>
    public int[] Sources { get; }

    /// <summary>The triangle that is nearest to the middle.</summary>
    public Triangle Central { get; }

    /// <summary>The mean outward normal; null where the face bends too far to have one.</summary>
    public Vector3d? Facing => meanNormal.Length > LeastFlatness ? meanNormal.Unit() : null;

    public bool HasWindow => window is not null;

    public double Diagonal => Math.Min(Shown.Bounds.Diagonal, window?.Diagonal ?? double.MaxValue);

    /// <summary>The cube that holds those points with a margin.</summary>
    public static Bounds WindowOn(Bounds content) => Bounds.Around(content.Centre, WindowMargin * content.Size[content.LongestAxis] / 2);

    /// <summary>
    /// A cube in the middle of a face or its window that holds up to so many triangles; null if there are no more than that.
    /// </summary>
    public static Bounds? Middle(TriangleMesh face, Bounds? window, int count)
    {
        Triangle[] triangles = [.. TrianglesIn(face, window).Select(t => face[t])];
        if (triangles.Length <= count)
            return null;
        Vector3d centre = CentralOf(triangles).Centroid;
        double ReachTo(Triangle triangle)
        {
            Vector3d offset = triangle.Centroid - centre;
            return Math.Max(Math.Abs(offset.X), Math.Max(Math.Abs(offset.Y), Math.Abs(offset.Z)));
        }
        double[] reaches = [.. triangles.Select(ReachTo).Order()];
        return Bounds.Around(centre, Math.Min(reaches[count], MiddleShare * reaches[^1]));
    }

    public JsonObject Content(DisplayUnit unit)
    {
        JsonObject content = Json.Surface(Shown, unit);
        int nearestAxis = Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(meanNormal[axis]));
        content["normalAxis"] = Math.Abs(meanNormal[nearestAxis]) > LeastMapShare ? nearestAxis : null;
        content["facing"] = Facing is { } facing ? Json.Vector(facing) : null;
        if (window is { } box)
            content["window"] = Json.List(
                Enumerable.Range(0, 3).Select(axis => Json.Cells([unit.Of(box.Min[axis]), unit.Of(box.Max[axis])]))
            );
        return content;
    }

    private static IEnumerable<int> TrianglesIn(TriangleMesh face, Bounds? window) =>
        Enumerable.Range(0, face.TriangleCount).Where(t => window is not { } box || box.Overlaps(face[t].Bounds));

    private static Triangle CentralOf(Triangle[] triangles)
    {
        Vector3d centre = triangles.Aggregate(default(Vector3d), (sum, triangle) => sum + triangle.Centroid) / triangles.Length;
        return triangles.MinBy(triangle => triangle.Centroid.DistanceTo(centre));
    }
}

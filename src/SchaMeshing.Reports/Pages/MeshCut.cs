namespace SchaMeshing.Reports;

/// <summary>The outlines that elements leave on a plane, with their edges taken as straight.</summary>
internal sealed class MeshCut
{
    private const int MostElements = 12_000;

    /// <summary>A face has a direction of its own if the sum of its area vectors is more than this share of its area.</summary>
    private const double LeastFlatness = 0.5;

    /// <summary>Where the plane passes through a facet: a little off its centre, so as not to run through the nodes of a lattice.</summary>
    private static readonly Vector3d OffCentre = new(0.37, 0.33, 0.3);

    private static readonly (double X, double Y) LineBreak = (double.NaN, double.NaN);

    private readonly VolumeMesh mesh;

    /// <summary>The plane is y = 0 in this frame, and z is the face's normal.</summary>
    private readonly Frame frame;
    private readonly List<(double X, double Y)> lines = [];

    /// <summary>The sum of the corners of each side that is drawn, by which the element beyond it knows it.</summary>
    private readonly HashSet<Vector3d> drawn = [];

    private MeshCut(VolumeMesh mesh, Frame frame)
    {
        this.mesh = mesh;
        this.frame = frame;
    }

    /// <summary>Lines, separated by NaN, in a plane through the middle of the face. Of too many elements, the nearest are cut.</summary>
    public static List<(double X, double Y)> Through(VolumeMesh mesh, MeshFace face)
    {
        var cut = new MeshCut(mesh, FrameOn(mesh, face));
        IEnumerable<int> crossed = Enumerable.Range(0, mesh.ElementCount).Where(cut.IsCrossed);
        IEnumerable<int> nearest = crossed.OrderBy(cut.DistanceOf).Take(MostElements);
        foreach (int element in nearest)
        {
            for (int side = 0; side < mesh.TypeOf(element).SideCount; side++)
                cut.Draw(cut.CornersOf(element, side));
        }
        return cut.lines;
    }

    private static Frame FrameOn(VolumeMesh mesh, MeshFace face)
    {
        Triangle[] facets = Array.ConvertAll(face.CurvedFacets(mesh.Points), facet => facet.Flat);
        Vector3d centre = facets.Aggregate(default(Vector3d), (sum, facet) => sum + facet.Centroid) / facets.Length;
        Triangle central = facets.MinBy(facet => facet.Centroid.DistanceTo(centre));

        Vector3d areaVector = facets.Aggregate(default(Vector3d), (sum, facet) => sum + facet.AreaVector);
        bool hasDirection = areaVector.Length > LeastFlatness * facets.Sum(facet => facet.Area);
        return Frame.OnSurface(central.At(OffCentre), hasDirection ? areaVector.Unit() : central.Normal);
    }

    private static bool IsBehind(Vector3d point) => point.Y < 0;

    private static (double X, double Y) Crossing(Vector3d behind, Vector3d before)
    {
        Vector3d point = behind + behind.Y / (behind.Y - before.Y) * (before - behind);
        return (point.X, point.Z);
    }

    private Vector3d InFrame(int node) => frame.ToLocal(mesh.Points[node]);

    private double DistanceOf(int element) => InFrame(mesh.Element(element)[0]).Length;

    private bool IsCrossed(int element)
    {
        ReadOnlySpan<int> corners = mesh.Element(element)[..mesh.TypeOf(element).CornerCount];
        int behind = 0;
        foreach (int node in corners)
        {
            if (IsBehind(InFrame(node)))
                behind++;
        }
        return behind > 0 && behind < corners.Length;
    }

    private Vector3d[] CornersOf(int element, int side)
    {
        ElementType type = mesh.TypeOf(element);
        ReadOnlySpan<int> nodes = mesh.Element(element);
        ReadOnlySpan<int> places = type.SideNodes(side);
        var corners = new Vector3d[type.SideType(side).CornerCount];
        for (int i = 0; i < corners.Length; i++)
            corners[i] = InFrame(nodes[places[i]]);
        return corners;
    }

    /// <summary>Adds the line between the points where the edges of a side cross the plane.</summary>
    private void Draw(Vector3d[] corners)
    {
        bool isCrossed = corners.Any(IsBehind) && !corners.All(IsBehind);
        if (!isCrossed)
            return;

        // Sorted, so that both elements at the side round the sum alike.
        IEnumerable<Vector3d> sorted = corners.OrderBy(corner => (corner.Y, corner.X, corner.Z));
        if (!drawn.Add(sorted.Aggregate((sum, corner) => sum + corner)))
            return;

        for (int i = 0; i < corners.Length; i++)
        {
            Vector3d from = corners[i];
            Vector3d to = corners[(i + 1) % corners.Length];
            if (IsBehind(from) != IsBehind(to))
                lines.Add(IsBehind(from) ? Crossing(from, to) : Crossing(to, from));
        }
        lines.Add(LineBreak);
    }
}

namespace SchaMeshing.Reports;

/// <summary>The outlines that elements leave on a plane, with their edges taken as straight.</summary>
internal sealed class MeshCut
{
    private const int MostElements = 12_000;

    /// <summary>Where the plane passes through a facet: a little off its centre, so as not to run through the nodes of a lattice.</summary>
    private static readonly Vector3d OffCentre = new(0.37, 0.33, 0.3);

    private static readonly (double X, double Y) LineBreak = (double.NaN, double.NaN);

    private readonly VolumeMesh mesh;

    /// <summary>The plane is y = 0 in this frame, and z is the face's normal.</summary>
    private readonly Frame frame;

    private MeshCut(VolumeMesh mesh, Frame frame)
    {
        this.mesh = mesh;
        this.frame = frame;
    }

    /// <summary>
    /// A curve for each body that a plane through the middle of the face cuts. Of too many elements, the nearest are cut.
    /// </summary>
    public static Curve[] Through(VolumeMesh mesh, FaceView face, DisplayUnit unit)
    {
        Triangle central = face.Central;
        var cut = new MeshCut(mesh, Frame.OnSurface(central.At(OffCentre), face.Facing ?? central.Normal));
        IEnumerable<int> crossed = Enumerable.Range(0, mesh.ElementCount).Where(cut.IsCrossed);
        IEnumerable<int> nearest = crossed.OrderBy(cut.DistanceOf).Take(MostElements);
        Curve OfBody(IGrouping<int, int> elements)
        {
            IEnumerable<(double, double)> outlines = elements.SelectMany(cut.Outline).Select(point => (unit.Of(point.X), unit.Of(point.Y)));
            return new Curve(mesh.Bodies[elements.Key].Name, CurveStyle.Cells, outlines) { Colour = elements.Key };
        }
        return [.. nearest.GroupBy(mesh.BodyOf).OrderBy(elements => elements.Key).Select(OfBody)];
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

    /// <summary>The points where an element's edges cross the plane, in order, then the first again, and then a break.</summary>
    private (double X, double Y)[] Outline(int element)
    {
        // Each edge belongs to two sides, and runs from behind the plane in one of them.
        var crossings = new List<(double X, double Y)>();
        for (int side = 0; side < mesh.TypeOf(element).SideCount; side++)
        {
            Vector3d[] corners = CornersOf(element, side);
            for (int i = 0; i < corners.Length; i++)
            {
                Vector3d next = corners[(i + 1) % corners.Length];
                if (IsBehind(corners[i]) && !IsBehind(next))
                    crossings.Add(Crossing(corners[i], next));
            }
        }

        double middleX = crossings.Average(point => point.X);
        double middleY = crossings.Average(point => point.Y);
        (double X, double Y)[] around = [.. crossings.OrderBy(point => Math.Atan2(point.Y - middleY, point.X - middleX))];
        return [.. around, around[0], LineBreak];
    }
}

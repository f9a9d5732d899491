namespace SchaMeshing;

/// <summary>The last resort for elements that their curved edges invert: mid-side nodes give way towards the straight edge.</summary>
internal static class Straightening
{
    /// <summary>An element is safe while its Jacobian stays above this share of the straight one's.</summary>
    private const double Margin = 0.02;

    /// <summary>Roughness counts as bending an edge where it exceeds the donor's own bend by this share of the edge's length.</summary>
    private const double LeastRoughBend = 0.02;

    /// <summary>An edge whose bulge is no more than this share of its length is straight but for rounding.</summary>
    private const double StraightBulge = 1e-9;

    /// <summary>The first rounds leave the nodes of rough faces alone.</summary>
    private const int RoundsSparingRough = 6;

    /// <summary>For so many rounds, an edge keeps this share of its bulge each time. After them, it is made straight at once.</summary>
    private const int GradualRounds = 16;
    private const double KeptBulge = 0.6;

    private const int MostRounds = 200;

    /// <summary>Whether roughness bends an edge of the element more than the donor does.</summary>
    public static bool HasRoughEdge(TetMesh mesh, Tet tet, DisplacedSkin rough)
    {
        for (int edge = 0; edge < 6; edge++)
        {
            (int a, int b) = tet.Edge(edge);
            int midSide = mesh.SkinMidSideNode(a, b);
            if (midSide < 0)
                continue;
            double Bend(Vector3d[] points) => points[midSide].DistanceTo(Vector3d.Midpoint(points[a], points[b]));
            double length = mesh.Nodes[a].DistanceTo(mesh.Nodes[b]);
            if (Bend(rough.Displacements) > Bend(rough.Smooth.Nodes) + LeastRoughBend * length)
                return true;
        }
        return false;
    }

    /// <summary>Returns the nodes that left the surface. Those of rough faces go last.</summary>
    public static HashSet<int> Run(TetMesh mesh, int[] unsafeSlots, bool[] isRough)
    {
        var moved = new HashSet<int>();
        if (mesh.Order != 2)
            return moved;
        for (int round = 0; round < MostRounds && unsafeSlots.Length > 0; round++)
        {
            var suspects = new HashSet<int>(unsafeSlots);
            foreach (int slot in unsafeSlots)
            {
                // A neighbour's edges may have given way enough already.
                if (IsSafe(mesh, mesh[slot]))
                    continue;
                for (int edge = 0; edge < 6; edge++)
                {
                    (int a, int b) = mesh[slot].Edge(edge);
                    int midSide = mesh.SkinMidSideNode(a, b);
                    bool mayMove = midSide >= 0 && (!isRough[midSide] || round >= RoundsSparingRough);
                    if (!mayMove || !TryStraighten(mesh, a, b, midSide, gradually: round < GradualRounds))
                        continue;
                    moved.Add(midSide);
                    suspects.UnionWith(mesh.Around(a, b));
                }
            }
            unsafeSlots = [.. suspects.Where(slot => !IsSafe(mesh, mesh[slot])).Order()];
        }
        return moved;
    }

    /// <summary>Moves the mid-side node of the edge AB. A gradual step is not taken on an edge that is as good as straight.</summary>
    private static bool TryStraighten(TetMesh mesh, int a, int b, int midSide, bool gradually)
    {
        Vector3d midpoint = Vector3d.Midpoint(mesh.Nodes[a], mesh.Nodes[b]);
        Vector3d bulge = mesh.Nodes[midSide] - midpoint;
        if (gradually && bulge.Length <= StraightBulge * mesh.Nodes[a].DistanceTo(mesh.Nodes[b]))
            return false;
        double kept = gradually ? KeptBulge : 0;
        mesh.Nodes[midSide] = midpoint + kept * bulge;
        return true;
    }

    public static bool IsSafe(TetMesh mesh, Tet tet) => mesh.Score(tet) > 0 && mesh.LeastJacobian(tet) > Margin * mesh.Jacobian(tet);
}

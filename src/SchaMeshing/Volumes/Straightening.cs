namespace SchaMeshing;

/// <summary>The last resort for elements that their curved edges invert: mid-side nodes give way towards the straight edge.</summary>
internal static class Straightening
{
    /// <summary>An element is safe while its Jacobian stays above this share of the straight one's.</summary>
    private const double Margin = 0.02;

    public static int[] Unsafe(TetMesh mesh)
    {
        bool[] flagged = Batches.Map(mesh.Slots, slot => mesh.IsAlive(slot) && !IsSafe(mesh, mesh[slot]), 4096);
        return [.. Enumerable.Range(0, flagged.Length).Where(slot => flagged[slot])];
    }

    /// <summary>Whether roughness bends an edge of the element more than the donor does.</summary>
    public static bool HasRoughEdge(TetMesh mesh, Tet tet, DisplacedSkin rough) =>
        Enumerable
            .Range(0, 6)
            .Any(edge =>
            {
                int a = tet[Tetrahedra.Edges[2 * edge]],
                    b = tet[Tetrahedra.Edges[2 * edge + 1]],
                    middle = mesh.SkinMidSideNode(a, b);
                double Bend(Vector3d[] points) => points[middle].DistanceTo(Vector3d.Midpoint(points[a], points[b]));
                return middle >= 0 && Bend(rough.Displacements) > Bend(rough.Smooth.Nodes) + 0.02 * mesh.Nodes[a].DistanceTo(mesh.Nodes[b]);
            });

    /// <summary>Returns the nodes that left the surface. Those of rough faces go last.</summary>
    public static HashSet<int> Run(TetMesh mesh, int[] unsafeSlots, bool[] isRough)
    {
        const int roundsSparingRough = 6,
            roundsInSteps = 16,
            rounds = 200;
        var moved = new HashSet<int>();
        for (int round = 0; round < rounds && unsafeSlots.Length > 0 && mesh.Order == 2; round++)
        {
            var suspects = new HashSet<int>(unsafeSlots);
            foreach (Tet tet in unsafeSlots.Select(slot => mesh[slot]).Where(tet => !IsSafe(mesh, tet)))
            {
                for (int edge = 0; edge < 6; edge++)
                {
                    int a = tet[Tetrahedra.Edges[2 * edge]],
                        b = tet[Tetrahedra.Edges[2 * edge + 1]],
                        middle = mesh.SkinMidSideNode(a, b);
                    if (middle < 0 || isRough[middle] && round < roundsSparingRough)
                        continue;
                    Vector3d straight = Vector3d.Midpoint(mesh.Nodes[a], mesh.Nodes[b]),
                        bulge = mesh.Nodes[middle] - straight;
                    if (bulge.Length <= 1e-9 * mesh.Nodes[a].DistanceTo(mesh.Nodes[b]) && round < roundsInSteps)
                        continue;
                    mesh.Nodes[middle] = straight + (round < roundsInSteps ? 0.6 : 0) * bulge;
                    moved.Add(middle);
                    suspects.UnionWith(mesh.Around(a).Where(slot => mesh[slot].Has(b)));
                }
            }
            unsafeSlots = [.. suspects.Where(slot => !IsSafe(mesh, mesh[slot])).Order()];
        }
        return moved;
    }

    private static bool IsSafe(TetMesh mesh, Tet tet) => mesh.Score(tet) > 0 && mesh.LeastJacobian(tet) > Margin * mesh.Jacobian(tet);
}

namespace SchaMeshing.Geometry;

/// <summary>Tells the closed shells of a mesh apart as outer skins and voids.</summary>
internal static class Shells
{
    /// <summary>No more than about this many centroids of a shell are tested for lying inside another.</summary>
    private const int Probes = 32;

    /// <summary>A shell's solid angle is 4π from inside, 2π from a point on it, and 0 from outside. This lies between the first two.</summary>
    private const double InsideAngle = 3 * Math.PI;

    /// <summary>Directions to a triangle's corners that span less volume lie in one plane.</summary>
    private const double CoplanarVolume = 1e-12;

    /// <summary>Which shells face into the material.</summary>
    public static bool[] InsideOut(TriangleMesh mesh, Groups shells, int[] containers)
    {
        var insideOut = new bool[containers.Length];
        for (int shell = 0; shell < containers.Length; shell++)
        {
            // An outer shell should face away from what it encloses, and that of a void towards it.
            bool facesInwards = mesh.Volume(shells[shell]) < 0;
            bool isOuter = containers[shell] < 0;
            insideOut[shell] = facesInwards == isOuter;
        }
        return insideOut;
    }

    /// <summary>For each shell that is a void, the shell around it; −1 for the outer shell of a body.</summary>
    public static int[] Containers(TriangleMesh mesh, Groups shells)
    {
        int[] all = [.. Enumerable.Range(0, shells.Count)];
        double[] volumes = Array.ConvertAll(all, shell => Math.Abs(mesh.Volume(shells[shell])));
        Bounds[] boxes = Array.ConvertAll(all, shell => shells[shell].Aggregate(Bounds.Empty, (box, t) => box.With(mesh[t].Bounds)));
        bool Holds(int outer, int inner) => boxes[outer].With(boxes[inner]) == boxes[outer] && Encloses(mesh, shells[outer], shells[inner]);

        // Going from large to small, find the smallest shell around each. One inside a void is a body again.
        var containers = new int[all.Length];
        int[] bySize = [.. all.OrderByDescending(shell => volumes[shell])];
        for (int i = 0; i < bySize.Length; i++)
        {
            int shell = bySize[i];
            int around = bySize.Take(i).Reverse().FirstOrDefault(larger => Holds(larger, shell), -1);
            bool isVoid = around >= 0 && containers[around] < 0;
            containers[shell] = isVoid ? around : -1;
        }
        return containers;
    }

    private static bool Encloses(TriangleMesh mesh, ArraySegment<int> outer, ArraySegment<int> inner)
    {
        int stride = 1 + inner.Count / Probes;
        for (int i = 0; i < inner.Count; i += stride)
        {
            Vector3d probe = mesh[inner[i]].Centroid;
            bool isInside = Math.Abs(outer.Sum(t => SolidAngle(mesh[t], probe))) > InsideAngle;
            if (!isInside)
                return false;
        }
        return true;
    }

    /// <summary>Van Oosterom and Strackee's formula. A triangle counts for nothing from a point in its own plane.</summary>
    private static double SolidAngle(Triangle triangle, Vector3d eye)
    {
        Vector3d a = (triangle.A - eye).Unit();
        Vector3d b = (triangle.B - eye).Unit();
        Vector3d c = (triangle.C - eye).Unit();
        double volume = a.Dot(b.Cross(c));
        return Math.Abs(volume) < CoplanarVolume ? 0 : 2 * Math.Atan2(volume, 1 + a.Dot(b) + b.Dot(c) + c.Dot(a));
    }
}

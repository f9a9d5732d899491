namespace SchaMeshing.Geometry;

/// <summary>Tells the closed shells of a mesh apart as outer skins and voids.</summary>
internal static class Shells
{
    /// <summary>Which shells face into the material.</summary>
    public static bool[] InsideOut(TriangleMesh mesh, Groups shells, int[] containers) =>
        [.. containers.Select((container, s) => mesh.Volume(shells[s]) < 0 == (container < 0))];

    /// <summary>For each shell that is a void, the shell around it; −1 for the outer shell of a body.</summary>
    public static int[] Containers(TriangleMesh mesh, Groups shells)
    {
        int[] all = [.. Enumerable.Range(0, shells.Count)];
        double[] volumes = Array.ConvertAll(all, s => Math.Abs(mesh.Volume(shells[s])));
        Bounds[] boxes = Array.ConvertAll(all, s => shells[s].Aggregate(Bounds.Empty, (box, t) => box.With(mesh[t].Bounds)));
        bool Holds(int outer, int inner) =>
            boxes[outer].With(boxes[inner]) == boxes[outer]
            && shells[inner]
                .Where((_, i) => i % (1 + shells[inner].Count / 32) == 0)
                .All(t => Math.Abs(shells[outer].Sum(o => SolidAngle(mesh[o], mesh[t].Centroid))) > 3 * Math.PI);

        var container = new int[all.Length];
        int[] bySize = [.. all.OrderByDescending(s => volumes[s])];
        for (int i = 0; i < bySize.Length; i++)
        {
            int around = bySize.Take(i).Reverse().FirstOrDefault(s => Holds(s, bySize[i]), -1);
            container[bySize[i]] = around >= 0 && container[around] < 0 ? around : -1;
        }
        return container;
    }

    /// <summary>Van Oosterom and Strackee's formula. A triangle counts for nothing from a point in its own plane.</summary>
    private static double SolidAngle(Triangle triangle, Vector3d eye)
    {
        Vector3d a = (triangle.A - eye).Unit(),
            b = (triangle.B - eye).Unit(),
            c = (triangle.C - eye).Unit();
        double volume = a.Dot(b.Cross(c));
        return Math.Abs(volume) < 1e-12 ? 0 : 2 * Math.Atan2(volume, 1 + a.Dot(b) + b.Dot(c) + c.Dot(a));
    }
}

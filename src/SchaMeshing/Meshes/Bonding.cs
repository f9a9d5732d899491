namespace SchaMeshing;

/// <summary>Finds the nodes that bonded faces are to share.</summary>
internal static class Bonding
{
    /// <summary>Two nodes coincide within this share of the mean distance between nodes.</summary>
    private const double Tolerance = 0.02;

    /// <summary>Joins each node of the smaller face of every bond to the one that lies on it.</summary>
    /// <exception cref="InputException">A node has none.</exception>
    public static DisjointSets MatchNodes(ModelPlan plan, Vector3d[] points, Func<string, int[]> nodesOf)
    {
        var same = new DisjointSets(points.Length);
        foreach (Face face in plan.Model.Faces.Where(face => face.Bonded))
        {
            int[] fewer = nodesOf(face.Name);
            int[] more = nodesOf(face.Mate!);
            if (more.Length < fewer.Length)
                (fewer, more) = (more, fewer);
            var tree = new TriangleTree(Array.ConvertAll(more, node => new Triangle(points[node], points[node], points[node])));
            double area = Math.Min(plan[face.Name].Footprint.Area, plan[face.Mate!].Footprint.Area);
            double tolerance = Tolerance * Math.Sqrt(area / fewer.Length);
            foreach (int node in fewer)
            {
                Hit nearest = tree.Closest(points[node]);
                if (nearest.Distance > tolerance)
                {
                    throw Faults.At(
                        $"face.{face.Name}.bonded",
                        DiagnosticCode.FacesDoNotMeet,
                        $"its mesh does not match that of {face.Mate} at {points[node]}. One of the two faces must lie wholly on the other."
                    );
                }
                same.Join(node, more[nearest.Triangle]);
            }
        }
        return same;
    }
}

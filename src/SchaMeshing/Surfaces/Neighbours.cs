namespace SchaMeshing;

/// <summary>Notices roughness that grows into another solid of an assembly, which a solver would see as an overlap.</summary>
internal static class Neighbours
{
    /// <summary>Only the highest nodes are tried: up to this many of those over that share of the greatest height.</summary>
    private const int MostPeaks = 2000;
    private const double PeakShare = 0.3;

    /// <summary>A peak enters a solid if it passes that one's skin within this share of its displacement.</summary>
    private const double EntryShare = 0.9;

    public static IEnumerable<Diagnostic> Overlaps(Part part, DisplacedSkin skin)
    {
        if (part.Solids.Length < 2)
            yield break;
        int SolidOf(int face) => part.Donor.Faces[face].Body - 1;
        var solidOfNode = new int[skin.Heights.Length];
        for (int entry = 0; entry < skin.Smooth.Facets.Length; entry++)
            solidOfNode[skin.Smooth.Facets[entry]] = SolidOf(skin.Smooth.FaceOf[entry / 6]);

        int[] peaks = Peaks(skin.Heights);
        if (peaks.Length == 0)
            yield break;
        Tessellation moved = skin.Moved.Part(FacetsNear(peaks, skin)).Subdivided();
        var trianglesOf = new Groups(Array.ConvertAll(moved.FaceOf, SolidOf), part.Donor.BodyCount);
        foreach (int solid in part.Solids)
        {
            int[] foreign = Array.FindAll(peaks, node => solidOfNode[node] != solid);
            if (foreign.Length == 0)
                continue;
            var wall = new TriangleTree([.. trianglesOf[solid].Select(t => moved.Mesh[t])]);
            int entering = foreign.FirstOrDefault(node => Enters(wall, skin.Smooth.Nodes[node], skin.Displacements[node]), -1);
            if (entering < 0)
                continue;
            yield return Diagnostic.Warning(
                DiagnosticCode.Overlap,
                $"The roughness of body {solidOfNode[entering] + 1} reaches into body {solid + 1}, at {skin.Smooth.Nodes[entering]}. "
                    + $"Mesh one of them with {(part.Body.Name == "" ? Option.Bodies : Option.Solids)}, or make them two bodies of a model, with a gap."
            );
        }
    }

    private static int[] Peaks(double[] heights)
    {
        double notable = PeakShare * heights.Max();
        IEnumerable<int> high = Enumerable.Range(0, heights.Length).Where(node => heights[node] > notable);
        return [.. high.OrderByDescending(node => heights[node]).Take(MostPeaks)];
    }

    private static int[] FacetsNear(int[] peaks, DisplacedSkin skin)
    {
        double reach = peaks.Max(node => skin.Displacements[node].Length);
        Bounds near = Bounds.Of(peaks.Select(node => skin.Smooth.Nodes[node])).Grown(reach);
        bool IsNear(int facet)
        {
            Bounds box = Bounds.Empty;
            foreach (int node in skin.Moved.Facets.AsSpan(6 * facet, 6))
                box = box.With(skin.Moved.Nodes[node]);
            return box.Overlaps(near);
        }

        return [.. Enumerable.Range(0, skin.Moved.Count).Where(IsNear)];
    }

    private static bool Enters(TriangleTree wall, Vector3d from, Vector3d displacement)
    {
        Hit? hit = wall.Cast(from, displacement.Unit(), -displacement.Length, EntryShare * displacement.Length);
        return hit is not null && wall.Triangles[hit.Value.Triangle].Normal.Dot(displacement) < 0;
    }
}

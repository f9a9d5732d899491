namespace SchaMeshing;

/// <summary>Notices roughness that grows into another body of an assembly, which a solver would see as an overlap.</summary>
internal static class Neighbours
{
    public static IEnumerable<string> Overlaps(Donor donor, IReadOnlyList<int> bodies, RoughSurface rough)
    {
        if (bodies.Count < 2)
            yield break;
        var ownerOf = new int[rough.Heights.Length];
        for (int entry = 0; entry < rough.Smooth.Facets.Length; entry++)
            ownerOf[rough.Smooth.Facets[entry]] = donor.Faces[rough.Smooth.FaceOf[entry / 6]].Body - 1;
        double notable = 0.3 * rough.Heights.Max();
        int[] peaks =
        [
            .. Enumerable
                .Range(0, ownerOf.Length)
                .Where(node => rough.Heights[node] > notable)
                .OrderByDescending(node => rough.Heights[node])
                .Take(2000),
        ];
        Tessellation moved = rough.Moved.Subdivided();
        foreach (int body in bodies.Where(body => peaks.Any(node => ownerOf[node] != body)))
        {
            var skin = new TriangleTree([
                .. Enumerable
                    .Range(0, moved.FaceOf.Length)
                    .Where(t => donor.Faces[moved.FaceOf[t]].Body == body + 1)
                    .Select(t => moved.Mesh[t]),
            ]);
            bool Enters(int node) =>
                ownerOf[node] != body
                && rough.Displacements[node] is var move
                && skin.Cast(rough.Smooth.Nodes[node], move.Unit(), -move.Length, 0.9 * move.Length) is { } hit
                && skin.Triangles[hit.Triangle].Normal.Dot(move) < 0;
            if (peaks.FirstOrDefault(Enters, -1) is var node and >= 0)
            {
                yield return Phrase.Of(
                    $"The roughness of body {ownerOf[node] + 1} reaches into body {body + 1}, at {rough.Smooth.Nodes[node]}. "
                        + $"Mesh one of them with --body, or set a gap between them in a job file."
                );
            }
        }
    }
}

using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>A body's index, and those of its faces.</summary>
internal sealed record BodyFaces(int Body, int[] Faces);

/// <summary>Files are not to be trusted on which side of a face is outside, so that is found from each closed skin.</summary>
internal static class SkinOrientation
{
    /// <exception cref="GmshException">A body's facets leave a gap.</exception>
    public static FacedSurface Outwards(FacedSurface surface, IEnumerable<BodyFaces> bodies)
    {
        var flip = new bool[surface.Count];
        var facetsOf = new Groups(surface.FaceOf, surface.FaceOf.Max() + 1);
        TriangleMesh flat = surface.Flat();

        // Backwards, so that a shared face ends up facing out of the first body that has it.
        foreach ((int body, int[] faces) in bodies.Reverse())
        {
            int[] facets = [.. faces.SelectMany(face => facetsOf[face])];
            bool[] facesInwards = FacingInwards(flat.Part(facets), body);
            for (int t = 0; t < facets.Length; t++)
                flip[facets[t]] = facesInwards[t];
        }
        return surface.Flipped(flip);
    }

    /// <summary>Which triangles of a body's skin face into it.</summary>
    private static bool[] FacingInwards(TriangleMesh skin, int body)
    {
        var edges = new HalfEdges(skin);
        CheckClosed(skin, edges, body);

        // Make the triangles of each shell agree with each other.
        int[] twins = edges.Twins();
        int[] shellOf = HalfEdges.Pieces(twins, out int shellCount);
        bool[] disagrees = Manifold.Agree(skin.Corners, twins);
        TriangleMesh consistent = Manifold.Flipped(skin, t => disagrees[t]);

        // Then find the shells that are inside out as a whole.
        var shells = new Groups(shellOf, shellCount);
        bool[] insideOut = Shells.InsideOut(consistent, shells, Shells.Containers(consistent, shells));
        return [.. Enumerable.Range(0, skin.TriangleCount).Select(t => disagrees[t] ^ insideOut[shellOf[t]])];
    }

    private static void CheckClosed(TriangleMesh skin, HalfEdges edges, int body)
    {
        for (int edge = 0; edge < edges.Edges.Count; edge++)
        {
            if (edges.OnEdge[edge].Count % 2 == 1)
                throw new GmshException(Phrase.Of($"the faces of body {body + 1} leave a gap at {skin.Points[edges.Edges[edge].Low]}"))
                {
                    Fault = new(CadFaultKind.Unmeshed, body),
                };
        }
    }
}

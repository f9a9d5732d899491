using SchaMeshing.Geometry;

namespace SchaMeshing.Gmsh;

/// <summary>Faces of Gmsh's model that hang together by their edges, all by their tags.</summary>
/// <param name="Faces">In ascending order.</param>
/// <param name="FreeEdges">The edges that have a length, and a face on one side only.</param>
internal sealed record Shell(int[] Faces, int[] FreeEdges)
{
    /// <summary>An edge shorter than this share of the diagonal is a point, such as a sphere's pole, and needs no second face.</summary>
    private const double DegenerateLength = 1e-7;

    public bool IsClosed => FreeEdges.Length == 0;

    /// <summary>Those of all the model's faces, in the order of their first.</summary>
    public static Shell[] All(double diagonal)
    {
        int[] faces = Api.Entities(2);
        int[][] edgesOf = Array.ConvertAll(faces, face => Api.Boundary(2, face));
        var sets = new DisjointSets(faces.Length);
        var firstFaceOf = new Dictionary<int, int>();
        for (int face = 0; face < faces.Length; face++)
        {
            foreach (int edge in edgesOf[face])
            {
                firstFaceOf.TryAdd(edge, face);
                sets.Join(face, firstFaceOf[edge]);
            }
        }

        Shell NewShell(IEnumerable<int> members)
        {
            IEnumerable<KeyValuePair<int, int>> uses = members.SelectMany(face => edgesOf[face]).CountBy(edge => edge);
            IEnumerable<int> unpaired = uses.Where(edge => edge.Value % 2 == 1).Select(edge => edge.Key);
            int[] free = [.. unpaired.Where(edge => Api.Mass(1, edge) >= DegenerateLength * diagonal)];
            return new Shell([.. members.Select(face => faces[face])], free);
        }

        return [.. Enumerable.Range(0, faces.Length).GroupBy(sets.Root).Select(NewShell)];
    }
}

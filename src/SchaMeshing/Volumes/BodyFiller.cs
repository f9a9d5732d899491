using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Has Gmsh fill one body, and takes the result only if it fits the skin exactly.</summary>
internal static class BodyFiller
{
    /// <summary>Adds the body's inner nodes and tetrahedra to the mesh. The skin is numbered as the mesh is.</summary>
    public static void Fill(
        TetMesh mesh,
        TriangleMesh skin,
        Vector3d[] lifts,
        int body,
        SizeField field,
        GmshSession gmsh,
        string donorName
    )
    {
        TriangleMesh compact = skin.Part(Enumerable.Range(0, skin.TriangleCount), out int[] sources);
        var (causes, layers) = (new List<string>(), new List<Tet>());
        TriangleMesh peeled = LatticeLayers.Peel(compact, [.. sources.Select(node => lifts[node])], field, layers);
        foreach (
            (TriangleMesh left, FillMethod method) in new[]
            {
                (peeled, FillMethod.Hxt),
                (compact, FillMethod.Hxt),
                (compact, FillMethod.Delaunay),
            }.Distinct()
        )
        {
            try
            {
                TriangleMesh hollow = left.Part(Enumerable.Range(0, left.TriangleCount), out int[] given);
                (Vector3d[] inner, int[] table) = gmsh.Fill(hollow, field, method);
                Tet[] tets = Batches.Map(
                    table.Length / 4,
                    t => new Tet(table[4 * t], table[4 * t + 1], table[4 * t + 2], table[4 * t + 3]),
                    65536
                );
                if (SideMatcher.Match(tets, hollow, given.Length + inner.Length) is null)
                    throw new GmshException("its tetrahedra do not fit the surface");
                int offset = mesh.Nodes.Count - sources.Length;
                int Number(int local) => local < sources.Length ? sources[local] : offset + local;
                int Filled(int node) => Number(node < given.Length ? given[node] : node - given.Length + left.Points.Length);
                mesh.Nodes.AddRange([.. left.Points.AsSpan(sources.Length), .. inner]);
                mesh.Add(
                    (left == compact ? [] : layers).Select(t => t.Renumbered(Number)).Concat(tets.Select(t => t.Renumbered(Filled))),
                    body
                );
                return;
            }
            catch (GmshException error)
            {
                causes.Add(error.Message.TrimEnd('.'));
            }
        }
        throw new SchaMeshingException(
            $"Body {body + 1} of {donorName} could not be filled with tetrahedra: {string.Join("; then ", causes.Distinct())}. Try another --size or --max-size."
        );
    }
}

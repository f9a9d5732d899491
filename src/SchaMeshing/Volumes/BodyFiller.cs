using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Has Gmsh fill one body, and takes the result only if it fits the skin exactly.</summary>
internal static class BodyFiller
{
    /// <summary>Adds the body's inner nodes and tetrahedra to the mesh. The skin is numbered as the mesh is.</summary>
    public static void Fill(TetMesh mesh, TriangleMesh skin, int body, SizeField field, GmshSession gmsh, string donorName)
    {
        TriangleMesh compact = skin.Part(Enumerable.Range(0, skin.TriangleCount), out int[] sources);
        var causes = new List<string>();
        foreach (FillMethod method in (ReadOnlySpan<FillMethod>)[FillMethod.Hxt, FillMethod.Delaunay])
        {
            try
            {
                (Vector3d[] inner, int[] table) = gmsh.Fill(compact, field, method);
                Tet[] tets = Batches.Map(table.Length / 4, t => new Tet(table[4 * t], table[4 * t + 1], table[4 * t + 2], table[4 * t + 3]), 65536);
                if (SideMatcher.Match(tets, compact, sources.Length + inner.Length) is null) throw new GmshException("its tetrahedra do not fit the surface");
                int offset = mesh.Nodes.Count - sources.Length;
                int Number(int local) => local < sources.Length ? sources[local] : offset + local;
                mesh.Nodes.AddRange(inner);
                mesh.Add(tets.Select(t => new Tet(Number(t.A), Number(t.B), Number(t.C), Number(t.D))), body);
                return;
            }
            catch (GmshException error)
            {
                causes.Add(error.Message.TrimEnd('.'));
            }
        }
        throw new SchaMeshingException(
            $"Body {body + 1} of {donorName} could not be filled with tetrahedra: {string.Join("; then ", causes.Distinct())}. Try another --size or --max-size.");
    }
}

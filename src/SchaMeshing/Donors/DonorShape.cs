using System.Runtime.CompilerServices;
using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>A solid of a donor.</summary>
/// <param name="Faces">The indices of its faces. One that it shares with an earlier body faces into it.</param>
/// <param name="Volume">Its exact volume.</param>
internal sealed record DonorBody(int[] Faces, double Volume);

/// <summary>What the pipeline needs of a donor, whether it came from a CAD file or a mesh. Faces and bodies are indexed from 0.</summary>
internal abstract class DonorShape
{
    /// <summary>
    /// So many bodies make an assembly, in which each is refined and filled with no regard to the others. With fewer, little
    /// would be saved.
    /// </summary>
    public const int ManyBodies = 8;

    private const int ConeBatch = 8192;

    /// <summary>By a surface's <see cref="FacedSurface.FaceOf"/>. Else each body would search the facets of all.</summary>
    private readonly ConditionalWeakTable<int[], Groups> facetsOfFaces = [];

    public abstract IReadOnlyList<DonorFace> Faces { get; }

    public abstract IReadOnlyList<DonorBody> Bodies { get; }

    public abstract IReadOnlyList<Diagnostic> Notes { get; }

    /// <summary>Depends on the donor alone, so whatever is derived from it does not change with the mesh size.</summary>
    public abstract Tessellation Reference { get; }

    /// <summary>Whether the reference is the true surface, and does not just come near it.</summary>
    public virtual bool IsFaceted => true;

    /// <summary>Whether its mesher works on the reference, and the nodes come onto the true surface only afterwards.</summary>
    public virtual bool MeshesReference => true;

    /// <summary>The point of the true surface that a point of a reference triangle stands for.</summary>
    public virtual Vector3d OnTrueSurface(int triangle, Vector3d point) => point;

    /// <exception cref="InputException">One of the bodies is known to have no mesh.</exception>
    public virtual void RequireMeshable(IReadOnlyList<int> bodies) { }

    /// <summary>Meshes the skin of the given bodies, with every node on the donor and every facet facing out of its face's body.</summary>
    public abstract FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context);

    /// <summary>The same, with the nodes that could not be put on the donor.</summary>
    public virtual CadMesh MeshAndCheck(SizeField field, IReadOnlyList<int> bodies, StageContext context) =>
        new(Mesh(field, bodies, context), Unprojected: []);

    /// <summary>Points that follow the true surface closely along a half-edge of the reference, from its start to its end.</summary>
    public virtual Vector3d[] Trace(int halfEdge)
    {
        Triangle triangle = Reference.Mesh[halfEdge / 3];
        return [triangle[halfEdge % 3], triangle[(halfEdge + 1) % 3]];
    }

    /// <summary>The faces of the given bodies, body by body. A shared one comes once.</summary>
    public IEnumerable<int> FacesOf(IEnumerable<int> bodies) => bodies.SelectMany(body => Bodies[body].Faces).Distinct();

    /// <summary>The facets on one body's faces, in rising order.</summary>
    public int[] FacetsOf(FacedSurface surface, int body)
    {
        Groups facetsOf = facetsOfFaces.GetValue(surface.FaceOf, faceOf => new Groups(faceOf, Faces.Count));
        int[] faces = [.. Bodies[body].Faces.Distinct()];
        if (faces.Sum(face => facetsOf[face].Count) == surface.Count)
            return [.. Enumerable.Range(0, surface.Count)];
        int[] facets = [.. faces.SelectMany(face => facetsOf[face])];
        Array.Sort(facets);
        return facets;
    }

    /// <summary>The corner triangles of one body's skin, facing out of it, and the facet that each stands for.</summary>
    public TriangleMesh Skin(FacedSurface surface, int body, out int[] facets)
    {
        int[] chosen = FacetsOf(surface, body);
        facets = chosen;
        TriangleMesh flat = surface.Flat(chosen);
        bool sharesFace = Bodies[body].Faces.Any(face => FacesInto(face, body));
        return sharesFace ? Manifold.Flipped(flat, t => FacesInto(surface.FaceOf[chosen[t]], body)) : flat;
    }

    /// <summary>The volume inside one body's facets, flat or curved by the order.</summary>
    public double VolumeOf(FacedSurface surface, int body, int order)
    {
        if (order == 1)
            return Skin(surface, body, out int[] all).Volume(Enumerable.Range(0, all.Length));

        // Sum the cones from one point of the skin to each curved facet.
        int[] facets = FacetsOf(surface, body);
        Vector3d apex = surface[facets[0]].A;
        double ConeTo(int facet) => (FacesInto(surface.FaceOf[facet], body) ? -1 : 1) * surface[facet].ConeVolume(apex);
        return Batches.Map(facets.Length, i => ConeTo(facets[i]), ConeBatch).Sum();
    }

    private bool FacesInto(int face, int body) => Faces[face].Body != body + 1;
}

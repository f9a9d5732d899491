using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Has Gmsh fill one solid, and takes the result only if it fits the skin exactly.</summary>
internal sealed class SolidFiller
{
    private const int CheapBatch = 65536;

    private readonly Donor donor;
    private readonly int solid;
    private readonly SizeField sizes;

    /// <summary>For each point of the solid's own skin, its number in the mesh.</summary>
    private readonly int[] skinNodes;

    /// <summary>In the order in which they are tried.</summary>
    private readonly List<Method> methods = [];
    private readonly List<string> failures = [];

    public SolidFiller(Donor donor, int solid, DisplacedSkin displaced, SizeField sizes)
    {
        this.donor = donor;
        this.solid = solid;
        this.sizes = sizes;
        TriangleMesh numbered = donor.Shape.Skin(displaced.Moved, solid, out _);
        TriangleMesh skin = numbered.Part(Enumerable.Range(0, numbered.TriangleCount), out skinNodes);

        var layers = new List<Tet>();
        TriangleMesh underLayers = LatticeLayers.Peel(skin, [.. skinNodes.Select(node => displaced.Displacements[node])], sizes, layers);
        if (layers.Count > 0)
            methods.Add(new Method("HXT under direct layers", FillMethod.Hxt, underLayers, layers));
        methods.Add(new Method("HXT", FillMethod.Hxt, skin, []));
        methods.Add(new Method("Delaunay", FillMethod.Delaunay, skin, []));
    }

    /// <summary>Adds the solid's inner nodes and tetrahedra to the mesh.</summary>
    public void Fill(TetMesh mesh, StageContext context)
    {
        Filled filled = context.Retries.Run(0, (method, _) => Attempt(method, context.Gmsh));
        Watch.Advance(Effort.Main / donor.BodyCount);

        // After the skin's points come those of the layers, and then Gmsh's.
        int offset = mesh.Nodes.Count - skinNodes.Length;
        int InMesh(int point) => point < skinNodes.Length ? skinNodes[point] : offset + point;
        mesh.Nodes.AddRange(filled.Method.Cavity.Points.AsSpan(skinNodes.Length));
        mesh.Nodes.AddRange(filled.InnerPoints);
        mesh.Add(filled.Method.Layers.Concat(filled.Tets).Select(tet => tet.Renumbered(InMesh)), solid);
    }

    private Attempt<int, Filled> Attempt(int index, GmshSession gmsh)
    {
        try
        {
            return FillBy(methods[index], gmsh);
        }
        catch (GmshException error)
        {
            failures.Add(error.Message.TrimEnd('.'));
            if (index + 1 < methods.Count)
                return new RetryRequest<int>(
                    index + 1,
                    Retry.OfFill(
                        $"{methods[index].Name} failed on body {solid + 1} of {donor.Name} ({failures[^1]}), so {methods[index + 1].Name} is used."
                    ) with
                    {
                        IsFallBack = error.EndedWorker,
                    }
                );
            throw new SchaMeshingException(
                DiagnosticCode.MeshingFailed,
                $"Body {solid + 1} of {donor.Name} could not be filled with tetrahedra: {string.Join("; then ", failures.Distinct())}. "
                    + $"Try another {Option.Size} or {Option.MaxSize}.",
                error
            );
        }
    }

    private Filled FillBy(Method method, GmshSession gmsh)
    {
        // Gmsh gets only the points that the cavity's triangles use.
        TriangleMesh cavity = method.Cavity.Part(Enumerable.Range(0, method.Cavity.TriangleCount), out int[] given);
        (Vector3d[] inner, int[] corners) = gmsh.Fill(cavity, sizes, method.Algorithm);
        Tet[] tets = Batches.Map(
            corners.Length / 4,
            t => new Tet(corners[4 * t], corners[4 * t + 1], corners[4 * t + 2], corners[4 * t + 3]),
            CheapBatch
        );
        if (SideMatcher.Match(tets, cavity, given.Length + inner.Length) is null)
            throw new GmshException("its tetrahedra do not fit the surface");

        int AmongCavityPoints(int node) => node < given.Length ? given[node] : node - given.Length + method.Cavity.Points.Length;
        return new Filled(method, inner, tets.Select(tet => tet.Renumbered(AmongCavityPoints)));
    }

    /// <summary>A way to fill the solid: some layers that are laid out directly, and Gmsh for the cavity that they leave.</summary>
    private sealed record Method(string Name, FillMethod Algorithm, TriangleMesh Cavity, List<Tet> Layers);

    /// <summary>The tetrahedra count the cavity's points, and then the inner ones.</summary>
    private sealed record Filled(Method Method, Vector3d[] InnerPoints, IEnumerable<Tet> Tets);
}

using SchaMeshing.Gmsh;

namespace SchaMeshing;

/// <summary>Has Gmsh fill one solid, and takes the result only if it fits the skin exactly.</summary>
internal sealed class SolidFiller
{
    /// <summary>
    /// A body of an assembly with no more facets is nearly all skin. HXT spends ten times as long as the Delaunay mesher on the
    /// slivers of such a body, and leaves worse ones.
    /// </summary>
    private const int FacetsOfSmallBody = 4000;

    /// <summary>With fewer still, HXT is done before the Delaunay mesher has set up its memory.</summary>
    private const int FacetsOfTinyBody = 400;

    /// <summary>With so many facets, a fill takes long enough to be worth a cut and a second process.</summary>
    private const int FacetsOfLargeBody = 150_000;

    /// <summary>Layers that leave Gmsh more than this share of the facets save less time than the cut, which cannot go through them.</summary>
    private const double MostLeftByLayers = 0.75;

    private readonly Donor donor;
    private readonly int solid;
    private readonly SizeField sizes;

    private readonly TriangleMesh skin;

    /// <summary>For each point of the solid's own skin, its number in the mesh.</summary>
    private readonly int[] skinNodes;

    /// <summary>In the order in which they are tried.</summary>
    private readonly List<Method> methods = [];
    private readonly List<string> failures = [];
    private Filled? filled;

    public SolidFiller(Part part, int solid, DisplacedSkin displaced, SizeField sizes)
    {
        donor = part.Donor;
        this.solid = solid;
        this.sizes = sizes;
        TriangleMesh numbered = donor.Shape.Skin(displaced.Moved, solid, out _);
        skin = numbered.Compacted(out skinNodes);

        var layers = new List<Tet[]>();
        TriangleMesh underLayers = LatticeLayers.Peel(skin, point => displaced.Displacements[skinNodes[point]], sizes, layers);
        bool isSlow = FacetCount > FacetsOfLargeBody && underLayers.TriangleCount > MostLeftByLayers * FacetCount;
        if (isSlow && Halves.Of(skin) is { } halves)
            methods.Add(new Method("HXT in halves", FillMethod.Hxt, halves, []));
        else if (layers.Count > 0)
            methods.Add(new Method("HXT under direct layers", FillMethod.Hxt, [underLayers], layers));
        var hxt = new Method("HXT", FillMethod.Hxt, [skin], []);
        var delaunay = new Method("Delaunay", FillMethod.Delaunay, [skin], []);
        bool isSmall = part.Solids.Length >= DonorShape.ManyBodies && FacetCount is > FacetsOfTinyBody and <= FacetsOfSmallBody;
        methods.AddRange(isSmall ? [delaunay, hxt] : [hxt, delaunay]);
    }

    public int FacetCount => skin.TriangleCount;

    public bool IsFilled => filled is not null;

    public int InnerNodeCount => Result.Method.Points.Length - skinNodes.Length + Result.InnerPoints.Length;

    public int TetCount => Result.Method.Layers.Sum(layer => layer.Length) + Result.Tets.Length;

    private Filled Result => filled ?? throw new InvalidOperationException("The solid has not been filled.");

    public void Fill(GmshSession gmsh, RetryLoop retries)
    {
        filled = retries.Run(0, (method, _) => Attempt(method, gmsh));
        Watch.Advance(Effort.Main / donor.BodyCount);
    }

    /// <summary>Takes over the tetrahedra of an earlier attempt, if that had the very same skin.</summary>
    public void Reuse(SolidFiller earlier)
    {
        if (skin.Points.AsSpan().SequenceEqual(earlier.skin.Points) && skin.Corners.AsSpan().SequenceEqual(earlier.skin.Corners))
            filled = earlier.filled;
    }

    /// <summary>Adds the solid's inner nodes and tetrahedra to the mesh, once it is filled.</summary>
    public void AddTo(TetMesh mesh)
    {
        // After the skin's points come those of the layers or the cuts, and then Gmsh's.
        int offset = mesh.Nodes.Count - skinNodes.Length;
        Func<int, int> inMesh = point => point < skinNodes.Length ? skinNodes[point] : offset + point;
        mesh.Nodes.AddRange(Result.Method.Points.AsSpan(skinNodes.Length));
        mesh.Nodes.AddRange(Result.InnerPoints);
        foreach (Tet[] tets in Result.Method.Layers.Append(Result.Tets))
        {
            foreach (Tet tet in tets)
                mesh.Add(tet.Renumbered(inMesh), solid);
        }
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

    /// <summary>Each cavity after the first gets a process of its own.</summary>
    private Filled FillBy(Method method, GmshSession gmsh)
    {
        Filled FillCavity(int index)
        {
            using GmshSession? own = index == 0 ? null : gmsh.Another();
            return FillBy(method, method.Cavities[index], own ?? gmsh);
        }

        Filled Joined(Filled first, Filled second)
        {
            int AfterFirst(int node) => node < method.Points.Length ? node : node + first.InnerPoints.Length;
            Tet[] tets = [.. first.Tets, .. Tet.Renumbered(second.Tets, AfterFirst)];
            return new Filled(method, [.. first.InnerPoints, .. second.InnerPoints], tets);
        }

        return Batches.Map(method.Cavities.Length, FillCavity, batch: 1).Aggregate(Joined);
    }

    private Filled FillBy(Method method, TriangleMesh whole, GmshSession gmsh)
    {
        // Gmsh gets only the points that the cavity's triangles use.
        TriangleMesh cavity = whole.Compacted(out int[] given);
        (Vector3d[] inner, int[] corners) = gmsh.Fill(cavity, sizes, method.Algorithm);
        Tet[] tets = Batches.Map(
            corners.Length / 4,
            t => new Tet(corners[4 * t], corners[4 * t + 1], corners[4 * t + 2], corners[4 * t + 3]),
            Batches.Light
        );
        if (SideMatcher.Match(tets, cavity, given.Length + inner.Length) is null)
            throw new GmshException("its tetrahedra do not fit the surface");

        int AmongCavityPoints(int node) => node < given.Length ? given[node] : node - given.Length + method.Points.Length;
        return new Filled(method, inner, Tet.Renumbered(tets, AmongCavityPoints));
    }

    /// <summary>A way to fill the solid: some layers that are laid out directly, and Gmsh for the cavities that are left.</summary>
    private sealed record Method(string Name, FillMethod Algorithm, TriangleMesh[] Cavities, List<Tet[]> Layers)
    {
        /// <summary>Those that all the cavities share.</summary>
        public Vector3d[] Points => Cavities[0].Points;
    }

    /// <summary>The tetrahedra count the method's points, and then the inner ones.</summary>
    private sealed record Filled(Method Method, Vector3d[] InnerPoints, Tet[] Tets);
}

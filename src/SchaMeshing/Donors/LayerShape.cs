namespace SchaMeshing;

/// <summary>What a layer is, before a model gives it a shape.</summary>
/// <param name="On">The name of the face that it lies on.</param>
/// <param name="Thickness">How far its top is above the highest point of that smooth face.</param>
internal sealed record LayerRecipe(string On, double Thickness);

/// <summary>A piece of another donor's surface, drawn out to a flat top. Its faces are the bed, the top, and then the sides.</summary>
internal sealed class LayerShape : DonorShape
{
    public const string BedName = "bed";
    public const string TopName = "top";
    public const string SideName = "side";

    /// <summary>A corner of the outline is told over this share of its length, so that hairline segments make none.</summary>
    private const double CornerReach = 5e-4;

    private readonly TriangleTree sides;
    private readonly int firstSideTriangle;

    /// <param name="prism">Its axis and its top.</param>
    /// <param name="under">The surface that it lies on, facing into it.</param>
    /// <param name="facets">Each triangle of that, as it curves on the true surface.</param>
    public LayerShape(Prism prism, Tessellation under, CurvedFacet[] facets)
    {
        Prism = prism;
        Dictionary<int, int> sideFrom = SplitOutline(under.Mesh);
        Reference = prism.Over(under, h => sideFrom.GetValueOrDefault(under.Mesh.Corners[h], Prism.FirstSide));
        firstSideTriangle = 2 * under.Mesh.TriangleCount;
        sides = new TriangleTree(Reference.Mesh.Triangles()[firstSideTriangle..]);

        // The curved facets give the volume, and the areas of the bed and the top.
        double volume = 0;
        double topArea = 0;
        foreach (CurvedFacet facet in facets)
        {
            foreach ((Vector3d at, double weight) in CurvedFacet.Rule)
            {
                double area = weight * facet.AreaVector(at).Dot(prism.Axis);
                topArea += area;
                volume += area * prism.DepthOf(facet.At(at));
            }
        }
        var trianglesOf = new Groups(Reference.FaceOf, Reference.FaceOf.Max() + 1);
        DonorFace[] faces = [.. Enumerable.Range(0, trianglesOf.Count).Select(face => Measure(face, trianglesOf[face]))];
        faces[Prism.BaseFace] = faces[Prism.BaseFace] with { Name = BedName, Area = facets.Sum(facet => facet.Area) };
        faces[Prism.TopFace] = faces[Prism.TopFace] with { Name = TopName, Area = topArea, Normal = prism.Axis };
        Faces = faces;
        Bodies = [new DonorBody([.. Enumerable.Range(0, faces.Length)], volume)];
    }

    public Prism Prism { get; }

    public override IReadOnlyList<DonorFace> Faces { get; }

    public override IReadOnlyList<DonorBody> Bodies { get; }

    public override IReadOnlyList<Diagnostic> Notes => [];

    public override Tessellation Reference { get; }

    /// <summary>A layer has no mesh of its own: it is built on that of the face under it, by <see cref="MeshOn"/>.</summary>
    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context) =>
        throw new InvalidOperationException("A layer is meshed on the facets of its bed.");

    /// <summary>The skin whose bed is the given facets of the body under it, flipped.</summary>
    public FacedSurface MeshOn(FacedSurface under, SizeField field, double turn, CancellationToken cancellation)
    {
        int SideAt(Vector3d point) => Reference.FaceOf[firstSideTriangle + sides.Closest(point).Triangle];
        return PrismMesher.Run(Prism, under, SideAt, field, turn, cancellation);
    }

    /// <summary>The top or the bed, if a coordinate direction is the nearest to the axis, wherever their centroids lie.</summary>
    public int? EndTowards(Vector3d direction)
    {
        Vector3d axis = Prism.Axis;
        double along = direction.Dot(axis);
        if (Math.Abs(along) < Math.Max(Math.Abs(axis.X), Math.Max(Math.Abs(axis.Y), Math.Abs(axis.Z))))
            return null;
        return along > 0 ? Prism.TopFace : Prism.BaseFace;
    }

    public override Vector3d[] Trace(int halfEdge)
    {
        Triangle triangle = Reference.Mesh[halfEdge / 3];
        return [triangle[halfEdge % 3], triangle[(halfEdge + 1) % 3]];
    }

    /// <summary>Whether each point of a closed outline is a corner: the sharpest of those near it, and sharp.</summary>
    private static bool[] Corners(Vector3d[] loop)
    {
        int count = loop.Length;
        double reach = CornerReach * loop.Select((point, i) => point.DistanceTo(loop[(i + 1) % count])).Sum();
        int At(int i) => (i % count + count) % count;
        int StepsOut(int i, int way) => Enumerable.Range(1, count).First(steps => loop[At(i + way * steps)].DistanceTo(loop[i]) > reach);
        double Turn(int i) => (loop[i] - loop[At(i - StepsOut(i, -1))]).AngleTo(loop[At(i + StepsOut(i, 1))] - loop[i]);
        double[] turns = [.. Enumerable.Range(0, count).Select(Turn)];

        bool IsCorner(int i)
        {
            int back = StepsOut(i, -1) - 1;
            IEnumerable<int> near = Enumerable.Range(i - back, back + StepsOut(i, 1)).Select(At);
            return turns[i] > FaceSplitter.SharpAngle && near.MaxBy(other => (turns[other], other)) == i;
        }
        return [.. Enumerable.Range(0, count).Select(IsCorner)];
    }

    /// <summary>For each vertex of the rim, the side face of the segment that starts there. Sides end at corners.</summary>
    private Dictionary<int, int> SplitOutline(TriangleMesh under)
    {
        var sideFrom = new Dictionary<int, int>();
        int side = Prism.FirstSide - 1;
        foreach (int[] loop in Holes.Rims(under, new HalfEdges(under)))
        {
            bool[] isCorner = Corners(Array.ConvertAll(loop, vertex => Prism.OnTop(under.Points[vertex])));
            int first = Math.Max(0, Array.IndexOf(isCorner, true));
            for (int step = 0; step < loop.Length; step++)
            {
                int i = (first + step) % loop.Length;
                if (step == 0 || isCorner[i])
                    side++;
                sideFrom[loop[i]] = side;
            }
        }
        return sideFrom;
    }

    private DonorFace Measure(int face, ArraySegment<int> triangles)
    {
        TriangleMesh mesh = Reference.Mesh.Part(triangles);
        FaceType type = face == Prism.TopFace ? FaceType.Plane : FaceShape.Of(mesh, Slivers.Rounding(mesh.Bounds));
        return DonorFace.Of(face, body: 0, type, Reference.Mesh, triangles) with { Name = SideName };
    }
}

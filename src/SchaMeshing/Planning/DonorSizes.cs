namespace SchaMeshing;

/// <summary>The edge lengths that a donor's own shape needs: at curves, thin walls, narrow faces and short edges.</summary>
internal sealed class DonorSizes
{
    /// <summary>Small features matter less than the selection, so sizes may grow away from them faster.</summary>
    public const double Growth = 0.7;

    /// <summary>An element may be this many times as long as a wall is thick or a face is narrow.</summary>
    private const double Aspect = 3;

    private readonly Tessellation reference;
    private readonly double[] floors;
    private readonly List<SizeSource> features = [];

    public DonorSizes(Donor donor, IReadOnlyList<int> bodies)
    {
        Tessellation all = donor.Shape.Reference;
        reference = all.Part([
            .. bodies.SelectMany(body => donor.Shape.Bodies[body].Faces).Distinct().SelectMany(face => donor.TrianglesOf[face]),
        ]);
        TriangleMesh mesh = reference.Mesh;
        Diagonal = mesh.Bounds.Diagonal;
        var byBody = new Groups([.. reference.FaceOf.Select(face => donor.Faces[face].Body - 1)], donor.BodyCount);
        floors = new double[mesh.TriangleCount];
        foreach (
            ArraySegment<int> triangles in Enumerable.Range(0, byBody.Count).Select(body => byBody[body]).Where(list => list.Count > 0)
        )
        {
            var skin = new TriangleTree([.. triangles.Select(t => mesh[t])]);

            // Without a floor, one tiny fillet along a long edge could cost more elements than the rough face.
            double floor = skin.Triangles.Aggregate(Bounds.Empty, (box, t) => box.With(t.Bounds)).Diagonal / 150;
            foreach (int t in triangles)
                floors[t] = floor;
            features.AddRange(ThinWalls(skin, floor));
        }
        AddNarrowFacesAndShortEdges(donor);
    }

    public double Diagonal { get; }

    /// <summary>With <paramref name="fineness"/> 1, an element turns through 30°, or through 12° if its edges are straight.</summary>
    public IEnumerable<SizeSource> Sources(int order, double fineness)
    {
        double angle = double.DegreesToRadians(order == 2 ? 30 : 12) / fineness;
        return features.Concat(
            floors.Select(
                (floor, t) =>
                    new SizeSource(reference.Mesh[t], Math.Max(angle / reference.Curvature(t), floor / fineness), reference.Sag(t))
            )
        );
    }

    private static IEnumerable<SizeSource> ThinWalls(TriangleTree skin, double floor) =>
        Batches
            .Map(skin.Triangles.Length, t =>
            {
                Triangle triangle = skin.Triangles[t];
                Vector3d inwards = -triangle.Normal;
                return
                    inwards != default
                    && skin.Cast(triangle.Centroid, inwards, 1e-4 * floor) is { } hit
                    && skin.Triangles[hit.Triangle].Normal.Dot(inwards) > 0.7
                    ? new SizeSource(triangle, Math.Max(Aspect * hit.Distance, floor))
                    : (SizeSource?)null;
            })
            .OfType<SizeSource>();

    private void AddNarrowFacesAndShortEdges(Donor donor)
    {
        TriangleMesh mesh = reference.Mesh;
        var edges = new HalfEdges(mesh);
        int Beyond(int h) => edges.Twin(h) is var twin and >= 0 ? reference.FaceOf[twin / 3] : -1;
        Triangle Segment(int h) => Triangle.Segment(mesh[h / 3][h % 3], mesh[h / 3][(h + 1) % 3]);
        foreach (
            var outline in Enumerable
                .Range(0, mesh.Corners.Length)
                .Where(h => Beyond(h) != reference.FaceOf[h / 3])
                .GroupBy(h => reference.FaceOf[h / 3])
        )
        {
            double floor = floors[outline.First() / 3],
                width = 2 * donor.Faces[outline.Key].Area / outline.Sum(h => Segment(h).LongestEdge);
            foreach (var curve in outline.GroupBy(Beyond))
            {
                double size = Math.Max(Aspect * Math.Min(1.5 * width, curve.Sum(h => Segment(h).LongestEdge)), floor);
                features.AddRange(curve.Select(h => new SizeSource(Segment(h), size)));
            }
        }
    }
}

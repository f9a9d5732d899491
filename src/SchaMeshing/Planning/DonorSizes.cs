namespace SchaMeshing;

/// <summary>The edge lengths that a donor's own shape needs: at curves, thin walls, narrow faces and short edges.</summary>
internal sealed record DonorSizes
{
    /// <summary>Small features matter less than the selection, so sizes may grow away from them faster.</summary>
    public const double Growth = 0.7;

    /// <summary>An element may be this many times as long as a wall is thick or a face is narrow.</summary>
    private const double Aspect = 3;

    /// <summary>In a rigid body, whose elements need only be valid, it may be this many times.</summary>
    private const double RigidAspect = 15;

    /// <summary>A face counts as this many times as wide as a long strip of the same area and perimeter.</summary>
    private const double WidthAllowance = 1.5;

    /// <summary>
    /// No feature asks for edges below this part of its body's diagonal. Without a floor, one tiny fillet along a long edge
    /// could cost more elements than the rough face.
    /// </summary>
    private const double FloorsPerDiagonal = 150;

    /// <summary>The degrees through which an element turns on a curved face, if its edges are curved and if they are straight.</summary>
    private const double QuadraticTurn = 30;
    private const double LinearTurn = 12;

    /// <summary>A ray through a wall ignores what it meets within this share of the floor, such as its own triangle.</summary>
    private const double RayStart = 1e-4;

    /// <summary>What the ray meets is the wall's other side if its normal has a greater cosine with the ray.</summary>
    private const double OppositeCosine = 0.7;

    private readonly Tessellation reference;

    /// <summary>The floor of each triangle's body.</summary>
    private readonly double[] floors;
    private readonly int[] bodyOf;
    private readonly List<SizeSource> features = [];

    private readonly double aspect;

    /// <summary>The curves of a layer are those of the facets that it is built on.</summary>
    private readonly bool followsCurvature;

    public DonorSizes(Donor donor, IReadOnlyList<int> bodies, bool isRigid = false)
    {
        aspect = isRigid ? RigidAspect : Aspect;
        followsCurvature = donor.Shape is not LayerShape;
        int[] triangles = [.. donor.Shape.FacesOf(bodies).SelectMany(face => donor.TrianglesOf[face])];
        reference = donor.Shape.Reference.Part(triangles);
        Diagonal = reference.Mesh.Bounds.Diagonal;
        floors = new double[triangles.Length];

        bodyOf = [.. reference.FaceOf.Select(face => donor.Faces[face].Body - 1)];
        var trianglesOfBody = new Groups(bodyOf, donor.BodyCount);
        for (int body = 0; body < trianglesOfBody.Count; body++)
        {
            if (trianglesOfBody[body].Count > 0)
                AddFloorAndThinWalls(trianglesOfBody[body]);
        }
        AddNarrowFacesAndShortEdges(donor);
    }

    public double Diagonal { get; }

    /// <summary>The bodies that a fineness acts on.</summary>
    private HashSet<int> Refined { get; init; } = [];

    /// <summary>The radians through which an element may turn on a curved face.</summary>
    public static double Turn(int order) => double.DegreesToRadians(order == 2 ? QuadraticTurn : LinearTurn);

    /// <summary>The edge length in a wall of the given thickness.</summary>
    public double ForWall(double thickness) => Math.Max(aspect * thickness, Diagonal / FloorsPerDiagonal);

    /// <summary>With more bodies that a fineness acts on. At first there is none.</summary>
    public DonorSizes AlsoRefining(IEnumerable<int> bodies) => this with { Refined = [.. Refined, .. bodies] };

    /// <summary>Those of the features, and then of curvature. A <paramref name="fineness"/> above 1 refines the latter.</summary>
    public IEnumerable<SizeSource> Sources(int order, double fineness)
    {
        if (!followsCurvature)
            return features;
        SizeSource ByCurvature(int t)
        {
            double own = Refined.Contains(bodyOf[t]) ? fineness : 1;
            double size = Math.Max(Turn(order) / own / reference.Curvature(t), floors[t] / own);
            return new SizeSource(reference.Mesh[t], size, reference.Sag(t));
        }

        return features.Concat(Enumerable.Range(0, floors.Length).Select(ByCurvature));
    }

    /// <summary>The size that the thickness behind a triangle allows; null if no wall's other side lies there.</summary>
    private SizeSource? ByThickness(TriangleTree skin, Triangle triangle, double floor)
    {
        Vector3d inwards = -triangle.Normal;
        if (inwards == default || skin.Cast(triangle.Centroid, inwards, RayStart * floor) is not { } hit)
            return null;
        bool isOpposite = skin.Triangles[hit.Triangle].Normal.Dot(inwards) > OppositeCosine;
        return isOpposite ? new SizeSource(triangle, Math.Max(aspect * hit.Distance, floor)) : null;
    }

    /// <summary>For the triangles of one body.</summary>
    private void AddFloorAndThinWalls(ArraySegment<int> triangles)
    {
        var skin = new TriangleTree([.. triangles.Select(t => reference.Mesh[t])]);
        Bounds bounds = skin.Triangles.Aggregate(Bounds.Empty, (box, triangle) => box.With(triangle.Bounds));
        double floor = bounds.Diagonal / FloorsPerDiagonal;
        foreach (int t in triangles)
            floors[t] = floor;

        SizeSource?[] walls = Batches.Map(skin.Triangles.Length, t => ByThickness(skin, skin.Triangles[t], floor));
        features.AddRange(walls.OfType<SizeSource>());
    }

    private void AddNarrowFacesAndShortEdges(Donor donor)
    {
        TriangleMesh mesh = reference.Mesh;
        int[] twins = new HalfEdges(mesh).Twins();
        int FaceOf(int h) => reference.FaceOf[h / 3];
        int FaceBeyond(int h) => twins[h] >= 0 ? FaceOf(twins[h]) : -1;
        Triangle Segment(int h) => Triangle.Segment(mesh[h / 3][h % 3], mesh[h / 3][(h + 1) % 3]);
        double Length(IEnumerable<int> halfEdges) => halfEdges.Sum(h => Segment(h).LongestEdge);

        IEnumerable<int> onOutlines = Enumerable.Range(0, twins.Length).Where(h => FaceBeyond(h) != FaceOf(h));
        foreach (IGrouping<int, int> outline in onOutlines.GroupBy(FaceOf))
        {
            double floor = floors[outline.First() / 3];
            double stripWidth = 2 * donor.Faces[outline.Key].Area / Length(outline);

            // An edge is all that the face shares with one neighbour.
            foreach (IGrouping<int, int> edge in outline.GroupBy(FaceBeyond))
            {
                double feature = Math.Min(WidthAllowance * stripWidth, Length(edge));
                double size = Math.Max(aspect * feature, floor);
                features.AddRange(edge.Select(h => new SizeSource(Segment(h), size)));
            }
        }
    }
}

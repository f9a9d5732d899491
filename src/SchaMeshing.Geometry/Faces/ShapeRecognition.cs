namespace SchaMeshing.Geometry;

/// <summary>Faces of a mesh whose vertices all lie on one cylinder, cone, sphere or torus.</summary>
/// <param name="Surface">That surface.</param>
/// <param name="Faces">Their indices, in rising order.</param>
/// <param name="Sag">The furthest that their facets lie from it.</param>
internal sealed record RecognisedShape(RevolvedSurface Surface, int[] Faces, double Sag);

/// <summary>What the faces of a mesh stand for.</summary>
/// <param name="Shapes">The curved shapes.</param>
/// <param name="Planes">Groups of faces that are one plane but for the few digits of their file, each in rising order.</param>
/// <param name="Bevelled">Faces that pass for a cylinder or a torus only because they have so few corners.</param>
internal sealed record Recognition(IReadOnlyList<RecognisedShape> Shapes, IReadOnlyList<int[]> Planes, IReadOnlyList<int> Bevelled);

/// <summary>Finds the shapes that a CAD program triangulated. Each grows from one face, or from a few flat strips, to the faces around.</summary>
internal sealed class ShapeRecognition
{
    /// <summary>Vertices may miss a shape by this many times <see cref="Slivers.Rounding"/>, or by that share of its facets' sag.</summary>
    private const double Roundings = 4;
    private const double ShareOfSag = 0.04;

    /// <summary>A face that sags by more than this many times a shape's own facets is a flat on it, though its corners lie on the shape.</summary>
    private const double MostSagRatio = 3;

    /// <summary>A shape is not taken if the facets sag from it by more than this many times what they do from a simpler one.</summary>
    private const double MostSagOfRival = 1.5;

    /// <summary>Flat strips seed a shape if there are this many in a row, with areas within that ratio. Any three may lie on a circle.</summary>
    private const int FewestStrips = 5;
    private const double MostAreaRatio = 2;

    /// <summary>A shape's facets point in at least this many directions, which differ by that many radians.</summary>
    private const int FewestDirections = 3;
    private const double DistinctAngle = 1e-3;

    /// <summary>The share of a shape's area whose facets may tilt from it by more than a sharp edge bends, as slivers along a rim do.</summary>
    private const double MostTiltedShare = 0.02;

    /// <summary>A plane is this many printed steps thick: a vertex is off by up to √3/2 either way, and its normal is uncertain.</summary>
    private const double PlaneSteps = 2.5;

    /// <summary>A chord that was split is no more than this many times as long as the longest edge at the new vertex: two, and a margin.</summary>
    private const double ChordPerEdge = 2.5;

    private const int FaceBatch = 8;

    private readonly Tessellation surface;
    private readonly IReadOnlyList<FaceType> types;
    private readonly Groups trianglesOf;
    private readonly double[] areas;
    private readonly double rounding;
    private readonly double printedStep;

    /// <summary>For each face, those that it runs into without a sharp edge.</summary>
    private readonly List<int>[] smoothNeighbours;

    private readonly bool[] isTaken;

    private ShapeRecognition(Tessellation surface, int[] twins, IReadOnlyList<FaceType> types, double printedStep)
    {
        this.surface = surface;
        this.printedStep = printedStep;
        this.types = types;
        trianglesOf = new Groups(surface.FaceOf, types.Count);
        areas = Batches.Map(types.Count, face => trianglesOf[face].Sum(t => surface.Mesh[t].Area));
        rounding = Math.Max(Roundings * Slivers.Rounding(surface.Mesh.Bounds), printedStep);
        isTaken = new bool[types.Count];
        smoothNeighbours = Batches.Map(types.Count, face => SmoothNeighbours(face, twins));
    }

    /// <param name="surface">A closed mesh that is split into faces.</param>
    /// <param name="twins">The twin of each half-edge.</param>
    /// <param name="types">Of its faces. They are what a loose fit gives.</param>
    /// <param name="printedStep">See <see cref="PrintedStep"/>.</param>
    public static Recognition Of(Tessellation surface, int[] twins, IReadOnlyList<FaceType> types, double printedStep) =>
        new ShapeRecognition(surface, twins, types, printedStep).Run();

    private static Vector3d[] VerticesOf(Triangle[] facets) =>
        [.. facets.SelectMany(facet => new[] { facet.A, facet.B, facet.C }).Distinct()];

    /// <summary>The furthest that the middles of the facets and of their edges lie from a surface.</summary>
    private static double SagOf(Triangle[] facets, RevolvedSurface shape)
    {
        static Vector3d[] Middles(Triangle t) =>
            [t.Centroid, Vector3d.Midpoint(t.A, t.B), Vector3d.Midpoint(t.B, t.C), Vector3d.Midpoint(t.C, t.A)];
        return facets.SelectMany(Middles).Max(point => Math.Abs(shape.At(point).Distance));
    }

    private static bool HasEnoughDirections(Triangle[] facets)
    {
        var directions = new List<Vector3d>();
        foreach (Triangle facet in facets.TakeWhile(_ => directions.Count < FewestDirections))
        {
            if (directions.TrueForAll(known => known.AngleTo(facet.AreaVector) > DistinctAngle))
                directions.Add(facet.AreaVector);
        }
        return directions.Count >= FewestDirections;
    }

    /// <summary>
    /// Whether each vertex is as near to the shape as a chord through it would be. Those of a short taper or a fillet beside it are
    /// not, though they may be few.
    /// </summary>
    private static bool AreAllOnChords(Triangle[] facets, RevolvedSurface shape, double tolerance)
    {
        double Miss(Vector3d vertex) => Math.Abs(shape.At(vertex).Distance) - tolerance;
        double ChordSag(Vector3d vertex, double edge) => Math.Pow(ChordPerEdge * edge, 2) / (8 * shape.LeastRadiusAt(vertex));
        return facets
            .SelectMany(facet => new[] { facet.A, facet.B, facet.C }, (facet, vertex) => (Vertex: vertex, facet.LongestEdge))
            .Where(corner => Miss(corner.Vertex) > 0)
            .GroupBy(corner => corner.Vertex, corner => corner.LongestEdge)
            .All(edges => Miss(edges.Key) <= ChordSag(edges.Key, edges.Max()));
    }

    private Recognition Run()
    {
        // Curved faces come first, the largest before the others. Then come the strips that are left.
        int[] byArea = [.. Enumerable.Range(0, types.Count).OrderByDescending(face => areas[face])];
        RecognisedShape?[] alone = Batches.Map(types.Count, face => types[face] == FaceType.Plane ? null : Fitted([face]), FaceBatch);
        var shapes = new List<RecognisedShape>();
        foreach (int face in byArea.Where(face => !isTaken[face] && alone[face] is not null))
            shapes.Add(Grown(BandsAround(alone[face]!) ?? alone[face]!));
        foreach (int face in byArea.Where(face => !isTaken[face]))
        {
            Watch.Check();
            if (StripsAround(face) is { } strips && Fitted(strips) is { } seed)
                shapes.Add(Grown(seed));
        }
        int[] bevelled = [.. byArea.Where(face => !isTaken[face] && IsBevelled(face))];
        int[][] planes = [.. byArea.Where(face => !isTaken[face] && IsFlat(FacetsOf([face]))).Select(PlaneAround)];
        return new Recognition(shapes, planes, bevelled);
    }

    /// <summary>The bands of a coarse sphere or torus are faces, and each is a cone by itself. Null if it is no such band.</summary>
    private RecognisedShape? BandsAround(RecognisedShape band) =>
        band.Surface.HasStraightProfile
        && StripsAround(band.Faces[0]) is { } bands
        && Fitted(bands) is { Surface.HasStraightProfile: false } whole
            ? whole
            : null;

    private bool IsFlat(Triangle[] facets)
    {
        if (printedStep == 0)
            return false;
        Vector3d sum = facets.Aggregate(default(Vector3d), (total, facet) => total + facet.AreaVector);
        double[] levels = Array.ConvertAll(VerticesOf(facets), sum.Unit().Dot);
        return sum.Length > facets.Sum(facet => facet.Area) / 2 && levels.Max() - levels.Min() <= PlaneSteps * printedStep;
    }

    /// <summary>With the faces around that lie in its plane.</summary>
    private int[] PlaneAround(int face)
    {
        List<int> plane = [face];
        isTaken[face] = true;
        for (int next = 0; next < plane.Count; next++)
        {
            foreach (int other in smoothNeighbours[plane[next]].Where(other => !isTaken[other] && IsFlat(FacetsOf([.. plane, other]))))
            {
                plane.Add(other);
                isTaken[other] = true;
            }
        }
        return [.. plane.Order()];
    }

    private bool IsBevelled(int face)
    {
        if (types[face] is not (FaceType.Cylinder or FaceType.Torus))
            return false;
        Triangle[] facets = FacetsOf([face]);
        RevolvedSurface? simplest = new SurfaceFit(facets)
            .Candidates()
            .FirstOrDefault(shape => LiesOn(facets, shape, SagOf(facets, shape)));
        return HasEnoughDirections(facets) && simplest is not null && !IsEvident(facets, simplest, SagOf(facets, simplest));
    }

    private double ToleranceFor(double sag) => Math.Max(rounding, ShareOfSag * sag);

    private bool IsEvident(Triangle[] facets, RevolvedSurface shape, double sag)
    {
        Vector3d[] onShape = Array.FindAll(VerticesOf(facets), vertex => Math.Abs(shape.At(vertex).Distance) <= ToleranceFor(sag));
        return ArcEvidence.Supports(shape, onShape, 2 * rounding);
    }

    private List<int> SmoothNeighbours(int face, int[] twins)
    {
        TriangleMesh mesh = surface.Mesh;
        bool IsSmooth(int h) => mesh[h / 3].AreaVector.AngleTo(mesh[twins[h] / 3].AreaVector) <= FaceSplitter.SharpAngle;
        IEnumerable<int> border = trianglesOf[face].SelectMany(HalfEdges.Sides).Where(h => surface.FaceOf[twins[h] / 3] != face);
        return [.. border.Where(IsSmooth).Select(h => surface.FaceOf[twins[h] / 3]).Distinct()];
    }

    private Triangle[] FacetsOf(IEnumerable<int> faces) => [.. faces.SelectMany(face => trianglesOf[face]).Select(t => surface.Mesh[t])];

    /// <summary>Null if there are too few.</summary>
    private int[]? StripsAround(int face)
    {
        List<int> strips = [face];
        bool IsAlike(int other) =>
            !isTaken[other] && !strips.Contains(other) && Math.Max(areas[other] / areas[face], areas[face] / areas[other]) < MostAreaRatio;
        for (int next = 0; next < strips.Count && strips.Count < FewestStrips; next++)
            strips.AddRange([.. smoothNeighbours[strips[next]].Where(IsAlike)]);
        return strips.Count >= FewestStrips ? [.. strips] : null;
    }

    /// <summary>The simplest shape that the faces lie on; null if there is none.</summary>
    private RecognisedShape? Fitted(int[] faces)
    {
        Triangle[] facets = FacetsOf(faces);
        if (!HasEnoughDirections(facets) || IsFlat(facets))
            return null;
        double leastSag = double.PositiveInfinity;
        foreach (RevolvedSurface candidate in new SurfaceFit(facets).Candidates())
        {
            // The two rims of a cylinder lie on a sphere too, but its facets are then much further off.
            double sag = SagOf(facets, candidate);
            if (sag <= MostSagOfRival * leastSag && LiesOn(facets, candidate, sag))
                return IsEvident(facets, candidate, sag) ? new RecognisedShape(candidate, faces, sag) : null;
            leastSag = Math.Min(leastSag, sag);
        }
        return null;
    }

    /// <summary>Where a program has split a facet to meet its neighbours, the new vertex lies on the chord. So a few may.</summary>
    private bool LiesOn(Triangle[] facets, RevolvedSurface shape, double sag)
    {
        double tolerance = ToleranceFor(sag);
        double[] misses = Array.ConvertAll(VerticesOf(facets), vertex => Math.Abs(shape.At(vertex).Distance));
        bool IsTilted(Triangle facet) => !(facet.AreaVector.AngleTo(shape.At(facet.Centroid).Normal) <= FaceSplitter.SharpAngle);
        return misses.Count(miss => miss <= tolerance) >= SurfaceFit.ExactShare * misses.Length
            && misses.Max() <= sag + tolerance
            && AreAllOnChords(facets, shape, tolerance)
            && facets.Where(IsTilted).Sum(facet => facet.Area) <= MostTiltedShare * facets.Sum(facet => facet.Area);
    }

    /// <summary>With each face around that lies on it too. It is fitted anew after each ring, as a short arc tells its radius poorly.</summary>
    private RecognisedShape Grown(RecognisedShape shape)
    {
        bool Joins(int face)
        {
            Triangle[] facets = FacetsOf([face]);
            return LiesOn(facets, shape.Surface, shape.Sag) && SagOf(facets, shape.Surface) <= MostSagRatio * shape.Sag;
        }

        for (int[] ring = shape.Faces; ring.Length > 0; )
        {
            Array.ForEach(ring, face => isTaken[face] = true);
            ring = [.. shape.Faces.SelectMany(face => smoothNeighbours[face]).Distinct().Where(face => !isTaken[face] && Joins(face))];
            int[] faces = [.. shape.Faces.Concat(ring).Order()];
            shape = shape with
            {
                Faces = faces,
                Surface = ring.Length == 0 ? shape.Surface : new SurfaceFit(FacetsOf(faces)).From(shape.Surface),
            };
        }
        return shape with { Sag = SagOf(FacetsOf(shape.Faces), shape.Surface) };
    }
}

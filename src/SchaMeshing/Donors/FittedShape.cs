namespace SchaMeshing;

/// <summary>
/// A mesh donor whose cylinders, cones, spheres and tori are known. Its faces have the types of those, and the ones that are rounded
/// are meshed on their true surfaces. All others keep their facets.
/// </summary>
internal sealed class FittedShape : DonorShape
{
    /// <summary>The segments that follow one half-edge of the reference along its true curve.</summary>
    private const int TraceSegments = 8;

    /// <summary>A corner is a cone's tip if it is nearer to the axis than this share of its facet's longest edge.</summary>
    private const double TipShare = 1e-3;

    private readonly MeshShape facets;
    private readonly int[] twins;
    private readonly Recognition recognition;

    /// <summary>For each face that is rounded, its true surface.</summary>
    private readonly RevolvedSurface?[] surfaceOf;

    /// <summary>Null if no face is rounded.</summary>
    private readonly NodeRounding? rounding;

    private FittedShape(MeshShape facets, int[] twins, Recognition recognition, RoundingChoice? choice, LengthUnit unit)
    {
        RecognisedShape[] rounded = choice?.Rounded ?? [];
        this.facets = facets;
        this.twins = twins;
        this.recognition = recognition;
        surfaceOf = new RevolvedSurface?[facets.Faces.Count];
        foreach (RecognisedShape shape in rounded)
            Array.ForEach(shape.Faces, face => surfaceOf[face] = shape.Surface);
        rounding = rounded.Length == 0 ? null : new NodeRounding(surfaceOf, rounded.Max(shape => shape.Sag));

        Tessellation flat = facets.Reference;
        Vector3d NormalAt(int h) => surfaceOf[flat.FaceOf[h / 3]]?.At(flat.Mesh[h / 3][h % 3]).Normal ?? flat.Normals[h];
        Reference = rounding is null ? flat : flat with { Normals = Batches.Map(flat.Normals.Length, NormalAt) };
        (double[] areaGains, double[] volumeGains) = Gains();
        Faces = Described(areaGains);
        Bodies = [.. facets.Bodies.Select(body => body with { Volume = body.Volume + body.Faces.Sum(face => volumeGains[face]) })];
        double volumeChange = Bodies.Zip(facets.Bodies, (now, before) => now.Volume / before.Volume - 1).MaxBy(Math.Abs);
        Notes = choice is null ? facets.Notes : [.. facets.Notes, .. RoundingNotes.Of(choice, volumeChange, unit)];
    }

    public IReadOnlyList<RecognisedShape> Shapes => recognition.Shapes;

    public override IReadOnlyList<DonorFace> Faces { get; }

    public override IReadOnlyList<DonorBody> Bodies { get; }

    public override IReadOnlyList<Diagnostic> Notes { get; }

    public override Tessellation Reference { get; }

    public override bool IsFaceted => rounding is null;

    /// <summary>With no face rounded yet.</summary>
    /// <param name="facets">The donor.</param>
    /// <param name="printedStep">See <see cref="PrintedStep"/>.</param>
    public static FittedShape Of(MeshShape facets, double printedStep = 0)
    {
        int[] twins = new HalfEdges(facets.Reference.Mesh).Twins();
        Recognition recognition = ShapeRecognition.Of(facets.Reference, twins, [.. facets.Faces.Select(face => face.Type)], printedStep);
        return new FittedShape(facets, twins, recognition, choice: null, unit: default);
    }

    /// <summary>With each shape rounded that has one of the faces, and those that must follow it unless they are to be kept.</summary>
    public FittedShape Rounded(IReadOnlySet<int> faces, IReadOnlySet<int> kept, LengthUnit unit) =>
        new(facets, twins, recognition, new RoundingChoice(facets, twins, Shapes, faces, kept), unit);

    public override void RequireMeshable(IReadOnlyList<int> bodies) => facets.RequireMeshable(bodies);

    public override FacedSurface Mesh(SizeField field, IReadOnlyList<int> bodies, StageContext context)
    {
        FacedSurface onFacets = facets.Mesh(field, bodies, context);
        return rounding?.Apply(onFacets) ?? onFacets;
    }

    public override Vector3d OnTrueSurface(int triangle, Vector3d point) =>
        rounding?.Rounded(point, [(Reference.FaceOf[triangle], Reference.Mesh[triangle].Normal)]) ?? point;

    public override Vector3d[] Trace(int halfEdge) =>
        IsCurved(halfEdge)
            ? [.. Enumerable.Range(0, TraceSegments + 1).Select(i => OnEdge(halfEdge, (double)i / TraceSegments))]
            : facets.Trace(halfEdge);

    /// <summary>The corner of a facet that is the tip of its cone, if any.</summary>
    private static int? TipOf(Triangle flat, RevolvedSurface? surface)
    {
        for (int corner = 0; corner < 3 && surface is { Type: FaceType.Cone }; corner++)
        {
            if ((flat[corner] - surface.Origin).Across(surface.Axis).Length < TipShare * flat.LongestEdge)
                return corner;
        }
        return null;
    }

    /// <summary>Half the slant times the arc, whose length is by Huygens's rule, from its chord and the chords of its halves.</summary>
    private static double SectorArea(Triangle flat, int tip, Vector3d middle)
    {
        Vector3d from = flat[(tip + 1) % 3];
        Vector3d to = flat[(tip + 2) % 3];
        double arc = (4 * (from.DistanceTo(middle) + middle.DistanceTo(to)) - from.DistanceTo(to)) / 3;
        return flat[tip].DistanceTo(middle) * arc / 2;
    }

    /// <summary>An edge bulges as a parabola, whose area is two thirds of its box. A sliver may lose more than it has.</summary>
    private static double GainInPlane(Triangle flat, Vector3d[] middles)
    {
        double Gain(Vector3d middle, int side) => (middle - flat[side]).Dot((flat[(side + 1) % 3] - flat[side]).Cross(flat.Normal));
        return 2.0 / 3 * middles.Select(Gain).Sum();
    }

    private bool IsCurved(int halfEdge) =>
        (surfaceOf[Reference.FaceOf[halfEdge / 3]] ?? surfaceOf[Reference.FaceOf[twins[halfEdge] / 3]]) is not null;

    /// <summary>The true point at a share of the way along a half-edge.</summary>
    private Vector3d OnEdge(int halfEdge, double share)
    {
        Triangle own = Reference.Mesh[halfEdge / 3];
        Vector3d point = (1 - share) * own[halfEdge % 3] + share * own[(halfEdge + 1) % 3];
        int beyond = twins[halfEdge] / 3;
        return rounding!.Rounded(
            point,
            [(Reference.FaceOf[halfEdge / 3], own.Normal), (Reference.FaceOf[beyond], Reference.Mesh[beyond].Normal)]
        );
    }

    /// <summary>What the rounding adds to each face's area, and to the volume under it, from each triangle with its edges curved.</summary>
    private (double[] Areas, double[] Volumes) Gains()
    {
        var areas = new double[surfaceOf.Length];
        var volumes = new double[surfaceOf.Length];
        Vector3d apex = Reference.Mesh.Bounds.Centre;
        for (int t = 0; t < Reference.Mesh.TriangleCount && rounding is not null; t++)
        {
            if (!HalfEdges.Sides(t).Any(IsCurved))
                continue;
            Triangle flat = Reference.Mesh[t];
            int face = Reference.FaceOf[t];
            var curved = new CurvedFacet(flat.A, flat.B, flat.C, OnEdge(3 * t, 0.5), OnEdge(3 * t + 1, 0.5), OnEdge(3 * t + 2, 0.5));
            volumes[face] += curved.ConeVolume(apex) - CurvedFacet.Straight(flat).ConeVolume(apex);
            if (TipOf(flat, surfaceOf[face]) is { } tip)
            {
                // A quadratic facet follows a cone poorly at its tip, from which the true one has no volume.
                volumes[face] -= curved.ConeVolume(flat[tip]);
                areas[face] += SectorArea(flat, tip, OnEdge(3 * t + (tip + 1) % 3, 0.5)) - flat.Area;
                continue;
            }
            areas[face] += surfaceOf[face] is null ? GainInPlane(flat, [curved.AB, curved.BC, curved.CA]) : curved.Area - flat.Area;
        }
        return (areas, volumes);
    }

    private DonorFace[] Described(double[] areaGains)
    {
        DonorFace[] faces =
        [
            .. facets.Faces.Select((face, i) => face with { Area = face.Area + areaGains[i], HasFacets = surfaceOf[i] is null }),
        ];
        foreach (int face in recognition.Bevelled)
            faces[face] = faces[face] with { Type = FaceType.Freeform };
        foreach (int[] plane in recognition.Planes)
            Array.ForEach(plane, face => faces[face] = faces[face] with { Type = FaceType.Plane, ShapeId = plane[0] + 1 });
        foreach (RecognisedShape shape in Shapes)
            Array.ForEach(shape.Faces, face => faces[face] = faces[face] with { Type = shape.Surface.Type, ShapeId = shape.Faces[0] + 1 });
        return faces;
    }
}

namespace SchaMeshing.Geometry;

/// <summary>Meshes the top and the sides of a prism whose base has its facets already, and keeps them node for node.</summary>
internal sealed class PrismMesher
{
    /// <summary>The gain in edge length with distance from the rim of the base.</summary>
    private const double Growth = 0.7;

    private readonly Prism prism;
    private readonly FacedSurface given;
    private readonly TriangleMesh flat;

    /// <summary>The half-edges of the base's rim, and their chords as they lie on the top.</summary>
    private readonly int[] rim;
    private readonly TriangleTree chords;

    private PrismMesher(Prism prism, FacedSurface given)
    {
        this.prism = prism;
        this.given = given;
        flat = given.Flat().Part(Enumerable.Range(0, given.Count));
        rim = [.. Enumerable.Range(0, flat.Corners.Length).Where(new HalfEdges(flat).IsRim)];
        chords = new TriangleTree(Array.ConvertAll(rim, h => Triangle.Segment(prism.OnTop(Start(h)), prism.OnTop(End(h)))));
    }

    /// <param name="prism">The solid.</param>
    /// <param name="given">The facets of its base, facing along its axis. Their rim passes no vertex twice.</param>
    /// <param name="sideAt">The side face at a point of the top's outline.</param>
    /// <param name="field">The wanted sizes.</param>
    /// <param name="turn">The radians through which an edge may turn on a curved side.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static FacedSurface Run(
        Prism prism,
        FacedSurface given,
        Func<Vector3d, int> sideAt,
        SizeField field,
        double turn,
        CancellationToken cancellation
    )
    {
        var mesher = new PrismMesher(prism, given);
        var geometry = new MeshGeometry(mesher.FlatSkin(sideAt));
        FacedSurface skin = Remesher.Run(geometry, field.With(mesher.RimSizes(turn), Growth), cancellation, Prism.BaseFace);
        mesher.CurveSides(skin);
        mesher.RestoreBase(skin);
        return skin;
    }

    private Vector3d Start(int h) => flat[h / 3][h % 3];

    private Vector3d End(int h) => Start(HalfEdges.Next(h));

    /// <summary>How far the mid-side node of a half-edge lies beside its chord, as seen along the axis.</summary>
    private Vector3d BulgeOf(int h)
    {
        Vector3d midSide = given.Nodes[given.Facets[FacedSurface.CornerEntry(h) + 3]];
        return (midSide - Vector3d.Midpoint(Start(h), End(h))).Across(prism.Axis);
    }

    /// <summary>The prism over the corners of the facets.</summary>
    private SplitMesh FlatSkin(Func<Vector3d, int> sideAt)
    {
        Vector3d[] normals = [.. Enumerable.Range(0, flat.Corners.Length).Select(h => given.Normals[FacedSurface.CornerEntry(h)])];
        int SideOf(int h) => sideAt(prism.OnTop(Vector3d.Midpoint(Start(h), End(h)) + BulgeOf(h)));
        Tessellation skin = prism.Over(new Tessellation(flat, given.FaceOf, normals), SideOf);

        int[] twins = new HalfEdges(skin.Mesh).Twins();
        bool IsFeature(int h)
        {
            int face = skin.FaceOf[h / 3];
            bool isSharp = face >= Prism.FirstSide && skin.Normals[h].AngleTo(skin.Normals[twins[h]]) > FaceSplitter.SharpAngle;
            return isSharp || face != skin.FaceOf[twins[h] / 3];
        }

        // Nothing is projected onto the base, so it may pass for a plane.
        FaceType[] types = [FaceType.Plane, FaceType.Plane, .. Enumerable.Repeat(FaceType.Freeform, skin.FaceOf.Max() - Prism.TopFace)];
        return new SplitMesh(skin, twins, [.. Enumerable.Range(0, twins.Length).Select(IsFeature)], types);
    }

    /// <summary>The sides start from the edges of the rim, and follow its curves all the way up.</summary>
    private IEnumerable<SizeSource> RimSizes(double turn)
    {
        foreach (int h in rim)
        {
            double length = Start(h).DistanceTo(End(h));
            yield return new SizeSource(Triangle.Segment(Start(h), End(h)), length);

            // An arc with the sag s turns through 8 s / L.
            double sag = BulgeOf(h).Across((End(h) - Start(h)).Across(prism.Axis).Unit()).Length;
            double size = Math.Max(length, turn * length * length / (8 * sag));
            yield return new SizeSource(new Triangle(Start(h), End(h), prism.OnTop(End(h))), size);
            yield return new SizeSource(new Triangle(Start(h), prism.OnTop(End(h)), prism.OnTop(Start(h))), size);
        }
    }

    /// <summary>Moves the nodes of the sides from above the rim's chords to above its curved edges.</summary>
    private void CurveSides(FacedSurface skin)
    {
        int[] nodes = [.. skin.Facets.Where((_, entry) => skin.FaceOf[entry / 6] >= Prism.FirstSide).Distinct()];
        foreach (int node in nodes)
        {
            Hit hit = chords.Closest(prism.OnTop(skin.Nodes[node]));
            double share = hit.Weights.X;
            skin.Nodes[node] += 4 * share * (1 - share) * BulgeOf(rim[hit.Triangle]);
        }
    }

    /// <summary>The base's facets are still the first, in their order.</summary>
    private void RestoreBase(FacedSurface skin)
    {
        ReadOnlySpan<int> mirrored = [0, 2, 1, 5, 4, 3];
        for (int entry = 0; entry < given.Facets.Length; entry++)
        {
            int source = entry / 6 * 6 + mirrored[entry % 6];
            skin.Nodes[skin.Facets[entry]] = given.Nodes[given.Facets[source]];
            skin.Normals[entry] = -given.Normals[source];
        }
    }
}

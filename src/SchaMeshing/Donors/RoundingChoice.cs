namespace SchaMeshing;

/// <summary>A wall or a slot whose one side is rounded, while the other keeps its facets.</summary>
/// <param name="At">Its place.</param>
/// <param name="Share">How much of its width the rounding adds or takes there.</param>
internal sealed record ChangedWall(Vector3d At, double Share);

/// <summary>
/// Which shapes of a mesh donor are rounded along with the selected ones. Those across a thin wall are, so that it keeps its
/// thickness, and so are those that adjoin at a shallow angle, along whose facets the common edge would slide far.
/// </summary>
internal sealed class RoundingChoice
{
    /// <summary>A wall is thin if it is under this many sags thick, so that rounding one side would change it by over 5%.</summary>
    private const double ThinWall = 20;

    /// <summary>A bend of under 60° is shallow.</summary>
    private const double ShallowBend = Math.PI / 3;

    /// <summary>The facets of a shape from which the walls are sounded.</summary>
    private const int Soundings = 400;

    /// <summary>A sounding starts this share of the sag away from its facet.</summary>
    private const double Clearance = 1e-3;

    /// <summary>If rounding would take more than this share of a wall's width, the facets are kept.</summary>
    private const double MostOfWall = 0.5;

    private readonly MeshShape facets;
    private readonly int[] twins;
    private readonly Groups trianglesOf;
    private readonly Dictionary<int, TriangleTree> treeOfBody = [];
    private readonly Dictionary<int, int[]> trianglesOfBody = [];
    private readonly List<RecognisedShape> rounded;

    /// <param name="facets">The donor.</param>
    /// <param name="twins">The twin of each half-edge.</param>
    /// <param name="shapes">All of its shapes.</param>
    /// <param name="selected">The faces that are to be exact.</param>
    /// <param name="kept">The faces that were selected with their facets.</param>
    public RoundingChoice(
        MeshShape facets,
        int[] twins,
        IReadOnlyList<RecognisedShape> shapes,
        IReadOnlySet<int> selected,
        IReadOnlySet<int> kept
    )
    {
        this.facets = facets;
        this.twins = twins;
        trianglesOf = new Groups(facets.Reference.FaceOf, facets.Faces.Count);
        rounded = [.. shapes.Where(shape => shape.Faces.Any(selected.Contains))];
        Dictionary<int, RecognisedShape> free = shapes
            .Where(shape => !shape.Faces.Any(kept.Contains))
            .SelectMany(shape => shape.Faces.Select(face => (face, shape)))
            .ToDictionary();
        HashSet<int> exact = [.. rounded.SelectMany(shape => shape.Faces)];

        var walls = new List<Wall>();
        for (int next = 0; next < rounded.Count; next++)
        {
            Wall[] found = [.. WallsOf(rounded[next])];
            walls.AddRange(found);
            foreach (int face in found.Select(wall => wall.Beyond).Concat(ShallowNeighbours(rounded[next])))
            {
                if (exact.Contains(face) || !free.TryGetValue(face, out RecognisedShape? shape))
                    continue;
                rounded.Add(shape);
                exact.UnionWith(shape.Faces);
            }
        }

        // A plane is where it should be, so a wall that ends on one gets its true thickness, if there is room.
        Wall[] oneSided = [.. walls.Where(wall => !exact.Contains(wall.Beyond))];
        Wall? tightest = oneSided.Where(wall => wall.IsNarrowed).MaxBy(wall => wall.Change.Share);
        Pinched = tightest?.Change.Share > (IsPlane(tightest?.Beyond) ? 1 : MostOfWall) ? tightest!.Change : null;
        MostChanged = oneSided.Where(wall => !IsPlane(wall.Beyond)).Select(wall => wall.Change).MaxBy(change => change.Share);
    }

    /// <summary>The selected shapes first. None if a wall is <see cref="Pinched"/>.</summary>
    public RecognisedShape[] Rounded => Pinched is null ? [.. rounded] : [];

    /// <summary>A wall that has no room for the rounding, if any.</summary>
    public ChangedWall? Pinched { get; }

    /// <summary>The thin wall that the rounding changes most, if any.</summary>
    public ChangedWall? MostChanged { get; }

    private bool IsPlane(int? face) => face is { } index && facets.Faces[index].Type == FaceType.Plane;

    private IEnumerable<int> ShallowNeighbours(RecognisedShape shape)
    {
        Tessellation surface = facets.Reference;
        return from face in shape.Faces
            from triangle in trianglesOf[face]
            from side in HalfEdges.Sides(triangle)
            let beyond = twins[side] / 3
            where surface.FaceOf[beyond] != face && surface.Mesh[triangle].AreaVector.AngleTo(surface.Mesh[beyond].AreaVector) < ShallowBend
            select surface.FaceOf[beyond];
    }

    /// <summary>The faces of the same body that look back at a shape from close by, through the material or across a slot.</summary>
    private IEnumerable<Wall> WallsOf(RecognisedShape shape)
    {
        Tessellation surface = facets.Reference;
        int body = facets.Faces[shape.Faces[0]].Body - 1;
        if (!treeOfBody.ContainsKey(body))
        {
            trianglesOfBody[body] = [.. facets.Bodies[body].Faces.SelectMany(face => trianglesOf[face])];
            treeOfBody[body] = new TriangleTree(Array.ConvertAll(trianglesOfBody[body], t => surface.Mesh[t]));
        }

        foreach (int triangle in Sampling.Of([.. shape.Faces.SelectMany(face => trianglesOf[face])], Soundings))
        {
            Vector3d start = surface.Mesh[triangle].Centroid;
            (double distance, Vector3d normal) = shape.Surface.At(start);
            foreach (int sign in new[] { 1, -1 })
            {
                if (treeOfBody[body].Cast(start, sign * normal, Clearance * shape.Sag, ThinWall * shape.Sag) is not { } hit)
                    continue;
                int beyond = trianglesOfBody[body][hit.Triangle];
                if (surface.Mesh[beyond].AreaVector.AngleTo(-normal) < ShallowBend / 2)
                    yield return new Wall(
                        surface.FaceOf[beyond],
                        new ChangedWall(start, Math.Abs(distance) / hit.Distance),
                        sign * distance < 0
                    );
            }
        }
    }

    /// <param name="Beyond">The face on its other side.</param>
    /// <param name="Change">What rounding this side alone would do.</param>
    /// <param name="IsNarrowed">Whether this side moves towards the other.</param>
    private sealed record Wall(int Beyond, ChangedWall Change, bool IsNarrowed);
}
